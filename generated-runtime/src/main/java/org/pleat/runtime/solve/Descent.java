package org.pleat.runtime.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Equations.State;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.SingularTangent;

/**
 * The modified Newton method: a tangent that is indefinite or singular gets a multiple of its diagonal added until it is
 * definite, and a {@link LineSearch} follows. It brings a guess to where the energy is convex, and Newton's method needs no help.
 */
final class Descent {
    private static final double LEAST_SHIFT = 1e-10;
    private static final double MOST_SHIFT = 1e4;

    /** A tangent that stays singular for so many steps is so for good. */
    private static final int MOST_SINGULAR_STEPS = 12;

    private final Corrector corrector;
    private final Equations equations;
    private final List<Iteration> iterations = new ArrayList<>();

    /** The share of its own diagonal that was last added to the tangent. */
    private double shift;

    private int singularSteps;

    Descent(Corrector corrector) {
        this.corrector = corrector;
        equations = corrector.equations;
    }

    /** Goes down from a point, and lets Newton's method finish. It ends at any other equilibrium that it is led to. */
    Equilibrium from(double[] guess) throws Failure {
        try {
            State state = corrector.evaluate(guess);
            corrector.activateBounds(state);
            double[] start = state.values();
            Convergence test = corrector.test(start);
            while (iterations.size() < corrector.options.maxIterations()) {
                corrector.exchangeBounds(state);
                double[] step = direction(state);
                double error = test.relativeError(step, state.values());
                iterations.add(new Iteration(error, true));
                if (error < (shift == 0 ? 0.01 : Convergence.NEAR)
                        && (shift == 0 || test.isSmall(test.backwardError(state)))) {
                    return corrector
                            .newton(Corrector.point(state.values(), Corrector.load(guess)), start, null)
                            .solve(Newton.Damping.LINE_SEARCH, false, corrector.options.maxIterations())
                            .after(iterations);
                }
                state = equations.meetsDirichlet(state.values())
                                && !(shift > 0 && equations.hasBounds() && leavesBounds(state, step))
                        ? new LineSearch(equations, state, step).search()
                        : lifted(state, step);
            }
        } catch (Fault | SingularTangent e) {
            throw new Failure(e);
        }
        throw new Failure(Failure.Kind.DIVERGED, "the energy keeps falling");
    }

    private double[] direction(State state) throws Fault, SingularTangent {
        double earlier = shift;
        shift = 0;
        boolean definite;
        try {
            equations.factorise(state.values());
            equations.requireRegular();
            definite = equations.isDefinite();
        } catch (SingularTangent e) {
            if (++singularSteps > MOST_SINGULAR_STEPS) {
                throw e;
            }
            definite = false;
        }
        while (!definite && shift < MOST_SHIFT) {
            shift = shift == 0 ? Math.max(LEAST_SHIFT, earlier / 10) : 10 * shift;
            definite = equations.factoriseShifted(state.values(), Vectors.scaled(shift, equations.weights())) == 0;
        }
        return equations.correction(state);
    }

    /** A body that only bounds support falls until it meets them, and the energy has no minimum on the way. */
    private boolean leavesBounds(State state, double[] step) {
        double[] end = equations.imposeDirichlet(Vectors.combine(1, state.values(), 1, step));
        return !Arrays.equals(end, equations.project(end.clone()));
    }

    /** Until the held values are met, the energy must rise, and the longest admissible step is taken. */
    private State lifted(State state, double[] step) throws Fault {
        for (double length = 1; ; length /= 2) {
            double[] values = Vectors.combine(1, state.values(), length, step);
            try {
                return equations.evaluate(length == 1 ? equations.imposeDirichlet(values) : values);
            } catch (Fault outside) {
                if (length < 1e-8) {
                    throw outside;
                }
            }
        }
    }
}
