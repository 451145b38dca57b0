package org.pleat.generator.verify.algebra;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import java.util.function.Supplier;

/**
 * The variables of polynomials, and the test for zero.
 *
 * <p>An atom stands for a number together with one choice of its logarithm, so its powers obey the laws of exponents. It
 * may have a definition, which it equals. Definitions are put in only when a polynomial is not zero without them, which
 * keeps most proofs small.
 */
final class Atoms {
    /** Definitions are put in from the last kind to the first, and within a kind by falling rank. */
    enum Kind {
        ANGLE,
        SHARED,
        BASE
    }

    private record Definition(Kind kind, int rank, Supplier<Polynomial> value) {}

    private final Budget budget;
    private final Map<Object, Integer> numbers = new HashMap<>();
    private final Map<Integer, Definition> definitions = new HashMap<>();

    Atoms(Budget budget) {
        this.budget = budget;
    }

    /** The atom for a key, of which nothing more is known. */
    int free(Object key) {
        return numbers.computeIfAbsent(key, unused -> numbers.size());
    }

    /** The atom for a key, which equals a value. */
    int defined(Object key, Kind kind, Supplier<Polynomial> value) {
        return defined(key, kind, free(key), value);
    }

    int defined(Object key, Kind kind, int rank, Supplier<Polynomial> value) {
        definitions.putIfAbsent(free(key), new Definition(kind, rank, value));
        return free(key);
    }

    /** True only if the polynomial vanishes wherever its atoms have values. False proves nothing. */
    boolean vanishes(Polynomial polynomial) {
        Polynomial rest = polynomial;
        while (!rest.isZero()) {
            OptionalInt atom = next(rest, (definition, exponent) -> exponent < 0 || exponent >= PowerProduct.UNIT);
            if (atom.isEmpty()) {
                return false;
            }
            // Dividing by the lowest power clears denominators, and leaves zero as zero.
            NavigableMap<Integer, Polynomial> parts = rest.byPowerOf(atom.getAsInt());
            rest = substitute(atom.getAsInt(), parts, parts.firstKey());
        }
        return true;
    }

    /** The same value with the whole positive powers of bases multiplied out, so that equal arguments look alike. */
    Polynomial reduced(Polynomial polynomial) {
        OptionalInt atom = next(
                polynomial, (definition, exponent) -> definition.kind() == Kind.BASE && exponent >= PowerProduct.UNIT);
        if (atom.isEmpty()) {
            return polynomial;
        }
        NavigableMap<Integer, Polynomial> parts = polynomial.byPowerOf(atom.getAsInt());
        Polynomial sum = substitute(atom.getAsInt(), parts, 0);
        for (Map.Entry<Integer, Polynomial> part : parts.headMap(0).entrySet()) {
            PowerProduct power = PowerProduct.of(atom.getAsInt(), part.getKey() * PowerProduct.UNIT);
            sum = sum.plus(part.getValue().times(Polynomial.of(power), budget));
        }
        return reduced(sum);
    }

    /** Horner's rule over the powers from {@code lowest} upwards, which counts as the power 0. */
    private Polynomial substitute(int atom, NavigableMap<Integer, Polynomial> parts, int lowest) {
        Polynomial sum = requireNonNull(parts.get(parts.lastKey()));
        for (int power = parts.lastKey() - 1; power >= lowest; power--) {
            Polynomial value = requireNonNull(definitions.get(atom)).value().get();
            sum = sum.times(value, budget).plus(parts.getOrDefault(power, Polynomial.ZERO));
        }
        return sum;
    }

    private OptionalInt next(Polynomial polynomial, BiPredicate<Definition, Integer> due) {
        Map<Integer, Definition> candidates = new HashMap<>();
        for (PowerProduct monomial : polynomial.terms().keySet()) {
            for (int i = 0; i < monomial.size(); i++) {
                Definition definition = definitions.get(monomial.atom(i));
                if (definition != null && due.test(definition, monomial.exponent(i))) {
                    candidates.put(monomial.atom(i), definition);
                }
            }
        }
        return candidates.entrySet().stream()
                .max(Map.Entry.comparingByValue(
                        Comparator.comparing(Definition::kind).thenComparing(Definition::rank)))
                .map(entry -> OptionalInt.of(entry.getKey()))
                .orElse(OptionalInt.empty());
    }
}
