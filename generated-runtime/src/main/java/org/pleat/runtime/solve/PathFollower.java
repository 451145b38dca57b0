package org.pleat.runtime.solve;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.fem.Discretisation;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.solve.Continuation.Purpose;
import org.pleat.runtime.solve.LoadPath.Watch;

/** Drives a {@link Continuation} as a {@link LoadPath} asks, and turns its points into steps. */
final class PathFollower {
    /** So many steps towards one value are a crawl that will not end. */
    private static final int MOST_STEPS_TO_A_VALUE = 2000;

    private final Discretisation discretisation;
    private final Corrector corrector;
    private final LoadPath path;
    private final Consumer<Step> listener;
    private final @Nullable Eigenproblem eigenproblem;

    private @Nullable Step last;

    /** Under load control, since the last value. */
    private int steps;

    /** How many of the path's values have been reported. */
    private int reached;

    /** Whether the last point is a bifurcation, and the next step the way onto the other branch. */
    private boolean leaving;

    PathFollower(Discretisation discretisation, Corrector corrector, LoadPath path, Consumer<Step> listener) {
        this.discretisation = discretisation;
        this.corrector = corrector;
        this.path = path;
        this.listener = listener;
        eigenproblem = path.stability() == Watch.OFF ? null : new Eigenproblem(discretisation, corrector);
    }

    /** Follows the whole path from the equilibrium at its start. */
    void follow(Equilibrium first) {
        double change = path.arc != null
                ? path.arc.firstStep()
                : path.values().stream()
                        .map(value -> value - path.start())
                        .filter(difference -> difference != 0)
                        .findFirst()
                        .orElse(1.0);
        try {
            Continuation continuation = watched(new Continuation(corrector, purpose(), first, change));
            PathPoint start = continuation.here();
            report(
                    continuation,
                    start,
                    Step.Kind.REGULAR,
                    path.stability() == Watch.MONITOR ? "" : Warnings.unstable(start.unstableModes()),
                    true);
            finish(continuation);
        } catch (Failure e) {
            throw stopped(e);
        }
    }

    void resume(Step from) {
        last = from;
        PathMemory memory = new PathMemory(from.memory);
        steps = memory.steps();
        reached = memory.reached();
        leaving = memory.leaving();
        try {
            finish(watched(memory.restore(corrector, purpose(), from.solution().result())));
        } catch (Failure e) {
            throw stopped(e);
        }
    }

    private void finish(Continuation continuation) throws Failure {
        while (path.arc == null ? reached < path.values().size() : !path.endsAt(Objects.requireNonNull(last))) {
            if (steps >= (path.arc == null ? MOST_STEPS_TO_A_VALUE : path.arc.maxSteps())) {
                throw new Failure(Failure.Kind.DIVERGED, "the path has not met its end after " + steps + " steps");
            }
            if (continuation.here().load() == target() && !leaving) {
                report(continuation, continuation.here(), Step.Kind.REGULAR, "", true);
            } else {
                steps++;
                advance(continuation);
            }
        }
    }

    private void advance(Continuation continuation) throws Failure {
        PathPoint from = continuation.here();
        String warning = "";
        if (leaving) {
            leaving = false;
            new BranchSwitch(continuation, continuation.ahead()).take(target());
        } else {
            Continuation.Advance advance = continuation.advance(target());
            PathPoint critical = advance.critical();
            if (critical != null && advance.kind() == Step.Kind.LIMIT_POINT) {
                passLimitPoint(continuation, critical);
            } else if (critical != null && eigenproblem == null) {
                warning = continuation.here().unstableModes() > 0 && from.unstableModes() == 0
                        ? Warnings.passedBifurcation(path.label(critical.load(), 4))
                        : "";
            } else if (critical != null
                    && path.stability() == Watch.SWITCH
                    && from.unstableModes() == 0
                    && continuation.here().unstableModes() > 0) {
                leave(continuation, from, critical);
                return;
            } else if (critical != null) {
                report(continuation, critical, Step.Kind.BIFURCATION, "", false);
            }
        }
        if (path.stability() == Watch.SWITCH && from.unstableModes() == 0) {
            warning = Warnings.unstableBranch(continuation.here().unstableModes());
        }
        report(continuation, continuation.here(), Step.Kind.REGULAR, warning, true);
    }

    /** Under load control the path ends there, and the point is a row of the results only if stability is watched. */
    private void passLimitPoint(Continuation continuation, PathPoint limit) throws Failure {
        report(
                continuation,
                limit,
                path.arc != null || eigenproblem != null ? Step.Kind.LIMIT_POINT : Step.Kind.REGULAR,
                "",
                false);
        if (path.arc == null) {
            throw new Failure(
                    Failure.Kind.TURNS_BACK,
                    "the path turns back at a limit point here, which arc-length control can follow");
        }
    }

    private void leave(Continuation continuation, PathPoint before, PathPoint bifurcation) throws Failure {
        double[] mode =
                Objects.requireNonNull(eigenproblem).nearest(bifurcation).vector();
        double[] chord = before.chordTo(continuation.here());
        continuation.moveTo(bifurcation, chord, true);
        continuation.moveTo(bifurcation, BranchSwitch.direction(mode, chord, continuation.metric()), true);
        leaving = true;
        report(continuation, bifurcation, Step.Kind.BIFURCATION, "", true);
    }

    private void report(Continuation continuation, PathPoint point, Step.Kind kind, String warning, boolean resumable)
            throws Failure {
        boolean onTarget = kind == Step.Kind.REGULAR && resumable && point.load() == target();
        if (onTarget) {
            reached++;
            steps = 0;
        }
        // Next to a singular point, a Newton correction overstates what rounding leaves of the error.
        boolean wanted = onTarget || (path.arc != null && kind == Step.Kind.REGULAR);
        Equilibrium plain = wanted ? point.equilibrium() : point.equilibrium().withoutWarnings();
        Equilibrium equilibrium = warning.isEmpty() ? plain : plain.warning(warning);
        Solution solution;
        try {
            solution = Solution.of(discretisation, path.parameters().apply(point.load()), null, equilibrium);
        } catch (Fault e) {
            throw new Failure(e);
        }
        last = new Step(
                point.load(),
                path.arc != null || onTarget || kind != Step.Kind.REGULAR,
                solution,
                kind,
                eigenproblem == null ? null : eigenproblem.stability(point, kind, last, solution),
                resumable ? PathMemory.save(continuation, steps, reached, leaving) : List.of());
        listener.accept(last);
        corrector.forgetLoad();
    }

    private Continuation watched(Continuation continuation) {
        Eigenproblem spectrum = eigenproblem;
        if (spectrum != null) {
            continuation.watch((search, bracket) -> search.interpolate(
                    bracket,
                    Math.abs(spectrum.nearest(bracket.before()).value()),
                    Math.abs(spectrum.nearest(bracket.after()).value())));
        }
        return continuation;
    }

    private Purpose purpose() {
        return path.arc == null ? Purpose.REACH : Purpose.TRACE;
    }

    /** NaN under arc-length control, so that every comparison with it fails. */
    private double target() {
        return reached < path.values().size() ? path.values().get(reached) : Double.NaN;
    }

    private ConvergenceException stopped(Failure failure) {
        String advice =
                failure.kind() == Failure.Kind.DIVERGED && last != null && path.arc == null && eigenproblem == null
                        ? "; check the energy for a corner or a loss of stiffness here, which stability = \"monitor\" would show"
                        : "";
        return ConvergenceException.on(path, last, target(), failure.getMessage() + advice);
    }
}
