package org.pleat.runtime.solve;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Equations.State;
import org.pleat.runtime.internal.fem.Fault;

/**
 * The one test that every accepted state passes. No part of it changes when the energy, a field or the mesh is scaled.
 *
 * <ol>
 *   <li>The tangent is {@linkplain #isNear current}: it was factorised at this load, next to this state.
 *   <li>Its last correction has a {@linkplain #relativeError relative size} below the tolerance, or has stopped shrinking
 *       at a {@linkplain #roundingLevel level} that rounding explains.
 *   <li>The {@linkplain #backwardError backward error} is {@linkplain #isSmall small}.
 * </ol>
 */
final class Convergence {
    /** A tangent is current within this share of the displacement. */
    static final double NEAR = 1e-4;

    /** The largest relative error that rounding may leave. */
    static final double COARSEST = 1e-3;

    private static final double EPSILON = Math.ulp(1.0);

    /** A field that returns to zero is measured against this share of the size that it had at the start of the solve. */
    private static final double VANISHED = 1e-6;

    /** A correction below this share of the terms' own scale of displacement leaves a field zero for all purposes. */
    private static final double NEGLIGIBLE = 1e-10;

    private static final double RUN_AWAY = 1e9;

    private final Equations equations;
    private final FieldNorms norms;
    private final double tolerance;
    private final double[] start;

    /** @param start the values that the solve sets out from */
    Convergence(Equations equations, FieldNorms norms, double tolerance, double[] start) {
        this.equations = equations;
        this.norms = norms;
        this.tolerance = tolerance;
        this.start = start;
    }

    /** The largest ratio, over the fields, of the correction to the field's distance from rest. */
    double relativeError(double[] correction, double[] values) {
        return Arrays.stream(relativeErrors(correction, values)).max().orElseThrow();
    }

    boolean isAccurate(double relativeError) {
        return relativeError <= tolerance;
    }

    /** Whether a difference is a small share of the displacement, in the norm that weighs by the tangent's diagonal. */
    boolean isNear(double[] difference, double[] values, double share) {
        double[] weights = equations.weights();
        double[] rest = equations.rest();
        double apart = 0;
        double size = 0;
        for (int i = 0; i < weights.length; i++) {
            double distance = Math.max(Math.abs(values[i] - rest[i]), VANISHED * Math.abs(start[i] - rest[i]));
            apart += weights[i] * difference[i] * difference[i];
            size += weights[i] * distance * distance;
        }
        return apart <= share * share * size;
    }

    /** max |rᵢ| / mᵢ over the equations, where mᵢ is the size of the terms that cancel in the residual rᵢ. */
    double backwardError(State state) {
        double[] defect = equations.defect(state);
        double[] magnitudes = magnitudes(state);
        double largest = 0;
        for (int i = 0; i < defect.length; i++) {
            if (defect[i] != 0) {
                largest = Math.max(largest, Double.isFinite(magnitudes[i]) ? Math.abs(defect[i]) / magnitudes[i] : 1);
            }
        }
        return largest;
    }

    /** The bound is 1e-14 at the default tolerance, since a stiff spring can hide a large force in a short distance. */
    boolean isSmall(double backwardError) {
        return backwardError <= Math.max(1e-5 * tolerance, 16 * EPSILON);
    }

    /**
     * For a correction that has stopped shrinking: its largest relative size in a field that is not itself zero up to
     * rounding. Nothing if the backward error is too large for rounding to be the cause.
     */
    OptionalDouble roundingLevel(double[] correction, State state) {
        if (!(backwardError(state) <= 64 * EPSILON)) {
            return OptionalDouble.empty();
        }
        double[] lengths = magnitudes(state);
        Arrays.setAll(lengths, i -> lengths[i] / equations.weights()[i]);
        double[] scales = norms.largest(lengths);
        double[] steps = norms.largest(correction);
        double[] errors = relativeErrors(correction, state.values());
        double[] distances = norms.largest(Vectors.combine(1, state.values(), -1, equations.rest()));
        double level = 0;
        for (int field = 0; field < errors.length; field++) {
            boolean vanishes = steps[field] > 0.01 * distances[field] && steps[field] <= NEGLIGIBLE * scales[field];
            level = vanishes ? level : Math.max(level, errors[field]);
        }
        return OptionalDouble.of(level);
    }

    /**
     * Whether a state has grown so large that the loads are lost in the rounding of its terms. It then passes the test whatever they are, as
     * a body does that has run away along a free motion.
     */
    boolean hasLostTheLoads(State state) {
        double[] rest = equations.rest();
        if (!(sum(Vectors.combine(1, state.values(), -1, rest))
                > RUN_AWAY * sum(Vectors.combine(1, start, -1, rest)))) {
            return false;
        }
        try {
            State first = equations.evaluate(start);
            double loads = sum(equations.free(equations.defect(first)));
            return loads > 1e4 * EPSILON * sum(equations.free(magnitudes(first)))
                    && loads < 64 * EPSILON * sum(equations.free(magnitudes(state)));
        } catch (Fault outside) {
            return false;
        }
    }

    private static double sum(double[] vector) {
        double sum = 0;
        for (double entry : vector) {
            sum += Math.abs(entry);
        }
        return sum;
    }

    private double[] relativeErrors(double[] correction, double[] values) {
        double[] errors = norms.largest(correction);
        double[] sizes = norms.largest(values);
        double[] distances = atLeast(
                Vectors.combine(1, values, -1, equations.rest()), Vectors.combine(1, start, -1, equations.rest()));
        for (int field = 0; field < errors.length; field++) {
            boolean lastBits = errors[field] <= 4 * EPSILON * sizes[field];
            errors[field] = lastBits ? 0 : errors[field] / Math.max(errors[field], distances[field]);
        }
        return errors;
    }

    private double[] magnitudes(State state) {
        return equations.magnitudes(state, atLeast(state.values(), start));
    }

    private double[] atLeast(double[] now, double[] atStart) {
        double[] sizes = norms.largest(now);
        double[] before = norms.largest(atStart);
        Arrays.setAll(sizes, field -> Math.max(sizes[field], VANISHED * before[field]));
        return sizes;
    }
}
