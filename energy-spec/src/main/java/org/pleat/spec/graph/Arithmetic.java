package org.pleat.spec.graph;

import java.util.OptionalInt;

/**
 * Builds sums, products and powers in a normal form. Signs move outwards, so that {@code a - b} and {@code b - a} share
 * a node. So do factors that are the same all over the mesh, where they merge and are computed once.
 */
final class Arithmetic {
    private static final int MAX_EXPANDED_POWER = 64;
    private static final int MAX_FOLDED_BITS = 4096;

    private Arithmetic() {}

    static Scalar negate(Scalar a) {
        if (a.isConstant()) {
            return a.graph().constant(a.constant().negate());
        }
        return a.op() == Op.NEGATE ? a.operand(0) : a.graph().node(Op.NEGATE, a);
    }

    static Scalar add(Scalar a, Scalar b) {
        if (a.isZero() || b.isZero()) {
            return a.isZero() ? b : a;
        }
        if (foldable(a, b)) {
            return a.graph().constant(a.constant().plus(b.constant()));
        }
        if (magnitude(a).id() > magnitude(b).id()) {
            return add(b, a);
        }
        if (isNegative(a)) {
            return negate(add(negate(a), negate(b)));
        }
        Scalar unsigned = magnitude(b);
        if (!a.isConstant() && core(a).equals(core(unsigned))) {
            return multiply(add(factor(a), signed(b, factor(unsigned))), core(a));
        }
        if (isScaled(a) && factor(a).equals(factor(unsigned))) {
            return multiply(factor(a), add(core(a), signed(b, core(unsigned))));
        }
        return a.graph().node(Op.ADD, a, b);
    }

    static Scalar multiply(Scalar a, Scalar b) {
        Graph graph = a.graph();
        if (a.isZero() || b.isZero()) {
            return graph.zero();
        }
        if (isNegative(a) || isNegative(b)) {
            return signed(a, signed(b, multiply(magnitude(a), magnitude(b))));
        }
        if (a.equals(graph.one()) || b.equals(graph.one())) {
            return a.equals(graph.one()) ? b : a;
        }
        if (foldable(a, b)) {
            return graph.constant(a.constant().times(b.constant()));
        }
        if (level(a) > level(b) || (level(a) == level(b) && a.id() > b.id())) {
            return multiply(b, a);
        }
        if (level(a) < level(b)) {
            return isScaled(b) ? scale(multiply(a, factor(b)), core(b)) : graph.node(Op.MULTIPLY, a, b);
        }
        if (isScaled(a) || isScaled(b)) {
            return multiply(multiply(factor(a), factor(b)), multiply(core(a), core(b)));
        }
        // The root has no derivative at zero, but its square has: norm(g)^2 must behave as dot(g, g).
        return a.equals(b) && a.op() == Op.SQRT ? a.operand(0) : graph.node(Op.MULTIPLY, a, b);
    }

    static Scalar reciprocal(Scalar a) {
        if (isNegative(a)) {
            return negate(reciprocal(negate(a)));
        }
        if (a.isConstant() && !a.isZero()) {
            return a.graph().constant(a.constant().reciprocal());
        }
        return a.op() == Op.RECIPROCAL ? a.operand(0) : a.graph().node(Op.RECIPROCAL, a);
    }

    static Scalar power(Scalar base, Scalar exponent) {
        Graph graph = base.graph();
        if (exponent.isConstant()) {
            OptionalInt halves = exponent.constant().times(Rational.of(2, 1)).asInt();
            if (halves.isPresent() && Math.abs(halves.getAsInt()) <= 2 * MAX_EXPANDED_POWER) {
                int count = halves.getAsInt();
                if (count % 2 == 0 && !(base.op() == Op.SQRT && count > 2)) {
                    return wholePower(base, count / 2);
                }
                // Higher half powers stay whole, since their derivatives at zero exist but the root's does not.
                if (count % 2 != 0 && count <= 1) {
                    return wholePower(function(Op.SQRT, base), count);
                }
            }
        }
        return base.op() == Op.SQRT
                ? power(base.operand(0), multiply(graph.constant(Rational.HALF), exponent))
                : graph.node(Op.POW, base, exponent);
    }

    static Scalar function(Op op, Scalar a) {
        Graph graph = a.graph();
        if (op == Op.SQRT && a.isConstant()) {
            return a.constant().exactSquareRoot().map(graph::constant).orElseGet(() -> graph.node(op, a));
        }
        if (op == Op.LOG || op == Op.ACOS) {
            return a.equals(graph.one()) ? graph.zero() : graph.node(op, a);
        }
        if (a.isZero()) {
            return op == Op.EXP || op == Op.COS || op == Op.COSH ? graph.one() : a;
        }
        return graph.node(op, a);
    }

    private static Scalar wholePower(Scalar base, int exponent) {
        if (exponent < 0) {
            return wholePower(reciprocal(base), -exponent);
        }
        if (exponent <= 1) {
            return exponent == 0 ? base.graph().one() : base;
        }
        Scalar half = wholePower(base, exponent / 2);
        return exponent % 2 == 0 ? multiply(half, half) : multiply(multiply(half, half), base);
    }

    /** A product of constants that is too long to fold stays one node. Splitting it again would not terminate. */
    private static Scalar scale(Scalar factor, Scalar core) {
        return level(factor) < level(core)
                ? multiply(factor, core)
                : core.graph().node(Op.MULTIPLY, factor, core);
    }

    /** How often a value changes: never, with the parameters, or from point to point. */
    private static int level(Scalar a) {
        if (a.isConstant()) {
            return 0;
        }
        return a.isUniform() ? 1 : 2;
    }

    private static boolean isScaled(Scalar a) {
        return a.op() == Op.MULTIPLY && level(a.operand(0)) < level(a.operand(1));
    }

    private static Scalar factor(Scalar a) {
        return isScaled(a) ? a.operand(0) : a.graph().one();
    }

    private static Scalar core(Scalar a) {
        return isScaled(a) ? a.operand(1) : a;
    }

    private static boolean isNegative(Scalar a) {
        return a.op() == Op.NEGATE || (a.isConstant() && a.constant().signum() < 0);
    }

    private static Scalar magnitude(Scalar a) {
        return signed(a, a);
    }

    private static Scalar signed(Scalar sign, Scalar value) {
        return isNegative(sign) ? negate(value) : value;
    }

    private static boolean foldable(Scalar a, Scalar b) {
        return a.isConstant()
                && b.isConstant()
                && a.constant().bitLength() + b.constant().bitLength() < MAX_FOLDED_BITS;
    }
}
