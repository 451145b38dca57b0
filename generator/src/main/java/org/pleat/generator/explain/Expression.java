package org.pleat.generator.explain;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A formula: an expression of the energy language that knows its shape. The model is read into this tree, which is
 * then differentiated, checked and typeset.
 *
 * @param text the name or the operator
 * @param value that of a number, and otherwise zero
 * @param order the number of primes of a call, or of indices that a contraction sums over
 * @param varies whether it depends on what is being differentiated by
 * @param size the number of nodes that a reader sees
 */
public record Expression(
        Kind kind,
        String text,
        BigDecimal value,
        int order,
        List<Expression> parts,
        List<Integer> shape,
        boolean varies,
        int size) {

    /** What a node means, and what its parts are. */
    public enum Kind {
        /** A decimal without a sign. Zero may have any shape. */
        NUMBER,
        /** One of the model's names, {@code x} or {@code pi}. */
        NAME,
        /** A function's argument, or the unknown of a root. */
        ARGUMENT,
        /** The variable of a sum. Its parts are its bounds. */
        COUNTER,
        ADD,
        NEGATE,
        /** A product with a scalar. */
        TIMES,
        OVER,
        POWER,
        /** Sums over the last indices of one tensor and the first of another. Over none, it is the outer product. */
        CONTRACT,
        /** A function of the language, or one of {@code cof}, {@code sym} and {@code perp}, which derivatives bring. */
        BUILT_IN,
        /** A function of the model. */
        CALL,
        /** A tensor, then its indices. */
        INDEX,
        WHOLE_AXIS,
        STACK,
        /** The unit vector along the axis that its part gives. */
        UNIT,
        /** A counter and a summand. */
        SUM,
        /** An unknown, its bounds and what vanishes. */
        ROOT,
        /** Conditions joined by {@code and} or {@code or}, or one after {@code not}. */
        LOGIC,
        /** Two operands. In a chain such as {@code a < b < c}, the first is the comparison {@code a < b}. */
        COMPARISON,
        /** The derivative of one part by the other, not worked out. */
        DERIVATIVE,
        /** The derivative of a term by a quantity, which a formula of its own gives. */
        STEP
    }

    public int rank() {
        return shape.size();
    }

    public Expression part(int index) {
        return parts.get(index);
    }

    /** The indices of an {@link Kind#INDEX}. */
    public List<Expression> indices() {
        return parts.subList(1, parts.size());
    }

    /** What a function makes of each part. */
    public <T> List<T> mapParts(Function<Expression, T> function) {
        return parts.stream().map(function).toList();
    }

    /** Whether this is a call of that built-in function, without primes. */
    public boolean is(String builtIn) {
        return kind == Kind.BUILT_IN && order == 0 && text.equals(builtIn);
    }

    public boolean isZero() {
        return kind == Kind.NUMBER && value.signum() == 0;
    }

    /** The counters that no sum inside binds, each after those that its bounds use. */
    public List<Expression> freeCounters() {
        Set<Expression> free = new LinkedHashSet<>();
        parts.forEach(part -> free.addAll(part.freeCounters()));
        if (kind == Kind.COUNTER) {
            free.add(this);
        } else if (kind == Kind.SUM) {
            free.remove(part(0));
        }
        return List.copyOf(free);
    }

    /** This node and all below it, breadth first. */
    public Stream<Expression> nodes() {
        List<Expression> nodes = new ArrayList<>(List.of(this));
        for (int i = 0; i < nodes.size(); i++) {
            nodes.addAll(nodes.get(i).parts);
        }
        return nodes.stream();
    }

    /** For diagnostics, such as {@code TIMES(mu, grad(y)[1, 2])}. */
    @Override
    public String toString() {
        String operands = (kind == Kind.INDEX ? indices() : parts)
                .stream().map(Expression::toString).collect(joining(", "));
        return switch (kind) {
            case NUMBER -> value.toPlainString();
            case NAME, ARGUMENT, COUNTER, WHOLE_AXIS -> text;
            case INDEX -> part(0) + "[" + operands + "]";
            default -> (text.isEmpty() ? kind.name() : text) + "'".repeat(order) + "(" + operands + ")";
        };
    }
}
