package org.pleat.generator.verify.algebra;

import java.util.Arrays;

/** A product of numbered atoms, with exponents that are whole multiples of {@code 1 / UNIT} and may be negative. */
final class PowerProduct {
    /** It has all small denominators, and 100 for decimals. */
    static final int UNIT = 25_200;

    static final PowerProduct ONE = new PowerProduct(new int[0]);

    /** Each atom and then its exponent, by ascending atom. */
    private final int[] factors;

    private final int hash;

    private PowerProduct(int[] factors) {
        this.factors = factors;
        int mixed = 0;
        for (int factor : factors) {
            mixed = Integer.rotateLeft((mixed + factor) * 0x9E3779B1, 13);
        }
        hash = mixed;
    }

    static PowerProduct of(int atom, int exponent) {
        return exponent == 0 ? ONE : new PowerProduct(new int[] {atom, exponent});
    }

    int size() {
        return factors.length / 2;
    }

    int atom(int index) {
        return factors[2 * index];
    }

    int exponent(int index) {
        return factors[2 * index + 1];
    }

    int exponentOf(int atom) {
        for (int i = 0; i < size(); i++) {
            if (atom(i) == atom) {
                return exponent(i);
            }
        }
        return 0;
    }

    PowerProduct times(PowerProduct other) {
        int[] merged = new int[factors.length + other.factors.length];
        int length = 0;
        for (int i = 0, j = 0; i < size() || j < other.size(); ) {
            int own = i < size() ? atom(i) : Integer.MAX_VALUE;
            int others = j < other.size() ? other.atom(j) : Integer.MAX_VALUE;
            long exponent = (own <= others ? (long) exponent(i++) : 0) + (others <= own ? other.exponent(j++) : 0);
            if (exponent != 0) {
                merged[length++] = Math.min(own, others);
                merged[length++] = checked(exponent);
            }
        }
        return new PowerProduct(Arrays.copyOf(merged, length));
    }

    PowerProduct inverse() {
        int[] inverted = factors.clone();
        for (int i = 1; i < inverted.length; i += 2) {
            inverted[i] = -inverted[i];
        }
        return new PowerProduct(inverted);
    }

    /** Some total order, by which a polynomial can pick out one of its terms. */
    static int compare(PowerProduct a, PowerProduct b) {
        return Arrays.compare(a.factors, b.factors);
    }

    static int checked(long exponent) {
        if (Math.abs(exponent) > Integer.MAX_VALUE) {
            throw new NoProof("an exponent is too large for a proof");
        }
        return (int) exponent;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof PowerProduct that && Arrays.equals(factors, that.factors);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
