package org.pleat.runtime.solve;

import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Vectors;

/**
 * Takes the first step from a bifurcation onto the other branch, on a plane across the critical mode. Nothing tells the
 * mode's amplitude in advance, so it is sought, by bisection of its logarithm, until the load has moved a little.
 */
record BranchSwitch(Continuation continuation, double[] mode) {
    /** Shares of the range of the load: the change that is sought, and the least that still tells a direction. */
    private static final double LEAST = 1e-4;

    private static final double MOST = 1e-2;
    private static final double RESOLVED = 1e-6;
    private static final int MOST_TRIES = 40;

    /** The part of a mode that lies across the path, as a step of a tenth of the path's size, if it has one yet. */
    static double[] direction(double[] mode, double[] tangent, PathMetric metric) {
        double[] way = Corrector.point(mode, 0);
        if (metric.size() == 0) {
            return Vectors.scaled(0.01, way);
        }
        Vectors.add(-metric.inner(way, tangent) / metric.inner(tangent, tangent), tangent, way);
        return Vectors.scaled(0.1 / metric.norm(way), way);
    }

    /** Of the two ways onto the branch, it takes one that leads towards the target, unless that is NaN. */
    void take(double target) throws Failure {
        PathPoint from = continuation.here();
        PathPoint end = search(1, target);
        if ((end.load() - from.load()) * (target - from.load()) < 0) {
            end = search(-1, target);
            if ((end.load() - from.load()) * (target - from.load()) < 0) {
                throw new Failure(
                        Failure.Kind.TURNS_BACK,
                        "the new branch is unstable and turns back at once, which arc-length control can follow");
            }
        }
        double[] chord = from.chordTo(end);
        continuation.moveTo(end, chord, true);
        continuation.moveTo(end, continuation.stepper().tangentAt(end, chord), true);
    }

    private PathPoint search(double sign, double target) throws Failure {
        PathPoint from = continuation.here();
        PathMetric metric = continuation.metric();
        double range = metric.loadRange();
        double sense = from.load() - (metric.lowestLoad() + metric.highestLoad()) / 2;
        double small = 0;
        double large = Double.POSITIVE_INFINITY;
        @Nullable PathPoint best = null;
        Failure failure = new Failure(Failure.Kind.DIVERGED, "no equilibrium was found along the critical mode");
        double amplitude = 1;
        for (int tries = 0; tries < MOST_TRIES && large > 2 * small; tries++) {
            double[] step = Vectors.scaled(sign * amplitude, mode);
            Corrector.Plane plane = new Corrector.Plane(vector -> metric.innerOfValues(step, vector), range);
            boolean tooLarge;
            try {
                PathPoint end = continuation.stepper().correct(Vectors.combine(1, from.point(), 1, step), plane, false);
                double change = Math.abs(end.load() - from.load()) / range;
                boolean passes = (end.load() - target) * (target - from.load()) > 0;
                // Where modes are close, a long step may land on another's branch, or beyond a second bifurcation.
                boolean doubtful =
                        end.unstableModes() > 1 || (end.unstableModes() == 1 && (end.load() - from.load()) * sense > 0);
                tooLarge = change > MOST || passes || (doubtful && change > RESOLVED);
                best = passes || (best != null && (change > MOST || change < RESOLVED / 10)) ? best : end;
                if (!tooLarge && (change >= LEAST || (change >= RESOLVED / 10 && large < Double.POSITIVE_INFINITY))) {
                    return end;
                }
            } catch (Failure e) {
                tooLarge = e.kind() != Failure.Kind.ROUNDING && e.kind() != Failure.Kind.SINGULAR;
            }
            small = tooLarge ? small : amplitude;
            large = tooLarge ? amplitude : large;
            amplitude = small == 0 ? large / 4 : Math.min(4 * small, Math.sqrt(small * large));
        }
        if (best == null) {
            throw failure;
        }
        return best;
    }
}
