package org.pleat.generator.verify.algebra;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.pleat.spec.graph.Rational;

/** An immutable sum of monomials with exact coefficients, none of them zero. */
record Polynomial(Map<PowerProduct, Rational> terms) {
    static final Polynomial ZERO = new Polynomial(Map.of());
    static final Polynomial ONE = of(Rational.of(1, 1));

    static Polynomial of(Rational constant) {
        return of(PowerProduct.ONE, constant);
    }

    static Polynomial of(PowerProduct monomial) {
        return of(monomial, Rational.of(1, 1));
    }

    static Polynomial of(PowerProduct monomial, Rational coefficient) {
        return coefficient.signum() == 0 ? ZERO : new Polynomial(Map.of(monomial, coefficient));
    }

    boolean isZero() {
        return terms.isEmpty();
    }

    /** The term that comes first in the order of monomials. */
    Map.Entry<PowerProduct, Rational> leadingTerm() {
        return Collections.min(terms.entrySet(), Map.Entry.comparingByKey(PowerProduct::compare));
    }

    Polynomial plus(Polynomial other) {
        if (terms.size() < other.terms.size()) {
            return other.plus(this);
        }
        Map<PowerProduct, Rational> sum = new HashMap<>(terms);
        other.terms.forEach((monomial, coefficient) -> add(sum, monomial, coefficient));
        return new Polynomial(sum);
    }

    Polynomial minus(Polynomial other) {
        return plus(other.scaled(Rational.of(-1, 1)));
    }

    Polynomial scaled(Rational factor) {
        Map<PowerProduct, Rational> scaled = new HashMap<>();
        terms.forEach((monomial, coefficient) -> scaled.put(monomial, coefficient.times(factor)));
        return new Polynomial(scaled);
    }

    Polynomial times(Polynomial other, Budget budget) {
        budget.spend((long) terms.size() * other.terms.size());
        Map<PowerProduct, Rational> product = new HashMap<>();
        terms.forEach((left, a) -> other.terms.forEach((right, b) -> add(product, left.times(right), a.times(b))));
        return new Polynomial(product);
    }

    /** The coefficients of an atom's whole powers. They keep the fractional part of its exponent. */
    NavigableMap<Integer, Polynomial> byPowerOf(int atom) {
        NavigableMap<Integer, Polynomial> parts = new TreeMap<>();
        terms.forEach((monomial, coefficient) -> {
            int whole = Math.floorDiv(monomial.exponentOf(atom), PowerProduct.UNIT);
            parts.computeIfAbsent(whole, unused -> new Polynomial(new HashMap<>()))
                    .terms
                    .put(monomial.times(PowerProduct.of(atom, -whole * PowerProduct.UNIT)), coefficient);
        });
        return parts;
    }

    private static void add(Map<PowerProduct, Rational> sum, PowerProduct monomial, Rational coefficient) {
        sum.compute(monomial, (unused, earlier) -> {
            Rational total = earlier == null ? coefficient : earlier.plus(coefficient);
            return total.signum() == 0 ? null : total;
        });
    }
}
