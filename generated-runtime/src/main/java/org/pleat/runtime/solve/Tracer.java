package org.pleat.runtime.solve;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Vectors;

/**
 * Follows a path by its arc length, locates its critical points and switches branches. It serves load control too when
 * stability is watched, and then lands on each of the path's values.
 */
final class Tracer {
    /** The angles, in radians, by which the tangent should turn in a step, and may at most. */
    private static final double GOOD_TURN = 0.1;

    private static final double LARGEST_TURN = 0.3;

    /** Relative to the length travelled: the longest step that is reported, and the first step onto a new branch. */
    private static final double LONGEST_STEP = 0.25;

    private static final double SWITCHING_STEP = 0.1;

    /** Eigenvalues that vanish within this share of the length travelled count as one multiple eigenvalue. */
    private static final double COINCIDENT = 1e-3;

    private static final int MOST_HALVINGS = 50;
    private static final double SHORTEST_STEP = 1e-8;

    private final Surveyor surveyor;
    private final ArcCorrector corrector;
    private final LoadPath path;
    private final Consumer<Step> listener;

    private @Nullable Step last;
    private double length;
    private double travelled;
    private int steps;

    /** How many of the path's values have been reported. */
    private int reached;

    /** Whether the last station is a bifurcation, whose tangent is the way onto the other branch. */
    private boolean leaving;

    Tracer(Surveyor surveyor, LoadPath path, Consumer<Step> listener) {
        this.surveyor = surveyor;
        this.corrector = surveyor.corrector;
        this.path = path;
        this.listener = listener;
    }

    /** Follows the whole path from the solution at its start. */
    void follow(Solution first) {
        double change = path.arc != null
                ? path.arc.firstStep()
                : path.values().stream()
                        .map(value -> value - path.start())
                        .filter(d -> d != 0)
                        .findFirst()
                        .orElse(1.0);
        try {
            ArcCorrector.Point point = pointOf(first, path.start());
            corrector.calibrate(point, Math.abs(change));
            Station start = surveyor.survey(point, alongLoad(point.place(), change), Math.abs(change));
            length = change / start.loadRate();
            arrive(start, Step.Kind.REGULAR, true);
            finish(start);
        } catch (Failure e) {
            throw stopped(e);
        }
    }

    void resume(Step from) {
        double[] numbers = from.memory.get(0);
        last = from;
        length = numbers[0];
        travelled = numbers[1];
        steps = (int) numbers[2];
        reached = (int) numbers[3];
        leaving = numbers[4] != 0;
        corrector.setWeights(from.memory.get(1));
        ArcCorrector.Point point = pointOf(from.solution(), from.load());
        try {
            Eigenproblem.Spectrum spectrum = leaving
                    ? null
                    : surveyor.survey(point, from.memory.get(2), length).spectrum();
            finish(new Station(point, from.memory.get(2), spectrum));
        } catch (Failure e) {
            throw stopped(e);
        }
    }

    private void finish(Station first) throws Failure {
        Station here = first;
        while (path.arc == null ? reached < path.values().size() : !path.endsAt(Objects.requireNonNull(last))) {
            if (path.arc != null && steps >= path.arc.maxSteps()) {
                throw new Failure(Failure.Kind.OTHER, "the path has not met its end after " + steps + " steps");
            }
            if (here.load() == target()) {
                arrive(here, Step.Kind.REGULAR, true);
            } else {
                here = advance(here.loadRate() * (target() - here.load()) < 0 && !leaving ? reversed(here) : here);
            }
        }
    }

    private Station advance(Station here) throws Failure {
        Station next = nextStation(here);
        Step.Kind kind = leaving ? Step.Kind.REGULAR : Surveyor.kindBetween(here, next);
        leaving = false;
        steps++;
        if (kind != Step.Kind.REGULAR) {
            Station critical = surveyor.locate(here, next);
            if (kind == Step.Kind.BIFURCATION
                    && path.stability() == LoadPath.Watch.SWITCH
                    && here.unstableModes() == 0) {
                return leave(here, critical);
            }
            arrive(critical, kind, false);
            if (kind == Step.Kind.LIMIT_POINT && path.arc == null) {
                throw turnsBack();
            }
        }
        travelled += distance(here, next);
        length *= Math.min(2, GOOD_TURN / turn(here, next));
        length = path.arc == null ? length : Math.min(length, Math.max(distance(here, next), LONGEST_STEP * travelled));
        arrive(next, Step.Kind.REGULAR, true);
        return next;
    }

    private Station nextStation(Station here) throws Failure {
        for (int halvings = 0; ; halvings++, length /= 2) {
            try {
                Station next = attempt(here);
                // Of the two ways onto a branch, load control needs one that leads towards the target.
                if (leaving && (next.load() - here.load()) * (target() - here.load()) < 0) {
                    next = attempt(reversed(here));
                    if ((next.load() - here.load()) * (target() - here.load()) < 0) {
                        throw turnsBack();
                    }
                }
                return next;
            } catch (Failure e) {
                if (e.kind() == Failure.Kind.TURNS_BACK
                        || halvings == MOST_HALVINGS
                        || length < SHORTEST_STEP * travelled) {
                    throw e;
                }
            }
        }
    }

    private Station attempt(Station here) throws Failure {
        double[] guess = Vectors.combine(1, here.place(), length, here.tangent());
        ArcCorrector.Point point =
                passesTarget(here, guess) ? land(here, guess) : corrector.correct(guess, here.tangent(), length);
        point = passesTarget(here, point.place()) && point.load() != target() ? land(here, point.place()) : point;
        double[] chord = Vectors.combine(1, point.place(), -1, here.place());
        Station next = surveyor.survey(point, chord, length);
        if (!leaving) {
            double drift = corrector.inner(chord, here.tangent()) / corrector.norm(chord);
            boolean several = Math.abs(next.unstableModes() - here.unstableModes()) > 1;
            if (!(turn(here, next) < LARGEST_TURN && drift > Math.cos(LARGEST_TURN))
                    || (several && length > COINCIDENT * travelled)) {
                length = Math.min(length, distance(here, next));
                throw new Failure(Failure.Kind.DIVERGED, "the path has a corner");
            }
        }
        return next;
    }

    private ArcCorrector.Point land(Station here, double[] beyond) throws Failure {
        double share = (target() - here.load()) / (beyond[beyond.length - 1] - here.load());
        double[] guess = Vectors.combine(1 - share, here.place(), share, beyond);
        guess[guess.length - 1] = target();
        length = Math.min(length, 2 * share * length);
        return corrector.correct(guess, alongLoad(guess, 1), length);
    }

    /** Sets out along the part of the mode that lies across the path. */
    private Station leave(Station before, Station bifurcation) throws Failure {
        double[] way = ArcCorrector.extend(bifurcation.nearestMode().vector(), 0);
        Vectors.add(-corrector.inner(way, before.tangent()), before.tangent(), way);
        Station turned =
                new Station(bifurcation.point(), Vectors.scaled(1 / corrector.norm(way), way), bifurcation.spectrum());
        travelled += distance(before, bifurcation);
        length = SWITCHING_STEP * travelled;
        leaving = true;
        arrive(turned, Step.Kind.BIFURCATION, true);
        return turned;
    }

    private void arrive(Station station, Step.Kind kind, boolean resumable) throws Failure {
        boolean onTarget = kind == Step.Kind.REGULAR && station.load() == target();
        reached += onTarget ? 1 : 0;
        double[] numbers = {length, travelled, steps, reached, leaving ? 1 : 0};
        last = new Step(
                station.load(),
                path.arc != null || onTarget || kind != Step.Kind.REGULAR,
                surveyor.solution(station),
                kind,
                surveyor.stability(station, kind, last),
                resumable ? List.of(numbers, corrector.weights(), station.tangent()) : List.of());
        listener.accept(last);
    }

    /** NaN under arc-length control, so that every comparison with it fails. */
    private double target() {
        return reached < path.values().size() ? path.values().get(reached) : Double.NaN;
    }

    /** A place within rounding of the target counts as past it. */
    private boolean passesTarget(Station here, double[] place) {
        return (place[place.length - 1] - here.load()) / (target() - here.load()) > 1 - COINCIDENT;
    }

    private double turn(Station from, Station to) {
        return Math.acos(Math.min(1, corrector.inner(from.tangent(), to.tangent())));
    }

    private double distance(Station from, Station to) {
        return corrector.norm(Vectors.combine(1, to.place(), -1, from.place()));
    }

    private ConvergenceException stopped(Failure failure) {
        String where = last == null ? "at " + path.label(path.start()) : "beyond " + path.label(last.load());
        return new ConvergenceException("no convergence " + where + ": " + failure.getMessage(), last);
    }

    private static Failure turnsBack() {
        return new Failure(Failure.Kind.TURNS_BACK, "the path turns back here, which arc-length control can follow");
    }

    private static Station reversed(Station station) {
        return new Station(station.point(), Vectors.scaled(-1, station.tangent()), station.spectrum());
    }

    private static ArcCorrector.Point pointOf(Solution solution, double load) {
        return new ArcCorrector.Point(ArcCorrector.extend(solution.values(), load), solution.result());
    }

    private static double[] alongLoad(double[] like, double change) {
        return ArcCorrector.extend(new double[like.length - 1], change);
    }
}
