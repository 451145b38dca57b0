package org.pleat.spec.graph;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Optional;
import java.util.OptionalInt;

/** An exact fraction in lowest terms, so that constants are rounded once, when a kernel is written. */
public record Rational(BigInteger numerator, BigInteger denominator) {
    public static final Rational HALF = of(1, 2);

    public Rational {
        if (!denominator.equals(BigInteger.ONE)) {
            BigInteger divisor = numerator.gcd(denominator).multiply(BigInteger.valueOf(denominator.signum()));
            numerator = numerator.divide(divisor);
            denominator = denominator.divide(divisor);
        }
    }

    public static Rational of(long numerator, long denominator) {
        return new Rational(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
    }

    public static Rational of(BigDecimal decimal) {
        BigDecimal scaled = decimal.setScale(Math.max(0, decimal.scale()));
        return new Rational(scaled.unscaledValue(), BigInteger.TEN.pow(scaled.scale()));
    }

    public Rational plus(Rational other) {
        return new Rational(
                numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
                denominator.multiply(other.denominator));
    }

    public Rational times(Rational other) {
        return new Rational(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
    }

    public Rational negate() {
        return new Rational(numerator.negate(), denominator);
    }

    public Rational reciprocal() {
        return new Rational(denominator, numerator);
    }

    public int signum() {
        return numerator.signum();
    }

    /** The value, if it is a whole number that fits an {@code int} with room to spare. */
    public OptionalInt asInt() {
        boolean whole = denominator.equals(BigInteger.ONE) && numerator.bitLength() < 30;
        return whole ? OptionalInt.of(numerator.intValue()) : OptionalInt.empty();
    }

    /** The square root, if it is a fraction too. */
    Optional<Rational> exactSquareRoot() {
        Rational root = new Rational(numerator.abs().sqrt(), denominator.sqrt());
        return root.times(root).equals(this) ? Optional.of(root) : Optional.empty();
    }

    int bitLength() {
        return numerator.bitLength() + denominator.bitLength();
    }

    /** The nearest double. */
    public double doubleValue() {
        if (numerator.bitLength() <= 53 && denominator.bitLength() <= 53) {
            return numerator.doubleValue() / denominator.doubleValue();
        }
        // Enough digits to hold any terminating decimal of this size exactly.
        MathContext digits = new MathContext(bitLength() + 20);
        return Double.parseDouble(new BigDecimal(numerator)
                .divide(new BigDecimal(denominator), digits)
                .toString());
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Rational that
                && numerator.equals(that.numerator)
                && denominator.equals(that.denominator);
    }

    @Override
    public int hashCode() {
        return 31 * numerator.hashCode() + denominator.hashCode();
    }

    @Override
    public String toString() {
        return denominator.equals(BigInteger.ONE) ? numerator.toString() : numerator + "/" + denominator;
    }
}
