package org.pleat.generator.explain;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.pleat.generator.explain.Expression.Kind;
import org.pleat.spec.graph.Rational;

/** A product in normal form: a number, powers of scalars, and at most one tensor. Equal factors merge and cancel. */
record Monomial(Rational coefficient, Map<Expression, Rational> factors, Optional<Expression> tensor) {
    static final Rational UNITY = Rational.of(1, 1);
    static final Rational ZERO = Rational.of(0, 1);
    static final Monomial ONE = of(UNITY);

    private static final int MAX_MULTIPLIED_POWER = 64;

    /** A factor of at most this many nodes goes in the numerator. A larger one follows the fraction. */
    private static final int SMALL = 5;

    static Monomial of(Rational number) {
        return new Monomial(number, Map.of(), Optional.empty());
    }

    static Monomial of(Expression e) {
        if (!isProduct(e)) {
            return e.rank() == 0
                    ? new Monomial(UNITY, Map.of(e, UNITY), Optional.empty())
                    : new Monomial(UNITY, Map.of(), Optional.of(e));
        }
        return switch (e.kind()) {
            case NUMBER ->
                new Monomial(Rational.of(e.value()), Map.of(), Optional.of(e).filter(n -> n.rank() > 0));
            case NEGATE -> of(e.part(0)).times(UNITY.negate());
            case TIMES -> of(e.part(0)).times(of(e.part(1)));
            case OVER -> of(e.part(0)).times(power(e.part(1), UNITY.negate()));
            case POWER -> power(e.part(0), of(e.part(1)).coefficient);
            default -> power(e.part(0), Rational.HALF);
        };
    }

    /** Whether {@link #of} takes the expression apart. */
    static boolean isProduct(Expression e) {
        return switch (e.kind()) {
            case NUMBER, NEGATE, TIMES, OVER -> true;
            case POWER -> e.rank() == 0 && of(e.part(1)).isNumber();
            default -> e.is("sqrt");
        };
    }

    /** Only an integer exponent is distributed over the factors, since (a²)^½ is |a| and not a. */
    static Monomial power(Expression base, Rational exponent) {
        int count = exponent.asInt().orElse(Integer.MAX_VALUE);
        Monomial factor = of(base);
        if (Math.abs(count) > MAX_MULTIPLIED_POWER || factor.isZero()) {
            return new Monomial(UNITY, Map.of(base, exponent), Optional.empty());
        }
        return Collections.nCopies(Math.abs(count), count < 0 ? factor.reciprocal() : factor).stream()
                .reduce(ONE, Monomial::times);
    }

    boolean isZero() {
        return coefficient.signum() == 0;
    }

    boolean isNumber() {
        return factors.isEmpty() && tensor.isEmpty();
    }

    Rational exponentOf(Expression base) {
        return factors.getOrDefault(base, ZERO);
    }

    Monomial times(Rational number) {
        return new Monomial(coefficient.times(number), factors, tensor);
    }

    /** At most one of the two has a tensor. */
    Monomial times(Monomial other) {
        Map<Expression, Rational> merged = new LinkedHashMap<>(factors);
        other.factors.forEach((base, exponent) -> merged.merge(base, exponent, Rational::plus));
        merged.values().removeIf(exponent -> exponent.signum() == 0);
        return new Monomial(coefficient.times(other.coefficient), merged, tensor.or(other::tensor));
    }

    Monomial times(Expression other) {
        return times(of(other));
    }

    Monomial reciprocal() {
        Map<Expression, Rational> inverted = new LinkedHashMap<>();
        factors.forEach((base, exponent) -> inverted.put(base, exponent.negate()));
        return new Monomial(coefficient.reciprocal(), inverted, tensor);
    }

    /** All but the tensor. */
    Monomial scalars() {
        return new Monomial(coefficient, factors, Optional.empty());
    }

    /** The scalar factors that pass a test, without the number. */
    Monomial select(Predicate<Expression> test) {
        Map<Expression, Rational> kept = new LinkedHashMap<>(factors);
        kept.keySet().removeIf(test.negate());
        return new Monomial(UNITY, kept, Optional.empty());
    }

    /** The product in this order: its sign, a fraction with the small factors, the large factors, and the tensor. */
    Expression written() {
        if (isZero()) {
            return Verbatim.zero(tensor.map(Expression::shape).orElse(Verbatim.SCALAR));
        }
        List<Expression> above = new ArrayList<>();
        List<Expression> below = new ArrayList<>();
        List<Expression> after = new ArrayList<>();
        writeNumber(coefficient.signum() < 0 ? coefficient.negate() : coefficient, above, below);
        factors.entrySet().stream()
                .sorted(Comparator.comparingInt(factor -> place(factor.getKey())))
                .forEach(factor -> {
                    Expression base = factor.getKey();
                    if (factor.getValue().signum() < 0) {
                        below.add(raised(base, factor.getValue().negate()));
                    } else {
                        boolean small = base.size() <= SMALL && base.nodes().noneMatch(Monomial::isTall);
                        (small ? above : after).add(raised(base, factor.getValue()));
                    }
                });
        if (!below.isEmpty()) {
            after.add(0, Verbatim.over(product(above), product(below)));
        } else {
            after.addAll(0, above);
        }
        tensor.ifPresent(after::add);
        return coefficient.signum() < 0 ? Verbatim.negate(product(after)) : product(after);
    }

    /** A terminating decimal whose denominator is divisible by 5, such as 0.3, is a decimal. Any other is a fraction. */
    private static void writeNumber(Rational number, List<Expression> above, List<Expression> below) {
        BigDecimal numerator = new BigDecimal(number.numerator());
        BigDecimal denominator = new BigDecimal(number.denominator());
        BigDecimal decimal = numerator.divide(denominator, MathContext.DECIMAL128);
        if (number.denominator().mod(BigInteger.valueOf(5)).signum() == 0
                && Rational.of(decimal).equals(number)) {
            above.add(Verbatim.number(decimal));
        } else {
            above.add(Verbatim.number(numerator));
            below.add(Verbatim.number(denominator));
        }
        above.remove(Verbatim.ONE);
        below.remove(Verbatim.ONE);
    }

    private static boolean isTall(Expression e) {
        return e.kind() == Kind.STEP
                || e.kind() == Kind.DERIVATIVE
                || e.kind() == Kind.SUM
                || e.kind() == Kind.OVER
                || e.is("if");
    }

    /** Constants come before what varies, names before what is compound, and sums last. */
    private static int place(Expression base) {
        return switch (base.kind()) {
            case NUMBER -> 0;
            case NAME, ARGUMENT, COUNTER -> base.varies() ? 4 : 1;
            case STEP -> 3;
            case ADD -> base.varies() ? 6 : 2;
            case SUM -> 7;
            default -> base.varies() ? 5 : 2;
        };
    }

    private static Expression raised(Expression base, Rational exponent) {
        if (exponent.equals(UNITY)) {
            return base;
        }
        return exponent.equals(Rational.HALF)
                ? Verbatim.builtIn("sqrt", base)
                : Verbatim.power(base, of(exponent).written());
    }

    private static Expression product(List<Expression> factors) {
        return factors.stream().reduce(Verbatim::times).orElse(Verbatim.ONE);
    }
}
