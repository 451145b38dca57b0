package org.pleat.runtime.solve;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.solve.CriticalPoints.Bracket;

/**
 * Predictor-corrector continuation along one branch, with Rheinboldt's local parametrisation: a step fixes the load where
 * the path is steep, and the arc length where it is flat. So a limit point is located before it is claimed.
 */
final class Continuation {
    /** What the steps are for, which decides how short they are. */
    enum Purpose {
        /** To come to given loads. */
        REACH(0.5, 0.35),
        /** To draw the curve. */
        TRACE(0.3, 0.1);

        private final double largestDeviation;
        private final double goodDeviation;

        Purpose(double largestDeviation, double goodDeviation) {
            this.largestDeviation = largestDeviation;
            this.goodDeviation = goodDeviation;
        }
    }

    /**
     * What a step came upon.
     *
     * @param critical a point at, or at a bifurcation just short of, where that is
     */
    record Advance(Step.Kind kind, @Nullable PathPoint critical) {
        static final Advance REGULAR = new Advance(Step.Kind.REGULAR, null);
    }

    /** Finds a bifurcation in its bracket. */
    @FunctionalInterface
    interface Locator {
        PathPoint locate(CriticalPoints search, Bracket bracket) throws Failure;
    }

    /** In the path's metric: the longest step of a traced curve, and the shortest of all. */
    private static final double LONGEST_STEP = 0.3;

    private static final double SHORTEST_STEP = 1e-9;

    /** Branches that come closer than this are taken to cross. */
    private static final double PERFECT = 1e-6;

    /** A step that took more makes the next one shorter. */
    private static final double GOOD_FACTORISATIONS = 7;

    private static final double LARGEST_GROWTH = 4;
    private static final int MOST_TRIES = 60;
    private static final int MOST_TRIES_IF_SINGULAR = 8;

    final Corrector corrector;
    final Predictor predictor = new Predictor();

    private final Purpose purpose;
    private @Nullable Locator locator;
    private PathMetric metric;
    private PathPoint here;

    /** The next step, as a multiple of the path's tangent. */
    private double[] ahead;

    /** Sets out from an equilibrium, and first tries to change the load by {@code firstStep}. */
    Continuation(Corrector corrector, Purpose purpose, Equilibrium start, double firstStep) throws Failure {
        this.corrector = corrector;
        this.purpose = purpose;
        here = PathPoint.at(corrector, start, 0, false);
        ahead = Corrector.point(new double[start.state().values().length], firstStep);
        metric = PathMetric.startingAt(corrector.norms, here);
        moveTo(here, ahead, true);
    }

    /** Goes on from where an earlier one was. The predictor is the caller's to fill. */
    Continuation(Corrector corrector, Purpose purpose, PathPoint here, PathMetric metric, double[] ahead) {
        this.corrector = corrector;
        this.purpose = purpose;
        this.here = here;
        this.metric = metric;
        this.ahead = ahead;
    }

    /** From now on every bifurcation is located, and not only the one at which stability is lost. */
    void watch(Locator value) {
        locator = value;
    }

    PathPoint here() {
        return here;
    }

    PathMetric metric() {
        return metric;
    }

    double[] ahead() {
        return ahead;
    }

    Stepper stepper() {
        return new Stepper(corrector, metric, predictor, here, locator != null);
    }

    /** @param afresh whether the earlier points tell nothing of the path from here on */
    void moveTo(PathPoint point, double[] nextStep, boolean afresh) {
        metric = metric.reaching(
                point, corrector.equations.rest(), Vectors.combine(1, point.values(), -1, here.values()));
        here = point;
        ahead = nextStep;
        predictor.forgetAllBut(afresh ? 0 : Integer.MAX_VALUE);
        predictor.add(point.point());
    }

    /**
     * Takes one step, towards a load and not beyond it, unless that is NaN. On the way to a load, the step ends at a
     * limit point.
     */
    Advance advance(double target) throws Failure {
        if (Corrector.load(ahead) * (target - here.load()) < 0) {
            moveTo(here, Vectors.scaled(-1, ahead), true);
        }
        if (Math.abs(target - here.load()) > Discontinuities.REACHED * metric.loadRange()
                && metric.isFlat(ahead)
                && Math.abs(Corrector.load(ahead)) < 1e-14 * metric.loadRange() * metric.norm(ahead)) {
            throw new Failure(
                    Failure.Kind.SINGULAR,
                    "the path is level here to working precision, as at an asymptote: the load may exceed what the model can carry");
        }
        Stepper stepper = stepper();
        double first = Corrector.load(towards(target));
        Failure telling = null;
        for (int tries = 1; ; tries++) {
            double[] step = towards(target);
            boolean lands = Corrector.load(step) == target - here.load();
            try {
                // Beyond a kink the tangent can mislead, so every third try fixes the load in any case.
                boolean flat = metric.isFlat(step)
                        && !lands
                        && (tries % 3 != 0 || here.load() + Corrector.load(step) == here.load());
                Stepper.Trial trial = flat
                        ? stepper.along(step, Purpose.TRACE.largestDeviation)
                        : stepper.toLoad(
                                lands ? target : here.load() + Corrector.load(step), step, purpose.largestDeviation);
                double growth = growth(trial, flat, tries);
                // Values that lie close together do not shorten the steps after them.
                growth =
                        growth < 1 ? growth : Math.max(growth, flat ? 0 : Corrector.load(ahead) / Corrector.load(step));
                return accept(stepper, step, trial, growth, target);
            } catch (Failure e) {
                telling = telling == null || !telling.kind().tellsMoreThan(e.kind()) || tries < 4 ? e : telling;
            }
            ahead = Vectors.scaled(tries == 1 ? 0.5 : 0.25, step);
            boolean unresolved = !metric.isFlat(ahead) && Math.abs(Corrector.load(ahead)) < 4 * Math.ulp(here.load());
            if (tries == (here.equilibrium().isSingular() ? MOST_TRIES_IF_SINGULAR : MOST_TRIES)
                    || unresolved
                    || (metric.loadRange() > 0 && metric.norm(ahead) < SHORTEST_STEP)) {
                double last = lands ? target : here.load() + Corrector.load(step);
                // A slack membrane's stiffness under too slight a load is lost in rounding.
                double[] loads = here.equilibrium().isSingular()
                        ? DoubleStream.of(1e-9, 1e-6, 1e-3, 0.5)
                                .map(share -> here.load() + share * first)
                                .toArray()
                        : new double[] {last};
                return leap(loads, target, step, telling);
            }
        }
    }

    /** Divides what is left of the way into equal steps. */
    private double[] towards(double target) {
        double remaining = target - here.load();
        double steps = Math.ceil(remaining / Corrector.load(ahead) - 0.45);
        if (!(steps < 100)) {
            return ahead;
        }
        double change = remaining / Math.max(1, steps);
        double[] step = Vectors.scaled(change / Corrector.load(ahead), ahead);
        step[step.length - 1] = change;
        return step;
    }

    private double growth(Stepper.Trial trial, boolean flat, int tries) {
        double good = flat ? Math.min(purpose.goodDeviation, 0.15) : purpose.goodDeviation;
        double byShape = trial.kink() ? 2 : Math.max(0.5, good / trial.deviation());
        double byEffort =
                GOOD_FACTORISATIONS / Math.max(1, trial.end().equilibrium().factorisations());
        return Math.min(Math.min(byShape, Math.max(0.5, byEffort)), tries > 1 ? 1 : LARGEST_GROWTH);
    }

    private Advance accept(Stepper stepper, double[] step, Stepper.Trial trial, double growth, double target)
            throws Failure {
        PathPoint end = trial.end();
        CriticalPoints search = new CriticalPoints(corrector, metric, stepper, here, end);
        double[] next = Vectors.scaled(growth, trial.ahead());
        Advance advance = Advance.REGULAR;
        if (Corrector.load(step) * Corrector.load(next) < 0) {
            // At a limit point an eigenvalue changes its sign. At the tip of a pitchfork it only touches zero.
            boolean pitchfork = end.unstableModes() == here.unstableModes();
            if (trial.kink()) {
                throw new Failure(Failure.Kind.DIVERGED, "the path has a corner here");
            }
            PathPoint turn = search.turningPoint(step, next);
            if (pitchfork && !search.isPitchforkTip(turn, step, next)) {
                throw Failure.otherBranch();
            }
            requireShortOf(target, turn);
            advance = new Advance(pitchfork ? Step.Kind.BIFURCATION : Step.Kind.LIMIT_POINT, turn);
            if (!Double.isNaN(target)) {
                PathPoint tip = new PathPoint(
                        turn.equilibrium().factorisedAt(new double[0]), here.unstableModes(), turn.stiffness());
                double onwards = Math.copySign(0.01 * metric.loadRange(), Corrector.load(step));
                moveTo(tip, Corrector.point(new double[tip.values().length], onwards), true);
                return advance;
            }
        } else {
            requireShortOf(target, end);
            if (here.equilibrium().isSingular()) {
                advance =
                        end.unstableModes() > here.unstableModes() ? new Advance(Step.Kind.BIFURCATION, here) : advance;
            } else if (end.unstableModes() != here.unstableModes() && (locator != null || here.unstableModes() == 0)) {
                Optional<Bracket> bracket = search.bracket(metric.loadRange() == 0 || metric.norm(step) > PERFECT);
                if (bracket.isEmpty()) {
                    throw Failure.otherBranch();
                }
                advance = new Advance(
                        Step.Kind.BIFURCATION,
                        locator == null ? bracket.get().before() : locator.locate(search, bracket.get()));
                end = locator == null ? end : bracket.get().beyond();
            }
        }
        moveTo(end, next, trial.kink());
        double length = metric.norm(ahead);
        if (purpose == Purpose.TRACE && growth > 1 && length > LONGEST_STEP) {
            ahead = Vectors.scaled(Math.max(1 / growth, LONGEST_STEP / length), ahead);
        }
        return advance;
    }

    private void requireShortOf(double target, PathPoint point) throws Failure {
        if ((point.load() - target) * (target - here.load()) > 0) {
            throw new Failure(Failure.Kind.DIVERGED, "the step passes the load that was asked for");
        }
    }

    private Advance leap(double[] loads, double target, double[] step, Failure cause) throws Failure {
        Discontinuities search = new Discontinuities(corrector, metric, here);
        Optional<PathPoint> beyond =
                cause.kind() == Failure.Kind.DIVERGED ? search.beyondCorner(step, target) : Optional.empty();
        if (beyond.isPresent()) {
            Advance advance = beyond.get().unstableModes() == here.unstableModes()
                    ? Advance.REGULAR
                    : new Advance(Step.Kind.LIMIT_POINT, here);
            double[] tangent = stepper().tangentAt(beyond.get(), here.chordTo(beyond.get()));
            moveTo(beyond.get(), Vectors.scaled(0.01 / metric.norm(tangent), tangent), true);
            return advance;
        }
        Equilibrium found = search.nextState(loads, target, cause);
        double onwards = Math.copySign(
                Math.max(Math.abs(Corrector.load(step)), 0.01 * metric.loadRange()), Corrector.load(step));
        moveTo(
                PathPoint.at(corrector, found, here.unstableModes(), true),
                Corrector.point(new double[step.length - 1], onwards),
                true);
        return Advance.REGULAR;
    }
}
