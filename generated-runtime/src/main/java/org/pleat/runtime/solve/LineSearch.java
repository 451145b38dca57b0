package org.pleat.runtime.solve;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Equations.State;
import org.pleat.runtime.internal.fem.Fault;

/**
 * Finds the length t of a step δ that the factors at hand gave.
 *
 * <p>Where the tangent is definite, δ leads downhill, and t is where the energy's slope g(t) = δ · r(u + t δ) has fallen to
 * a quarter: the strong Wolfe condition. Elsewhere t is the first that passes Deuflhard's natural monotonicity test.
 */
final class LineSearch {
    private static final double CURVATURE = 0.25;
    private static final int MOST_TRIALS = 200;

    /** A bracket this narrow holds a kink. Its far end is taken, so that the next tangent knows what lies there. */
    private static final double KINK = 1e-12;

    private final Equations equations;
    private final State from;
    private final double[] step;
    private @Nullable Fault fault;

    LineSearch(Equations equations, State from, double[] step) {
        this.equations = equations;
        this.from = from;
        this.step = step;
    }

    State search() throws Failure {
        boolean downhill = equations.isDefinite() && equations.meetsDirichlet(from.values()) && slope(from) < 0;
        State end = downhill ? minimise() : backtrack();
        if (end == null || Arrays.equals(end.values(), from.values())) {
            throw fault != null
                    ? new Failure(fault)
                    : new Failure(Failure.Kind.DIVERGED, "no step along Newton's direction makes progress");
        }
        return end;
    }

    private @Nullable State minimise() {
        double initial = slope(from);
        double energy = equations.haveEnergy() ? equations.energy(from.values()) : Double.NaN;
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        State below = null;
        State above = null;
        double length = 1;
        for (int trial = 0; trial < MOST_TRIALS && high - low > KINK * low; trial++) {
            State state = at(length);
            double slope = state == null || climbs(state, energy, -length * initial) ? Double.NaN : slope(state);
            if (Math.abs(slope) <= -CURVATURE * initial) {
                return state;
            }
            if (slope < 0) {
                low = length;
                below = state;
            } else {
                high = length;
                above = Double.isNaN(slope) ? null : state;
            }
            length = high == Double.POSITIVE_INFINITY
                    ? Math.max(2 * low, Math.min(low * low, 1e3 * low))
                    : low == 0
                            ? high * (Double.isNaN(slope) ? 0.5 : Math.max(0.1, initial / (initial - slope)))
                            : Math.sqrt(low) * Math.sqrt(high);
            if (length > 1e40) {
                return null;
            }
        }
        return above != null ? above : below;
    }

    /** A slope alone cannot tell that the step has crossed a hill. A rise by more than the expected fall does. */
    private boolean climbs(State state, double energy, double expectedFall) {
        return !Double.isNaN(energy)
                && !(equations.energy(state.values()) - energy <= Math.max(expectedFall, 1e-9 * Math.abs(energy)));
    }

    private @Nullable State backtrack() {
        double size = norm(step);
        double length = 1;
        for (int trial = 0; trial < MOST_TRIALS && length > 1e-30; trial++) {
            State state = at(length);
            double next = length / 2;
            if (state != null) {
                double[] simplified = equations.correction(state);
                if (norm(simplified) <= (1 - length / 4) * size) {
                    return state;
                }
                // Deuflhard's estimate of the best length, from the deviation from linearity.
                double best = length * length * size / (2 * norm(Vectors.combine(1, simplified, length - 1, step)));
                next = best > length / 10 ? Math.min(next, best) : length / 10;
            }
            length = next;
        }
        return null;
    }

    private @Nullable State at(double length) {
        double[] values = Vectors.combine(1, from.values(), length, step);
        try {
            return equations.evaluate(
                    length == 1 || equations.meetsDirichlet(from.values())
                            ? equations.imposeDirichlet(values)
                            : values);
        } catch (Fault outside) {
            fault = outside;
            return null;
        }
    }

    private double slope(State state) {
        return Vectors.dot(step, equations.defect(state));
    }

    private double norm(double[] vector) {
        return Math.sqrt(Vectors.inner(equations.weights(), vector, vector));
    }
}
