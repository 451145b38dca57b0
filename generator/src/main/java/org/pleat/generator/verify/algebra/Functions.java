package org.pleat.generator.verify.algebra;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Rational;

/**
 * The graph's smooth operations on polynomials. Every transcendental function is written with exponentials, complex
 * where need be, so that the addition theorems are laws of exponents.
 */
final class Functions {
    private static final Rational MINUS_ONE = Rational.of(-1, 1);

    private final Atoms atoms;
    private final Budget budget;
    private final Powers powers;
    private final Polynomial i;

    /** For a monomial that is a logarithm, the powers of its exponential. */
    private final Map<PowerProduct, Function<Rational, Polynomial>> exponentials = new HashMap<>();

    Functions(Atoms atoms, Budget budget) {
        this.atoms = atoms;
        this.budget = budget;
        powers = new Powers(atoms, budget);
        i = powers.of(Polynomial.of(MINUS_ONE), Rational.HALF);
    }

    Polynomial apply(Op op, List<Polynomial> operands) {
        Polynomial a = operands.isEmpty() ? Polynomial.ZERO : operands.get(0);
        Polynomial b = operands.size() < 2 ? Polynomial.ZERO : operands.get(1);
        return switch (op) {
            case PI -> angle(List.of(op), Polynomial.of(MINUS_ONE));
            case ADD -> a.plus(b);
            case MULTIPLY -> times(a, b);
            case NEGATE -> a.scaled(MINUS_ONE);
            case RECIPROCAL -> powers.of(a, MINUS_ONE);
            case SQRT -> powers.of(a, Rational.HALF);
            case POW -> power(a, b);
            case EXP -> exp(a);
            case LOG -> log(a);
            case SIN ->
                wave(
                        op,
                        a,
                        () -> times(exp(times(i, a)).minus(exp(times(i, of(Op.NEGATE, a)))), i)
                                .scaled(Rational.HALF.negate()));
            case COS -> wave(op, a, () -> of(Op.COSH, times(i, a)));
            case TAN -> over(of(Op.SIN, a), of(Op.COS, a));
            case SINH -> exp(a).minus(exp(of(Op.NEGATE, a))).scaled(Rational.HALF);
            case COSH -> exp(a).plus(exp(of(Op.NEGATE, a))).scaled(Rational.HALF);
            case TANH -> over(of(Op.SINH, a), of(Op.COSH, a));
            case ASIN -> angle(List.of(op, atoms.reduced(a)), otherLeg(a).plus(times(i, a)));
            case ACOS -> angle(List.of(op, atoms.reduced(a)), a.plus(times(i, otherLeg(a))));
            case ATAN -> of(Op.ATAN2, a, Polynomial.ONE);
            case ATAN2 ->
                angle(
                        List.of(op, atoms.reduced(a), atoms.reduced(b)),
                        over(b.plus(times(i, a)), of(Op.SQRT, times(a, a).plus(times(b, b)))));
            default -> throw new IllegalArgumentException(op + " is not smooth");
        };
    }

    static Polynomial atom(int number) {
        return Polynomial.of(PowerProduct.of(number, PowerProduct.UNIT));
    }

    private Polynomial power(Polynomial base, Polynomial exponent) {
        boolean constant = exponent.terms().size() == 1 && exponent.terms().containsKey(PowerProduct.ONE);
        return constant ? powers.of(base, exponent.leadingTerm().getValue()) : exp(times(exponent, log(base)));
    }

    private Polynomial exp(Polynomial argument) {
        Polynomial product = Polynomial.ONE;
        for (Map.Entry<PowerProduct, Rational> term :
                atoms.reduced(argument).terms().entrySet()) {
            Function<Rational, Polynomial> power = exponentials.getOrDefault(
                    term.getKey(), exponent -> powers.ofAtom(atoms.free(List.of(Op.EXP, term.getKey())), exponent));
            product = times(product, power.apply(term.getValue()));
        }
        return product;
    }

    private Polynomial log(Polynomial argument) {
        Polynomial log = atom(atoms.free(List.of(Op.LOG, atoms.reduced(argument))));
        exponentials.putIfAbsent(log.leadingTerm().getKey(), exponent -> powers.of(argument, exponent));
        return log;
    }

    /** An angle φ of which only exp(iφ) is known. */
    private Polynomial angle(Object key, Polynomial onUnitCircle) {
        Polynomial angle = atom(atoms.free(key));
        int turn = onUnitCircle.equals(Polynomial.of(MINUS_ONE))
                ? i.leadingTerm().getKey().atom(0)
                : atoms.defined(List.of(Op.EXP, key), Atoms.Kind.ANGLE, () -> onUnitCircle);
        exponentials.putIfAbsent(times(i, angle).leadingTerm().getKey(), exponent -> powers.ofAtom(turn, exponent));
        return angle;
    }

    /** A sine or cosine stays an atom until a proof needs its exponentials. */
    private Polynomial wave(Op op, Polynomial argument, Supplier<Polynomial> value) {
        Polynomial plain = atoms.reduced(argument);
        if (!plain.isZero() && plain.leadingTerm().getValue().signum() < 0) {
            Polynomial mirrored = of(op, of(Op.NEGATE, plain));
            return op == Op.SIN ? of(Op.NEGATE, mirrored) : mirrored;
        }
        return atom(atoms.defined(List.of(op, plain), Atoms.Kind.ANGLE, value));
    }

    private Polynomial otherLeg(Polynomial leg) {
        return of(Op.SQRT, Polynomial.ONE.minus(times(leg, leg)));
    }

    private Polynomial of(Op op, Polynomial... operands) {
        return apply(op, List.of(operands));
    }

    private Polynomial over(Polynomial a, Polynomial b) {
        return times(a, of(Op.RECIPROCAL, b));
    }

    private Polynomial times(Polynomial a, Polynomial b) {
        return a.times(b, budget);
    }
}
