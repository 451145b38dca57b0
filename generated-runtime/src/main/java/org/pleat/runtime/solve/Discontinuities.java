package org.pleat.runtime.solve;

import java.util.Arrays;
import java.util.Optional;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.fem.Fault;

/** Goes on from a point at which no step is short enough: the path has a corner, its data jump, or its tangent is singular. */
record Discontinuities(Corrector corrector, PathMetric metric, PathPoint here) {
    /** A target within this share of the load's range has been reached, but for the last digits. */
    static final double REACHED = 1e-6;

    /**
     * Where a stop or a softening law flattens the path or turns it back at once, the values still go on. So they parametrise
     * the step. It must change the number of unstable modes if it reverses the load, and only then.
     */
    Optional<PathPoint> beyondCorner(double[] step, double target) {
        double size = metric.normOfValues(step);
        for (double length = 1e-5; length > 1e-12 && size > 0 && metric.size() > 0; length /= 100) {
            double[] way = Corrector.point(Vectors.scaled(length * metric.size() / size, Corrector.values(step)), 0);
            try {
                Stepper stepper = new Stepper(corrector, metric, new Predictor(), here, true);
                PathPoint end = stepper.correct(Vectors.combine(1, here.point(), 1, way), metric.across(way), false);
                double[] chord = here.chordTo(end);
                if (metric.norm(chord) <= Stepper.KINK
                        && !((end.load() - target) * (target - here.load()) > 0)
                        && (Corrector.load(chord) * Corrector.load(step) < 0)
                                == (end.unstableModes() != here.unstableModes())) {
                    return Optional.of(end);
                }
            } catch (Failure e) {
                // A shorter step may succeed.
            }
        }
        return Optional.empty();
    }

    /**
     * The homotopy carries the state across a jump of the data. Otherwise an equilibrium must lie close by, at the first of
     * some loads that has one, or the cause stands.
     */
    Equilibrium nextState(double[] loads, double target, Failure cause) throws Failure {
        GlobalNewton global = new GlobalNewton(corrector, false);
        double[] rest = Corrector.point(corrector.equations.rest(), target);
        // Newton's method converges only linearly to a rest state without stiffness.
        boolean returns =
                metric.size() > 0 && Math.abs(target - here.load()) <= REACHED * metric.loadRange() && isClose(rest);
        for (double load : loads) {
            try {
                double[] guess = Corrector.point(here.values(), load);
                if (!returns && dataJump(load)) {
                    return global.homotopy(guess);
                }
                if (cause.kind() == Failure.Kind.INADMISSIBLE) {
                    continue;
                }
                Equilibrium found = returns ? global.solve(rest) : new Descent(corrector).from(guess);
                if (isClose(found.point())) {
                    return found;
                }
            } catch (Fault | Failure e) {
                if (e instanceof Failure turn && turn.kind() == Failure.Kind.TURNS_BACK) {
                    throw turn;
                }
            }
        }
        throw cause;
    }

    private boolean isClose(double[] point) {
        return metric.size() == 0
                || metric.normOfValues(Vectors.combine(1, point, -1, here.point())) <= Stepper.KINK * metric.size();
    }

    /** Whether the defect grows far more on the way to a load than it does as far behind. */
    private boolean dataJump(double load) throws Fault {
        double[] sizes = new double[2];
        double[] loads = {load, 2 * here.load() - load};
        for (int k = 0; k < 2; k++) {
            double[] defect = corrector.equations.defect(corrector.evaluate(Corrector.point(here.values(), loads[k])));
            sizes[k] = Arrays.stream(corrector.norms.largest(defect)).max().orElseThrow();
        }
        return sizes[0] > 1e3 * sizes[1];
    }
}
