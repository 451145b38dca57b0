package org.pleat.spec.model;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;

/** Tensor operations on operands whose shapes are known to fit. */
final class TensorAlgebra {
    private TensorAlgebra() {}

    static Tensor zip(Tensor a, Tensor b, BinaryOperator<Scalar> combine) {
        return Tensor.tabulate(a.shape(), i -> combine.apply(a.get(i), b.get(i)));
    }

    static Tensor outer(Tensor a, Tensor b) {
        return Tensor.tabulate(
                Tensor.join(a.shape(), b.shape()), i -> a.get(i / b.size()).times(b.get(i % b.size())));
    }

    /** Sums over the last index of {@code a} and the first of {@code b}. */
    static Tensor contract(Tensor a, Tensor b) {
        int length = b.shape().get(0);
        int columns = b.size() / length;
        return Tensor.tabulate(
                Tensor.join(a.shape().subList(0, a.rank() - 1), b.shape().subList(1, b.rank())),
                i -> sum(length, k -> a.get(i / columns * length + k).times(b.get(k * columns + i % columns))));
    }

    static Scalar inner(Tensor a, Tensor b) {
        return sum(a.size(), i -> a.get(i).times(b.get(i)));
    }

    /** A vector in three dimensions, and its one possible component in two. */
    static Tensor cross(Tensor a, Tensor b) {
        int n = a.size();
        IntFunction<Scalar> component = i -> {
            int j = (i + 1) % 3;
            int k = (i + 2) % 3;
            return a.get(j).times(b.get(k)).minus(a.get(k).times(b.get(j)));
        };
        return n == 2 ? Tensor.of(component.apply(2)) : Tensor.tabulate(a.shape(), component);
    }

    static Tensor transpose(Tensor a) {
        int rows = a.shape().get(0);
        int columns = a.shape().get(1);
        return Tensor.tabulate(List.of(columns, rows), i -> a.get(i % rows * columns + i / rows));
    }

    /** Sums over the last two indices, which have equal ranges. */
    static Tensor trace(Tensor a) {
        int n = a.shape().get(a.rank() - 1);
        return Tensor.tabulate(a.shape().subList(0, a.rank() - 2), i -> sum(n, k -> a.get(i * n * n + k * (n + 1))));
    }

    static Tensor identity(Graph graph, int n) {
        return Tensor.tabulate(List.of(n, n), i -> i % (n + 1) == 0 ? graph.one() : graph.zero());
    }

    static Scalar determinant(Tensor a) {
        return sum(a.shape().get(0), column -> a.get(column).times(cofactor(a, 0, column)));
    }

    static Tensor inverse(Tensor a) {
        int n = a.shape().get(0);
        Scalar determinant = determinant(a);
        return Tensor.tabulate(a.shape(), i -> cofactor(a, i % n, i / n).over(determinant));
    }

    /** The part of {@code a} with the index {@code position}, from 0, on one axis. */
    static Tensor slice(Tensor a, int axis, int position) {
        List<Integer> after = a.shape().subList(axis + 1, a.rank());
        int run = after.stream().reduce(1, (p, q) -> p * q);
        return Tensor.tabulate(
                Tensor.join(a.shape().subList(0, axis), after),
                i -> a.get((i / run * a.shape().get(axis) + position) * run + i % run));
    }

    private static Scalar cofactor(Tensor a, int row, int column) {
        int m = a.shape().get(0) - 1;
        if (m == 0) {
            return a.graph().one();
        }
        Scalar minor = determinant(Tensor.tabulate(
                List.of(m, m),
                i -> a.get((i / m + (i / m < row ? 0 : 1)) * (m + 1) + i % m + (i % m < column ? 0 : 1))));
        return (row + column) % 2 == 0 ? minor : minor.negate();
    }

    private static Scalar sum(int count, IntFunction<Scalar> term) {
        Scalar total = term.apply(0);
        for (int i = 1; i < count; i++) {
            total = total.plus(term.apply(i));
        }
        return total;
    }
}
