package org.pleat.generator.verify.algebra;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.pleat.spec.graph.Rational;

/** Rational powers of polynomials. A sum under a root or in a denominator becomes an atom, its <em>base</em>. */
record Powers(Atoms atoms, Budget budget) {
    private static final int LARGEST_EXPANDED_POWER = 256;
    private static final int LARGEST_TRIED_PRIME = 100;

    Polynomial of(Polynomial base, Rational exponent) {
        OptionalInt whole = exponent.asInt();
        if (whole.isPresent() && whole.getAsInt() >= 0) {
            return repeated(base, whole.getAsInt());
        }
        Polynomial plain = base.terms().size() == 1 ? base : atoms.reduced(base);
        if (plain.isZero()) {
            if (exponent.signum() < 0) {
                throw new NoProof("it divides by zero");
            }
            return plain;
        }
        Map.Entry<PowerProduct, Rational> leading = plain.leadingTerm();
        if (whole.isPresent()) {
            Polynomial inverse =
                    Polynomial.of(leading.getKey().inverse(), leading.getValue().reciprocal());
            Polynomial rest = plain.times(inverse, budget);
            return repeated(inverse, -whole.getAsInt()).times(ofBase(rest, exponent), budget);
        }
        // Only a positive factor may leave a root.
        Rational size = leading.getValue().signum() < 0 ? leading.getValue().negate() : leading.getValue();
        return ofWholeNumber(size.numerator(), exponent)
                .times(ofWholeNumber(size.denominator(), exponent.negate()), budget)
                .times(ofBase(plain.scaled(size.reciprocal()), exponent), budget);
    }

    /** Any rational power of an atom. */
    Polynomial ofAtom(int atom, Rational exponent) {
        Rational scaled = exponent.times(Rational.of(PowerProduct.UNIT, 1));
        OptionalInt units = scaled.asInt();
        if (units.isPresent()) {
            return Polynomial.of(PowerProduct.of(atom, units.getAsInt()));
        }
        // The part that is finer than a unit is an atom of its own.
        BigInteger remainder = scaled.numerator().mod(scaled.denominator());
        BigInteger floor = scaled.numerator().subtract(remainder).divide(scaled.denominator());
        int coarse = PowerProduct.checked(floor.bitLength() < Long.SIZE - 1 ? floor.longValue() : Long.MAX_VALUE);
        int fine = atoms.free(List.of(atom, remainder, scaled.denominator()));
        return Polynomial.of(PowerProduct.of(atom, coarse).times(PowerProduct.of(fine, PowerProduct.UNIT)));
    }

    private Polynomial ofBase(Polynomial base, Rational exponent) {
        if (base.equals(Polynomial.ONE)) {
            return base;
        }
        PowerProduct first = base.leadingTerm().getKey();
        // √(a²) is not a. But the powers of a root or of a reciprocal may be merged: (√a)^p = a^(p/2).
        if (base.equals(Polynomial.of(first))
                && first.size() == 1
                && Math.abs(first.exponent(0)) <= PowerProduct.UNIT) {
            return ofAtom(first.atom(0), exponent.times(Rational.of(first.exponent(0), PowerProduct.UNIT)));
        }
        return ofAtom(atoms.defined(base, Atoms.Kind.BASE, () -> base), exponent);
    }

    private Polynomial ofWholeNumber(BigInteger number, Rational exponent) {
        Polynomial product = Polynomial.ONE;
        BigInteger rest = number;
        for (int prime = 2; prime <= LARGEST_TRIED_PRIME && !rest.equals(BigInteger.ONE); prime++) {
            while (rest.mod(BigInteger.valueOf(prime)).signum() == 0) {
                rest = rest.divide(BigInteger.valueOf(prime));
                product = product.times(ofBase(Polynomial.of(Rational.of(prime, 1)), exponent), budget);
            }
        }
        return product.times(ofBase(Polynomial.of(new Rational(rest, BigInteger.ONE)), exponent), budget);
    }

    private Polynomial repeated(Polynomial base, int count) {
        if (count > LARGEST_EXPANDED_POWER) {
            throw new NoProof("an exponent is too large for a proof");
        }
        Polynomial product = Polynomial.ONE;
        for (int i = 0; i < count; i++) {
            product = product.times(base, budget);
        }
        return product;
    }
}
