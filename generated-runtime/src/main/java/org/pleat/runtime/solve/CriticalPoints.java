package org.pleat.runtime.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.fem.Fault;

/** Locates what lies between the two ends of a step whose stability or direction differs. */
record CriticalPoints(Corrector corrector, PathMetric metric, Stepper stepper, PathPoint from, PathPoint to) {
    /**
     * A short stretch in which the number of unstable modes changes.
     *
     * @param beyond the farthest point of the step before it changes again
     */
    record Bracket(PathPoint before, PathPoint after, PathPoint beyond) {}

    private static final int BISECTIONS = 12;

    /** Eigenvalues that vanish within so few bisections of each other count as one multiple eigenvalue. */
    private static final int COINCIDENT = 2;

    /** In a bracket this short, in the path's metric, the singular tangent explains a failure of Newton's method. */
    private static final double NARROW = 1e-4;

    private static final int MOST_TRIES = 40;
    private static final double TOLERANCE = 1e-7;

    /**
     * Bisects on the number of unstable modes. At a bifurcation, the chord shrinks with the bracket. With an imperfection the
     * ends lie on different branches, which part as the eigenvalue vanishes, and there is then nothing to return.
     */
    Optional<Bracket> bracket(boolean mayBeImperfect) {
        double[] chord = from.chordTo(to);
        PathPoint before = from;
        List<PathPoint> after = new ArrayList<>(List.of(to));
        PathPoint settled = to;
        for (int bisection = 1; bisection <= BISECTIONS; bisection++) {
            PathPoint middle;
            try {
                middle = interpolate(before, after.get(0), 0.5);
            } catch (Failure tooNear) {
                double width = metric.norm(before.chordTo(after.get(0)));
                if (mayBeImperfect
                        && (width > NARROW || bisection <= BISECTIONS / 2)
                        && tooNear.kind() == Failure.Kind.DIVERGED) {
                    return Optional.empty();
                }
                break;
            }
            if (middle.unstableModes() == from.unstableModes()) {
                before = middle;
            } else {
                after.add(0, middle);
            }
            settled = bisection <= BISECTIONS - COINCIDENT ? after.get(0) : settled;
            double[] left = before.chordTo(after.get(0));
            double share = Math.scalb(4.0, -bisection);
            if (mayBeImperfect
                    && (metric.normOfValues(left)
                                    > share * metric.normOfValues(chord) + metric.noise(before, after.get(0))
                            || (metric.isFlat(chord)
                                    && Math.abs(Corrector.load(left)) / metric.loadRange()
                                            > share * metric.norm(chord)))) {
                return Optional.empty();
            }
        }
        int beyond = after.indexOf(settled);
        while (beyond + 1 < after.size() && after.get(beyond + 1).unstableModes() == settled.unstableModes()) {
            beyond++;
        }
        return Optional.of(new Bracket(before, after.get(0), after.get(beyond)));
    }

    /** The point just short of where a positive function, interpolated with a change of sign, vanishes in a bracket. */
    PathPoint interpolate(Bracket bracket, double atBefore, double atAfter) {
        double width = metric.norm(bracket.before.chordTo(bracket.after));
        for (double shortOf = 1e-4; shortOf < 0.5; shortOf *= 10) {
            try {
                PathPoint found =
                        interpolate(bracket.before, bracket.after, (1 - shortOf) * atBefore / (atBefore + atAfter));
                double moved = metric.norm(bracket.before.chordTo(found));
                if (moved <= 2 * width && found.unstableModes() == from.unstableModes()) {
                    return found;
                }
            } catch (Failure tooNear) {
                // The next try keeps further away.
            }
        }
        return bracket.before;
    }

    /** Where the load turns back, by the Illinois rule on the tangent's load component. */
    PathPoint turningPoint(double[] tangentBefore, double[] tangentAfter) {
        double[] chord = from.chordTo(to);
        PathPoint[] ends = {from, to};
        double[] rates = {slope(tangentBefore), slope(tangentAfter)};
        double small = TOLERANCE * Math.max(Math.abs(rates[0]), Math.abs(rates[1]));
        double width = 1;
        double shortOf = 0;
        for (int tries = 0, lastMoved = -1; tries < MOST_TRIES && width > TOLERANCE && shortOf < 0.1; tries++) {
            double share = (1 - shortOf) * rates[0] / (rates[0] - rates[1]);
            try {
                PathPoint middle = solve(guess(ends[0], ends[1], share), metric.across(chord));
                double value = slope(stepper.tangentAt(middle, chord));
                if (Math.abs(value) <= small || middle.equilibrium().isSingular()) {
                    return middle;
                }
                int moved = value * rates[0] > 0 ? 0 : 1;
                width *= moved == 0 ? 1 - share : share;
                ends[moved] = middle;
                rates[moved] = value;
                rates[1 - moved] /= moved == lastMoved ? 2 : 1;
                lastMoved = moved;
            } catch (Failure tooNear) {
                shortOf = Math.max(1e-5, 10 * shortOf);
            }
        }
        return (ends[0].load() - ends[1].load()) * Corrector.load(tangentBefore) > 0 ? ends[0] : ends[1];
    }

    /**
     * Whether a turning point is the tip of a pitchfork. However close to that, the number of unstable modes is the same, and
     * the path is no steeper than at the step's ends. With an imperfection, two branches pass each other there instead.
     */
    boolean isPitchforkTip(PathPoint turn, double[] tangentBefore, double[] tangentAfter) {
        double[] chord = from.chordTo(to);
        double steepest = 2 * Math.max(Math.abs(slope(tangentBefore)), Math.abs(slope(tangentAfter)));
        for (double share = 0.2; share * metric.norm(chord) > NARROW / 4; share /= 4) {
            for (double side : new double[] {-share, share}) {
                try {
                    PathPoint near = solve(Vectors.combine(1, turn.point(), side, chord), metric.across(chord));
                    if (near.unstableModes() != from.unstableModes()
                            || Math.abs(slope(stepper.tangentAt(near, chord))) > steepest) {
                        return false;
                    }
                } catch (Failure e) {
                    return e.kind() != Failure.Kind.DIVERGED || share * metric.norm(chord) < NARROW;
                }
            }
        }
        // A parabola's tip lies beyond its chord by less than the chord times the slope at its ends.
        return Math.abs(turn.load() - from.load()) / metric.loadRange() <= steepest * metric.norm(chord);
    }

    /** dλ/ds, in the path's metric. */
    private double slope(double[] tangent) {
        return Corrector.load(tangent) / metric.loadRange() / metric.norm(tangent);
    }

    private PathPoint interpolate(PathPoint a, PathPoint b, double share) throws Failure {
        double[] chord = from.chordTo(to);
        return solve(guess(a, b, share), metric.isFlat(chord) ? metric.across(chord) : null);
    }

    private PathPoint solve(double[] guess, Corrector.@Nullable Plane plane) throws Failure {
        try {
            Equilibrium found = corrector.newton(guess, from.values(), plane).solve(Newton.Damping.NONE, false, 10);
            return PathPoint.at(corrector, found, from.unstableModes(), true);
        } catch (Fault e) {
            throw new Failure(e);
        }
    }

    private static double[] guess(PathPoint a, PathPoint b, double share) {
        return Vectors.combine(1, a.point(), share, a.chordTo(b));
    }
}
