package org.pleat.runtime.solve;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.SingularTangent;
import org.pleat.runtime.solve.Newton.Damping;

/**
 * Tries steps from one point of a path, and tests whether each has stayed on its branch.
 *
 * <p>On a smooth path, a step's chord differs from the linearised steps at its two ends by O(h) of its length. A jump to
 * another branch has a chord that neither explains. At a kink the chord lies between the two, and shrinks with the step.
 */
final class Stepper {
    /**
     * A step that has stayed on its branch.
     *
     * @param ahead the same step, linearised at its end
     * @param deviation how much the linearised steps differ from the chord: relatively, or as an angle
     * @param kink whether it passed only as one across a kink
     */
    record Trial(PathPoint end, double[] ahead, double deviation, boolean kink) {}

    /** A step across a kink is at most this share of the path's size. */
    static final double KINK = 3e-3;

    /** The largest relative error of the trapezoidal rule, which is O(h²). */
    private static final double TRAPEZOID = 0.3;

    /** The largest relative error of a polynomial predictor. */
    private static final double EXTRAPOLATION = 0.1;

    private static final int PATIENCE = 10;

    private final Corrector corrector;
    private final Equations equations;
    private final PathMetric metric;
    private final Predictor predictor;
    private final PathPoint from;
    private final boolean watchesStability;
    private int tries;

    /** The last try's change of the defect, the linearised step for it, and that step's length over the chord's. */
    private double[] imbalance = {};

    private double[] forward = {};
    private double overshoot = Double.NaN;

    Stepper(Corrector corrector, PathMetric metric, Predictor predictor, PathPoint from, boolean watchesStability) {
        this.corrector = corrector;
        this.equations = corrector.equations;
        this.metric = metric;
        this.predictor = predictor;
        this.from = from;
        this.watchesStability = watchesStability;
    }

    /** Natural-parameter continuation: the load is given. */
    Trial toLoad(double load, double[] direction, double largestDeviation) throws Failure {
        try {
            boolean factorsAtHand = linearise(load);
            double change = load - from.load();
            double[] guess = predictor
                    .predict(offset -> metric.innerOfValues(direction, offset), Corrector::load, change, metric)
                    .filter(this::followsHeldValues)
                    .orElseGet(() -> predictor.along(Corrector.point(forward, change), metric));
            guess[guess.length - 1] = load;
            PathPoint end = correct(guess, null, factorsAtHand);
            return judge(end, backward(end), largestDeviation);
        } catch (Fault | SingularTangent e) {
            throw new Failure(e);
        }
    }

    /** Pseudo-arc-length continuation: the step ends on the plane across {@code ahead}, through its tip. */
    Trial along(double[] ahead, double largestTurn) throws Failure {
        Corrector.Plane plane = metric.across(ahead);
        double length = metric.norm(ahead);
        Optional<double[]> predicted = predictor.predict(plane.normal(), plane.normal(), length * length, metric);
        PathPoint end = correct(predicted.orElseGet(() -> Vectors.combine(1, from.point(), 1, ahead)), plane, false);
        double[] chord = from.chordTo(end);
        double[] tangent = tangentAt(end, chord);
        double turn = metric.angle(ahead, chord) + metric.angle(chord, tangent);
        if (!(turn <= largestTurn || metric.norm(chord) <= KINK)) {
            throw offBranch();
        }
        return new Trial(end, tangent, turn, turn > largestTurn);
    }

    /** The equilibrium near a guess, on a plane or else at the guess's load. */
    PathPoint correct(double[] guess, Corrector.@Nullable Plane plane, boolean factorsAtHand) throws Failure {
        // Plain Newton can cycle among the pieces of a piecewise energy, however short the step.
        boolean damped = ++tries % 3 == 0 && plane == null;
        try {
            Equilibrium found = startFrom(guess, plane)
                    .solve(
                            damped ? Damping.LINE_SEARCH : Damping.NONE,
                            factorsAtHand,
                            damped ? 4 * PATIENCE : PATIENCE);
            return PathPoint.at(corrector, found, from.unstableModes(), watchesStability);
        } catch (Fault e) {
            throw new Failure(e);
        }
    }

    /** An extrapolation's error is known at the held values. */
    private boolean followsHeldValues(double[] guess) {
        double[] held = equations.imposeDirichlet(Corrector.values(guess).clone());
        double[] moved =
                Vectors.combine(1, equations.imposeDirichlet(from.values().clone()), -1, from.values());
        return metric.normOfValues(Vectors.combine(1, held, -1, Corrector.values(guess)))
                        <= EXTRAPOLATION * metric.normOfValues(moved)
                || metric.normOfValues(moved) == 0;
    }

    /** In place of a guess that is not admissible, Newton's method sets out from half the way to it, or from the start. */
    private Newton startFrom(double[] guess, Corrector.@Nullable Plane plane) throws Fault {
        for (double share = 1; ; share -= 0.5) {
            try {
                double[] values = Vectors.combine(1 - share, from.values(), share, Corrector.values(guess));
                return corrector.newton(Corrector.point(values, Corrector.load(guess)), from.values(), plane);
            } catch (Fault outside) {
                if (share == 0 || plane != null) {
                    throw outside;
                }
            }
        }
    }

    /** The path's tangent at the point whose factors are at hand, with the length and the sense of a chord. */
    double[] tangentAt(PathPoint point, double[] chord) throws Failure {
        if (point.equilibrium().isSingular()) {
            return chord;
        }
        try {
            double[] tangent = corrector.tangent(point.equilibrium().state(), point.load(), metric.loadRange());
            return Vectors.scaled(
                    Math.copySign(metric.norm(chord) / metric.norm(tangent), metric.inner(tangent, chord)), tangent);
        } catch (Fault e) {
            throw new Failure(e);
        }
    }

    /** Sets Newton's first step for a new load, and tells whether the start's factors are now at hand. */
    private boolean linearise(double load) throws Fault, SingularTangent {
        if (from.equilibrium().isSingular()) {
            forward = new double[from.values().length];
            // At the tip of a pitchfork the load does no work on the mode, so a slight shift gives the crossing branch.
            if (tries % 2 == 1 && metric.size() > 0) {
                double[] defect = equations.defect(corrector.evaluate(Corrector.point(from.values(), load)));
                equations.factoriseShifted(from.values(), Vectors.scaled(1e-6, equations.weights()));
                forward = equations.remove(defect);
            }
            return false;
        }
        if (imbalance.length == 0) {
            corrector.unstableModes(from.equilibrium().factorisedAt());
        }
        double[] defect = equations.defect(corrector.evaluate(Corrector.point(from.values(), load)));
        double share = imbalance.length == 0 ? Double.NaN : multiple(defect, imbalance);
        if (Double.isNaN(share) && imbalance.length > 0) {
            corrector.unstableModes(from.equilibrium().factorisedAt());
        }
        forward = Double.isNaN(share) ? equations.remove(defect) : Vectors.scaled(share, forward);
        imbalance = defect;
        return Double.isNaN(share);
    }

    /** The reverse of Newton's first step back to the start's load. */
    private double[] backward(PathPoint end) throws Fault {
        return end.equilibrium().isSingular()
                ? Vectors.combine(1, end.values(), -1, from.values())
                : Vectors.scaled(
                        -1, equations.correction(corrector.evaluate(Corrector.point(end.values(), from.load()))));
    }

    private Trial judge(PathPoint end, double[] backward, double largestDeviation) throws Failure {
        double[] chord = Vectors.combine(1, end.values(), -1, from.values());
        double[] ahead = Corrector.point(backward, end.load() - from.load());
        double length = metric.normOfValues(chord);
        if (length <= metric.noise(from, end)) {
            return new Trial(end, Corrector.point(new double[chord.length], Corrector.load(ahead)), 0, false);
        }
        if (from.equilibrium().isSingular()) {
            return new Trial(end, ahead, largestDeviation, true);
        }
        double deviation = Math.max(deviation(forward, chord), deviation(backward, chord));
        if (deviation <= largestDeviation && meetsTrapezoidalRule(chord, forward, backward)) {
            return new Trial(end, ahead, deviation, false);
        }
        double before = overshoot;
        overshoot = metric.normOfValues(forward) / length;
        boolean between = length <= 2 * Math.max(metric.normOfValues(forward), metric.normOfValues(backward));
        // A kink at the very start looks the same at every length of the step.
        boolean selfSimilar =
                Math.abs(overshoot - before) <= 0.01 * overshoot && deviation(backward, chord) < largestDeviation;
        if (between && (length <= KINK * metric.size() || selfSimilar)) {
            return new Trial(end, ahead, deviation, true);
        }
        throw offBranch();
    }

    /** As a whole, and in each field that has moved: a shallow wrinkle weighs nothing beside the stretch that makes it. */
    private boolean meetsTrapezoidalRule(double[] chord, double[] first, double[] last) {
        double[] trapezoid = Vectors.combine(0.5, first, 0.5, last);
        double[] error = Vectors.combine(1, trapezoid, -1, chord);
        double[] errors = corrector.norms.inner(error, error);
        double[] lengths = corrector.norms.inner(trapezoid, trapezoid);
        for (int field = 0; field < errors.length; field++) {
            double reach = Math.sqrt(metric.reach()[field]);
            if (reach > 0 && Math.sqrt(errors[field]) > TRAPEZOID * (Math.sqrt(lengths[field]) + 0.1 * reach)) {
                return false;
            }
        }
        return deviation(trapezoid, chord) <= TRAPEZOID;
    }

    private double deviation(double[] a, double[] b) {
        return metric.normOfValues(Vectors.combine(1, a, -1, b))
                / Math.max(metric.normOfValues(a), metric.normOfValues(b));
    }

    /** The number that takes b to a, as under proportional loading; NaN if there is none. */
    private double multiple(double[] a, double[] b) {
        double[] largest = corrector.norms.largest(a);
        int at = 0;
        for (int i = 0; i < b.length; i++) {
            at = Math.abs(b[i]) > Math.abs(b[at]) ? i : at;
        }
        double share = a[at] / b[at];
        double[] left = corrector.norms.largest(Vectors.combine(1, a, -share, b));
        for (int field = 0; field < left.length; field++) {
            if (!(left[field] <= 1e-4 * largest[field])) {
                return Double.NaN;
            }
        }
        return share;
    }

    private static Failure offBranch() {
        return new Failure(Failure.Kind.DIVERGED, "the nearest equilibrium beyond it lies far from the path's tangent");
    }
}
