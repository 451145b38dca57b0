package org.pleat.runtime.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Fault;

/**
 * Brings a guess near a minimum of the symmetric scheme's energy. Each step is Newton's, on a tangent that is stiffened
 * until it is positive definite, and is shortened until the energy falls.
 */
final class Descent {
    private static final double SUFFICIENT_FALL = 1e-4;
    private static final double SHORTEST_STEP = 1e-8;
    private static final double LEAST_STIFFENING = 1e-10;
    private static final double MOST_STIFFENING = 1e4;

    /** A full step that shrinks the correction so much has reached the range where Newton needs no help. */
    private static final double NEAR = 0.25;

    private final Equations equations;
    private final SolverOptions options;
    private final List<Iteration> iterations = new ArrayList<>();
    private final FieldErrors errors;

    /** The share of its own diagonal that was last added to the tangent. */
    private double stiffening;

    Descent(Search search) {
        equations = search.equations();
        options = search.options();
        errors = search.errors();
    }

    List<Iteration> iterations() {
        return iterations;
    }

    /** Stops where the energy can no longer guide: near a minimum, or at any other equilibrium. */
    double[] from(double[] guess) throws Fault, Equations.Singular, Failure {
        Equations.State state = equations.evaluate(guess);
        double[] leastScale = errors.distances(guess, equations.rest());
        while (iterations.size() < options.maxIterations()) {
            double[] step = direction(state);
            double error = errors.relative(step, state.values(), equations.rest(), leastScale);
            iterations.add(new Iteration(error, true));
            boolean arrived = error <= options.tolerance() || equations.isRoundingNoise(state, errors.unit());
            Equations.State next = arrived ? null : search(state, step);
            if (next == null) {
                return state.values();
            }
            if (stiffening == 0 && equations.norm(equations.correction(next)) < NEAR * equations.norm(step)) {
                return next.values();
            }
            state = next;
        }
        throw new Failure(Failure.Kind.DIVERGED, "the energy keeps falling");
    }

    private double[] direction(Equations.State state) throws Fault, Equations.Singular {
        double earlier = stiffening;
        stiffening = 0;
        int negative = equations.factoriseShifted(state, new double[state.values().length]);
        double[] diagonal = equations.weights();
        while (negative > 0 && stiffening < MOST_STIFFENING) {
            stiffening = stiffening == 0 ? Math.max(LEAST_STIFFENING, earlier / 10) : 10 * stiffening;
            negative = equations.factoriseShifted(state, Vectors.scaled(stiffening, diagonal));
        }
        return equations.correction(state);
    }

    /** Until the held values are met, the energy must rise, and any admissible step will do. Null if there is none. */
    private Equations.@Nullable State search(Equations.State state, double[] step) {
        boolean lifting =
                !Arrays.equals(state.values(), equations.snapHeld(state.values().clone()));
        double energy = equations.energy(state.values());
        double slope = IntStream.range(0, step.length)
                .mapToDouble(i -> state.residual()[i] * step[i])
                .sum();
        for (double length = 1; length > SHORTEST_STEP; length /= 2) {
            double[] values = Vectors.combine(1, state.values(), length, step);
            Equations.State trial = admissible(lifting && length < 1 ? values : equations.snapHeld(values));
            if (trial != null && (lifting || equations.energy(values) < energy + SUFFICIENT_FALL * length * slope)) {
                return trial;
            }
        }
        return null;
    }

    private Equations.@Nullable State admissible(double[] values) {
        try {
            return equations.evaluate(values);
        } catch (Fault e) {
            return null;
        }
    }
}
