package org.pleat.spec.graph;

import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.spec.text.InputException;

/** A scalar, vector, matrix or higher array of graph nodes. The last index runs fastest in {@code entries}. */
public record Tensor(List<Integer> shape, List<Scalar> entries) {
    /** The most entries in one tensor. */
    public static final int MAX_ENTRIES = 10_000;

    public static Tensor of(Scalar scalar) {
        return new Tensor(List.of(), List.of(scalar));
    }

    /** The tensor whose entry at each flat index is given by {@code entry}. */
    public static Tensor tabulate(List<Integer> shape, IntFunction<Scalar> entry) {
        long size = shape.stream().mapToLong(n -> n).reduce(1, (a, b) -> Math.min(a * b, Integer.MAX_VALUE));
        if (size > MAX_ENTRIES) {
            throw new InputException("this tensor has more than the limit of " + MAX_ENTRIES + " entries");
        }
        return new Tensor(
                List.copyOf(shape),
                IntStream.range(0, (int) size).mapToObj(entry).toList());
    }

    /** One shape after the other. */
    public static List<Integer> join(List<Integer> first, List<Integer> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    /** A shape in words, such as "a 3×2 matrix". */
    public static String describe(List<Integer> shape) {
        String sizes = shape.stream().map(String::valueOf).collect(joining("×"));
        return switch (shape.size()) {
            case 0 -> "a scalar";
            case 1 -> "a vector of " + sizes;
            case 2 -> "a " + sizes + " matrix";
            default -> "a " + sizes + " tensor";
        };
    }

    public int rank() {
        return shape.size();
    }

    public int size() {
        return entries.size();
    }

    public Scalar get(int flatIndex) {
        return entries.get(flatIndex);
    }

    /** The entry of a tensor of rank 0. */
    public Scalar scalar() {
        return entries.get(0);
    }

    public Graph graph() {
        return scalar().graph();
    }

    public boolean isCondition() {
        return scalar().op().isCondition();
    }

    public Tensor map(UnaryOperator<Scalar> function) {
        return tabulate(shape, i -> function.apply(get(i)));
    }

    /** The indices of an entry as users write them, from 1. */
    public List<Integer> indicesOf(int flatIndex) {
        Deque<Integer> indices = new ArrayDeque<>();
        int rest = flatIndex;
        for (int axis = rank() - 1; axis >= 0; axis--) {
            indices.push(rest % shape.get(axis) + 1);
            rest /= shape.get(axis);
        }
        return List.copyOf(indices);
    }

    /** This tensor if it has the shape; zeros of that shape if it is the number 0; otherwise nothing. */
    public Optional<Tensor> fitTo(List<Integer> wanted) {
        if (shape.equals(wanted) && !isCondition()) {
            return Optional.of(this);
        }
        return rank() == 0 && scalar().isZero() ? Optional.of(tabulate(wanted, i -> scalar())) : Optional.empty();
    }

    /** The kind and shape in words. */
    public String describe() {
        return isCondition() ? "a condition" : describe(shape);
    }
}
