package org.pleat.generator.explain;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.generator.explain.Expression.Kind;
import org.pleat.spec.graph.Tensor;

/** Builds expressions without simplifying them, and infers their shapes. */
final class Verbatim {
    static final List<Integer> SCALAR = List.of();
    static final Expression ONE = number(1);
    static final Expression WHOLE_AXIS = leaf(Kind.WHOLE_AXIS, ":", SCALAR, false);

    private Verbatim() {}

    static Expression leaf(Kind kind, String text, List<Integer> shape, boolean varies) {
        return node(kind, text, 0, List.of(), shape, varies);
    }

    static Expression node(Kind kind, String text, int order, List<Expression> parts, List<Integer> shape) {
        return node(kind, text, order, parts, shape, false);
    }

    /** A node that varies if a part does, or if it reads fields other than through its parts, as a call may. */
    static Expression node(
            Kind kind, String text, int order, List<Expression> parts, List<Integer> shape, boolean readsFields) {
        long nodes = 1 + parts.stream().mapToLong(Expression::size).sum();
        int size = kind == Kind.STEP || kind == Kind.COUNTER ? 1 : (int) Math.min(nodes, Integer.MAX_VALUE);
        boolean varies = readsFields || parts.stream().anyMatch(Expression::varies);
        return new Expression(kind, text, BigDecimal.ZERO, order, List.copyOf(parts), List.copyOf(shape), varies, size);
    }

    private static Expression node(Kind kind, List<Integer> shape, Expression... parts) {
        return node(kind, "", 0, List.of(parts), shape);
    }

    static Expression number(long value) {
        return number(BigDecimal.valueOf(value));
    }

    static Expression number(BigDecimal value) {
        return new Expression(Kind.NUMBER, "", value.stripTrailingZeros(), 0, List.of(), SCALAR, false, 1);
    }

    static Expression zero(List<Integer> shape) {
        return leaf(Kind.NUMBER, "", shape, false);
    }

    static Expression add(List<Expression> terms) {
        return terms.size() == 1
                ? terms.get(0)
                : node(Kind.ADD, "", 0, terms, terms.get(0).shape());
    }

    static Expression negate(Expression a) {
        return node(Kind.NEGATE, a.shape(), a);
    }

    static Expression times(Expression a, Expression b) {
        return node(Kind.TIMES, Tensor.join(a.shape(), b.shape()), a, b);
    }

    static Expression over(Expression a, Expression b) {
        return node(Kind.OVER, a.shape(), a, b);
    }

    static Expression power(Expression base, Expression exponent) {
        return node(Kind.POWER, base.shape(), base, exponent);
    }

    static Expression contract(int indices, Expression a, Expression b) {
        if (a.rank() == 0 || b.rank() == 0) {
            return times(a, b);
        }
        if (indices == a.rank() && a.equals(b)) {
            return power(builtIn("norm", a), number(2));
        }
        List<Integer> shape =
                Tensor.join(a.shape().subList(0, a.rank() - indices), b.shape().subList(indices, b.rank()));
        return node(Kind.CONTRACT, "", indices, List.of(a, b), shape);
    }

    static Expression builtIn(String name, Expression... arguments) {
        List<Integer> first = arguments[0].shape();
        List<Integer> shape = switch (name) {
            case "div" -> first.subList(0, first.size() - 1);
            case "transpose" -> List.of(first.get(1), first.get(0));
            case "inv", "cof", "sym", "perp", "jump", "average", "previous", "rate" -> first;
            case "cross" -> first.equals(List.of(3)) ? first : SCALAR;
            case "if" -> arguments[1].shape();
            default -> SCALAR;
        };
        return node(Kind.BUILT_IN, name, 0, List.of(arguments), shape);
    }

    /** The gradient or the Hessian, in a space of so many directions. */
    static Expression spatial(String name, Expression of, int dimension) {
        return node(
                Kind.BUILT_IN,
                name,
                0,
                List.of(of),
                Tensor.join(of.shape(), Collections.nCopies(name.equals("grad") ? 1 : 2, dimension)));
    }

    static Expression identity(int size) {
        return node(Kind.BUILT_IN, "identity", 0, List.of(number(size)), List.of(size, size));
    }

    static Expression unit(Expression axis, int size) {
        return node(Kind.UNIT, List.of(size), axis);
    }

    static Expression unit(int axis, int size) {
        return unit(number(axis), size);
    }

    static Expression index(Expression tensor, List<Expression> indices) {
        List<Integer> shape = IntStream.range(0, tensor.rank())
                .filter(axis -> axis >= indices.size() || indices.get(axis).equals(WHOLE_AXIS))
                .mapToObj(tensor.shape()::get)
                .toList();
        List<Expression> parts =
                Stream.concat(Stream.of(tensor), indices.stream()).toList();
        return node(Kind.INDEX, "", 0, parts, shape);
    }

    static Expression stack(List<Expression> parts) {
        List<Integer> shape = Tensor.join(List.of(parts.size()), parts.get(0).shape());
        return node(Kind.STACK, "", 0, parts, shape);
    }

    static Expression compare(Expression left, String operator, Expression right) {
        return node(Kind.COMPARISON, operator, 0, List.of(left, right), SCALAR);
    }

    static Expression sum(Expression counter, Expression summand) {
        return node(Kind.SUM, summand.shape(), counter, summand);
    }

    /** A {@link Kind#DERIVATIVE} or a {@link Kind#STEP}. */
    static Expression derivative(Kind kind, Expression function, Expression by) {
        return node(kind, Tensor.join(function.shape(), by.shape()), function, by);
    }
}
