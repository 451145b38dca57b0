package org.pleat.study.internal.design;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** The limited-memory BFGS approximation B of a Hessian, which starts from σ times an inner product: B = σS + Σ (b bᵀ − a aᵀ). */
final class LimitedMemory {
    private static final int PAIRS = 40;

    /** The relative error, in the energy norm, at which conjugate gradients stop. */
    private static final double ACCURACY = 1e-6;

    private final InnerProduct product;
    private final List<double[]> steps = new ArrayList<>();
    private final List<double[]> changes = new ArrayList<>();
    private final List<double[]> added = new ArrayList<>();
    private final List<double[]> removed = new ArrayList<>();
    private double sigma;

    LimitedMemory(InnerProduct product, double sigma) {
        this.product = product;
        this.sigma = sigma;
    }

    boolean isEmpty() {
        return steps.isEmpty();
    }

    double sigma() {
        return sigma;
    }

    /** Forgets all curvature but σ. */
    void clear() {
        List.of(steps, changes, added, removed).forEach(List::clear);
    }

    /** Takes a step and the change of the gradient. Without positive curvature, that is damped as Powell does. */
    void update(double[] step, double[] change) {
        double[] expected = times(step);
        double curvature = Dense.dot(step, expected);
        double found = Dense.dot(step, change);
        if (!(curvature > 0)) {
            return;
        }
        double share = found > 1e-10 * curvature ? 1 : 0.8 * curvature / (curvature - found);
        steps.add(step);
        changes.add(Dense.add(1 - share, expected, Dense.scaled(share, change)));
        if (steps.size() > PAIRS) {
            steps.remove(0);
            changes.remove(0);
        }
        rebuild();
    }

    double[] times(double[] vector) {
        double[] result = Dense.scaled(sigma, product.times(vector));
        for (int k = 0; k < added.size(); k++) {
            Dense.add(Dense.dot(added.get(k), vector), added.get(k), result);
            Dense.add(-Dense.dot(removed.get(k), vector), removed.get(k), result);
        }
        return result;
    }

    /** That of σS. */
    double diagonal(int index) {
        return sigma * product.diagonal(index);
    }

    /** ‖b‖² in the inverse of σS. */
    double dualNorm(double[] b) {
        return Dense.dot(b, product.solve(b, new BitSet())) / sigma;
    }

    /** Solves B x = b in the rows that are not held. With σS as their preconditioner, conjugate gradients need at most two steps for each pair. */
    double[] solve(double[] b, BitSet held) {
        double[] x = new double[b.length];
        double[] residual = without(b.clone(), held);
        double[] direction = product.solve(residual, held);
        double square = Dense.dot(residual, direction);
        double first = square;
        for (int k = 0; k < 4 * steps.size() + 2 && square > ACCURACY * ACCURACY * first; k++) {
            double[] image = without(times(direction), held);
            double length = square / Dense.dot(direction, image);
            Dense.add(length, direction, x);
            Dense.add(-length, image, residual);
            double[] preconditioned = product.solve(residual, held);
            double next = Dense.dot(residual, preconditioned);
            direction = Dense.add(next / square, direction, preconditioned);
            square = next;
        }
        return x;
    }

    /** σ, the steps and the changes. */
    List<double[]> toArrays() {
        return Stream.of(List.of(new double[] {sigma}), steps, changes)
                .flatMap(List::stream)
                .toList();
    }

    static LimitedMemory of(InnerProduct product, List<double[]> arrays) {
        LimitedMemory memory = new LimitedMemory(product, arrays.get(0)[0]);
        memory.steps.addAll(arrays.subList(1, 1 + arrays.size() / 2));
        memory.changes.addAll(arrays.subList(1 + arrays.size() / 2, arrays.size()));
        if (!memory.isEmpty()) {
            memory.rebuild();
        }
        return memory;
    }

    private void rebuild() {
        double[] last = steps.get(steps.size() - 1);
        double[] change = changes.get(steps.size() - 1);
        sigma = Dense.dot(last, change) / Dense.dot(last, product.times(last));
        added.clear();
        removed.clear();
        for (int k = 0; k < steps.size(); k++) {
            double[] expected = times(steps.get(k));
            double curvature = Dense.dot(steps.get(k), expected);
            if (curvature > 0) {
                removed.add(Dense.scaled(1 / Math.sqrt(curvature), expected));
                added.add(Dense.scaled(1 / Math.sqrt(Dense.dot(steps.get(k), changes.get(k))), changes.get(k)));
            }
        }
    }

    private static double[] without(double[] vector, BitSet held) {
        held.stream().forEach(index -> vector[index] = 0);
        return vector;
    }
}
