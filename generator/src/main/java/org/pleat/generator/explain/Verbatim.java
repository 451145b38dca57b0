package org.pleat.generator.explain;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.generator.explain.Expression.Kind;
import org.pleat.spec.graph.Tensor;

/** Builds expressions exactly as given, and works out their shapes. */
final class Verbatim {
    static final List<Integer> SCALAR = List.of();
    static final Expression ONE = number(1);
    static final Expression WHOLE_AXIS = leaf(Kind.WHOLE_AXIS, ":", SCALAR, false);

    private Verbatim() {}

    static Expression leaf(Kind kind, String text, List<Integer> shape, boolean varies) {
        return new Expression(kind, text, 0, List.of(), List.copyOf(shape), varies, 1);
    }

    static Expression node(Kind kind, String text, int order, List<Expression> parts, List<Integer> shape) {
        long size = 1 + parts.stream().mapToLong(Expression::size).sum();
        return new Expression(
                kind,
                text,
                order,
                List.copyOf(parts),
                List.copyOf(shape),
                parts.stream().anyMatch(Expression::varies),
                kind == Kind.STEP || kind == Kind.COUNTER ? 1 : (int) Math.min(size, Integer.MAX_VALUE));
    }

    private static Expression node(Kind kind, List<Integer> shape, Expression... parts) {
        return node(kind, "", 0, List.of(parts), shape);
    }

    /** @param readsFields whether the function depends on fields other than through its arguments */
    static Expression call(
            String name, int primes, List<Expression> arguments, List<Integer> shape, boolean readsFields) {
        Expression call = node(Kind.CALL, name, primes, arguments, shape);
        return new Expression(
                Kind.CALL, name, primes, call.parts(), call.shape(), readsFields || call.varies(), call.size());
    }

    static Expression number(long value) {
        return number(BigDecimal.valueOf(value));
    }

    static Expression number(BigDecimal value) {
        BigDecimal bare = value.stripTrailingZeros();
        String digits =
                bare.scale() < -5 || bare.scale() - bare.precision() > 3 ? bare.toString() : bare.toPlainString();
        return leaf(Kind.NUMBER, digits, SCALAR, false);
    }

    static Expression zero(List<Integer> shape) {
        return leaf(Kind.NUMBER, "0", shape, false);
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
            case "grad" -> Tensor.join(first, List.of(2));
            case "hess" -> Tensor.join(first, List.of(2, 2));
            case "div" -> first.subList(0, first.size() - 1);
            case "transpose" -> List.of(first.get(1), first.get(0));
            case "inv", "cof", "sym", "perp" -> first;
            case "cross" -> first.equals(List.of(3)) ? first : SCALAR;
            case "if" -> arguments[1].shape();
            default -> SCALAR;
        };
        return node(Kind.BUILT_IN, name, 0, List.of(arguments), shape);
    }

    static Expression identity(int size) {
        return node(Kind.BUILT_IN, "identity", 0, List.of(number(size)), List.of(size, size));
    }

    static Expression unit(Expression axis, int size) {
        return node(Kind.UNIT, List.of(size), axis);
    }

    static Expression index(Expression tensor, List<Expression> indices) {
        List<Integer> shape = IntStream.range(0, tensor.rank())
                .filter(axis -> axis >= indices.size() || indices.get(axis).equals(WHOLE_AXIS))
                .mapToObj(tensor.shape()::get)
                .toList();
        return node(
                Kind.INDEX,
                "",
                0,
                Stream.concat(Stream.of(tensor), indices.stream()).toList(),
                shape);
    }

    static Expression stack(List<Expression> parts) {
        return node(
                Kind.STACK,
                "",
                0,
                parts,
                Tensor.join(List.of(parts.size()), parts.get(0).shape()));
    }

    static Expression sum(Expression counter, Expression summand) {
        return node(Kind.SUM, summand.shape(), counter, summand);
    }

    /** A {@link Kind#DERIVATIVE} or a {@link Kind#STEP}. */
    static Expression derivative(Kind kind, Expression function, Expression by) {
        return node(kind, Tensor.join(function.shape(), by.shape()), function, by);
    }
}
