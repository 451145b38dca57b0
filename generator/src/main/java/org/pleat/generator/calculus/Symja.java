package org.pleat.generator.calculus;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.matheclipse.core.basic.Config;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.IRational;
import org.matheclipse.core.interfaces.ISymbol;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Rational;

/**
 * The bridge to Symja. Expressions are built from objects and never parsed, because Symja reads {@code 1e-3} as e − 3
 * and owns names such as {@code E} and {@code gamma}. Loading this class starts Symja, which takes a second.
 */
public final class Symja {
    private static final Map<Op, ISymbol> FUNCTIONS = new EnumMap<>(Op.class);
    private static final Map<IExpr, Op> RECIPROCALS = new HashMap<>();

    static {
        // Without this, log4j complains on the console that it has no back end.
        System.getProperties()
                .putIfAbsent(
                        "log4j2.loggerContextFactory", "org.apache.logging.log4j.simple.SimpleLoggerContextFactory");
        System.getProperties().putIfAbsent("org.apache.logging.log4j.simplelog.level", "OFF");
        Config.JAS_NO_THREADS = true;
        F.initSymbols();
        FUNCTIONS.putAll(Map.of(
                Op.LOG, S.Log,
                Op.SIN, S.Sin,
                Op.COS, S.Cos,
                Op.TAN, S.Tan,
                Op.ASIN, S.ArcSin,
                Op.ACOS, S.ArcCos,
                Op.ATAN, S.ArcTan,
                Op.SINH, S.Sinh,
                Op.COSH, S.Cosh,
                Op.TANH, S.Tanh));
        RECIPROCALS.putAll(
                Map.of(S.Sec, Op.COS, S.Csc, Op.SIN, S.Cot, Op.TAN, S.Sech, Op.COSH, S.Csch, Op.SINH, S.Coth, Op.TANH));
    }

    private Symja() {}

    /** Loads this class, which must happen before any of Symja's own. */
    static void start() {}

    /** The derivative of an operation by one of its operands. */
    public static DerivativeRule derivativeOf(Op op, int operand) {
        List<IExpr> symbols = List.of(symbol("a"), symbol("b")).subList(0, op.arity());
        return toFormula(derivative(apply(op, symbols), symbols.get(operand)), symbols, new HashMap<>());
    }

    /** A symbol that no other name can be confused with. */
    static IExpr symbol(String name) {
        return F.Dummy(name);
    }

    static IExpr derivative(IExpr function, IExpr variable) {
        return EvalEngine.get().evaluate(F.D(function, variable));
    }

    static IExpr number(Rational value) {
        return F.fraction(F.ZZ(value.numerator()), F.ZZ(value.denominator())).normalize();
    }

    /** A smooth operation of the graph, unevaluated. */
    static IExpr apply(Op op, List<IExpr> operands) {
        return switch (op) {
            case PI -> S.Pi;
            case ADD -> F.Plus(operands.get(0), operands.get(1));
            case MULTIPLY -> F.Times(operands.get(0), operands.get(1));
            case NEGATE -> F.Times(F.CN1, operands.get(0));
            case RECIPROCAL -> F.Power(operands.get(0), F.CN1);
            case POW -> F.Power(operands.get(0), operands.get(1));
            case SQRT -> F.Power(operands.get(0), F.C1D2);
            case EXP -> F.Power(S.E, operands.get(0));
            case ATAN2 -> F.ArcTan(operands.get(1), operands.get(0));
            default -> F.unaryAST1(requireNonNull(FUNCTIONS.get(op), op.name()), operands.get(0));
        };
    }

    /** Equal parts become one object, through {@code known}. */
    static DerivativeRule toFormula(IExpr expression, List<IExpr> symbols, Map<IExpr, DerivativeRule> known) {
        DerivativeRule formula = known.get(expression);
        if (formula == null) {
            formula = translate(expression, symbols, part -> toFormula(part, symbols, known));
            known.put(expression, formula);
        }
        return formula;
    }

    private static DerivativeRule translate(
            IExpr expression, List<IExpr> symbols, Function<IExpr, DerivativeRule> inner) {
        if (expression instanceof IRational number) {
            return new DerivativeRule.Constant(new Rational(number.toBigNumerator(), number.toBigDenominator()));
        }
        if (expression.isSymbol() && symbols.contains(expression)) {
            return new DerivativeRule.Operand(symbols.indexOf(expression));
        }
        if (expression.isPower() && expression.base().equals(S.E)) {
            return DerivativeRule.of(Op.EXP, inner.apply(expression.exponent()));
        }
        List<DerivativeRule> parts = IntStream.rangeClosed(1, expression.argSize())
                .mapToObj(i -> inner.apply(expression.getAt(i)))
                .toList();
        if (expression.isPlus() || expression.isTimes()) {
            Op op = expression.isPlus() ? Op.ADD : Op.MULTIPLY;
            return parts.stream().reduce((a, b) -> DerivativeRule.of(op, a, b)).orElseThrow();
        }
        Op inverted = RECIPROCALS.get(expression.head());
        if (inverted != null) {
            return DerivativeRule.of(Op.RECIPROCAL, new DerivativeRule.Apply(inverted, parts));
        }
        if (expression.isAST(S.ArcTan, 3)) {
            return DerivativeRule.of(Op.ATAN2, parts.get(1), parts.get(0));
        }
        return new DerivativeRule.Apply(expression.isPower() ? Op.POW : functionOf(expression), parts);
    }

    private static Op functionOf(IExpr call) {
        for (Map.Entry<Op, ISymbol> function : FUNCTIONS.entrySet()) {
            if (call.isAST(function.getValue(), 2)) {
                return function.getKey();
            }
        }
        throw new IllegalStateException("Symja answered with something that no kernel can compute: " + call);
    }
}
