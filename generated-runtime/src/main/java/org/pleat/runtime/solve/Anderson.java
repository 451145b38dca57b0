package org.pleat.runtime.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.pleat.runtime.internal.Vectors;

/**
 * Anderson's acceleration of the iteration that keeps one factorisation. It learns from each step how the tangent has
 * moved away from the factorised one, and on a linear problem it is GMRES with that factorisation as preconditioner.
 */
final class Anderson {
    private static final int MAX_HISTORY = 24;

    /** A change of the correction that adds less than this share to the earlier ones is rounding noise. */
    private static final double INDEPENDENT = 1e-7;

    private final ToDoubleBiFunction<double[], double[]> inner;

    /** Orthonormal changes of the correction. */
    private final List<double[]> changes = new ArrayList<>();

    /** For each of them, the matching change of the state plus its correction. */
    private final List<double[]> moves = new ArrayList<>();

    Anderson(ToDoubleBiFunction<double[], double[]> inner) {
        this.inner = inner;
    }

    boolean isFull() {
        return changes.size() >= MAX_HISTORY;
    }

    /** Learns that {@code step} changed the correction from {@code before} to {@code after}. */
    void learn(double[] step, double[] before, double[] after) {
        double[] change = Vectors.combine(1, after, -1, before);
        double[] move = Vectors.combine(1, step, 1, change);
        double whole = inner.applyAsDouble(change, change);
        for (int i = 0; i < changes.size(); i++) {
            double share = inner.applyAsDouble(changes.get(i), change);
            Vectors.add(-share, changes.get(i), change);
            Vectors.add(-share, moves.get(i), move);
        }
        double left = inner.applyAsDouble(change, change);
        if (left > INDEPENDENT * INDEPENDENT * whole) {
            changes.add(Vectors.scaled(1 / Math.sqrt(left), change));
            moves.add(Vectors.scaled(1 / Math.sqrt(left), move));
        }
    }

    /** The step to take from a state that has this correction. */
    double[] step(double[] correction) {
        double[] step = correction.clone();
        for (int i = 0; i < changes.size(); i++) {
            Vectors.add(-inner.applyAsDouble(changes.get(i), correction), moves.get(i), step);
        }
        return step;
    }
}
