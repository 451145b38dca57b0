package org.pleat.runtime.solve;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.fem.Coefficients;
import org.pleat.runtime.internal.fem.Discretisation;
import org.pleat.runtime.internal.fem.Fault;

/**
 * Follows a path with history or bounds under load control, each step starting from the last accepted one.
 *
 * <p>A step ends where the loading {@linkplain Reversals turns}. Its midpoint must lie near its chord, which a jump to another
 * branch does not. With history it must also agree with its two halves: step doubling, whose difference is O(h²).
 */
final class Increments {
    /** How far a step's midpoint may lie from its chord, as a share of the path's size. */
    private static final double BENT = 0.05;

    /** As shares of the range of the loads: the shortest step, and the one that stands for none at the start. */
    private static final double SHORTEST = 1e-6;

    private static final double INSTANT = 1e-9;

    private static final int MOST_STEPS_TO_A_VALUE = 20_000;
    private static final int PATIENCE = 15;

    private final Discretisation discretisation;
    private final Corrector corrector;
    private final LoadPath path;
    private final Consumer<Step> listener;
    private final @Nullable Eigenproblem eigenproblem;
    private final double range;
    private @Nullable Step last;
    private int reached;
    private double length = Double.POSITIVE_INFINITY;
    private double[] sizes;

    Increments(Discretisation discretisation, Corrector corrector, LoadPath path, Consumer<Step> listener) {
        this.discretisation = discretisation;
        this.corrector = corrector;
        this.path = path;
        this.listener = listener;
        eigenproblem = path.stability() == LoadPath.Watch.OFF ? null : new Eigenproblem(discretisation, corrector);
        range = path.values().stream()
                .mapToDouble(value -> Math.abs(value - path.start()))
                .max()
                .orElseThrow();
        sizes = new double[corrector.norms.fields.size()];
    }

    /** @param start finds the equilibrium at the start of the path, once the corrector has its history */
    void follow(Supplier<Equilibrium> start) {
        try {
            IncrementMemory rest = new IncrementMemory(0, length, loadBeforeStart(), new double[0], sizes);
            Coefficients.History history = rest.history(discretisation, path);
            corrector.follow(history);
            accept(start.get(), history, rest.loadBefore(), "");
            finish();
        } catch (Fault | Failure e) {
            throw ConvergenceException.on(path, last, target(), String.valueOf(e.getMessage()));
        }
    }

    void resume(Step from) {
        IncrementMemory memory = IncrementMemory.of(from.memory);
        last = from;
        reached = memory.reached();
        length = memory.length();
        sizes = memory.sizes();
        try {
            finish();
        } catch (Fault | Failure e) {
            throw ConvergenceException.on(path, last, target(), String.valueOf(e.getMessage()));
        }
    }

    /** A viscous term is 0/0 unless some time has passed, so there the rest state lies an instant before the start. */
    private double loadBeforeStart() throws Fault {
        corrector.follow(null);
        corrector.apply(path.start());
        try {
            corrector.evaluate(Corrector.point(corrector.equations.rest(), path.start()));
            return path.start();
        } catch (Fault undefined) {
            double first = path.values().stream()
                    .filter(value -> value != path.start())
                    .findFirst()
                    .orElse(path.start() + 1);
            return path.start() - INSTANT * (first - path.start());
        }
    }

    private void finish() throws Fault, Failure {
        for (int steps = 0; reached < path.values().size(); steps = here().reported() ? 0 : steps + 1) {
            if (steps == MOST_STEPS_TO_A_VALUE) {
                throw new Failure(
                        Failure.Kind.DIVERGED, "the path has not come to its next value in " + steps + " steps");
            }
            if (here().load() == target()) {
                report(
                        here().solution(),
                        here().stability().orElse(null),
                        IncrementMemory.of(here().memory).loadBefore());
            } else {
                advance();
            }
        }
    }

    private void advance() throws Fault, Failure {
        Step from = here();
        Coefficients.History history = from.solution().asHistory();
        corrector.returnTo(from.solution());
        double[] weights = corrector.equations.weightsAt(history.values());
        boolean remembers = from.solution().signature().history()
                || corrector.equations.assembler().limits().lookBack();
        double remaining = target() - from.load();
        double end = Math.abs(remaining) <= 1.3 * length
                ? target()
                : from.load() + Math.copySign(Math.min(length, Math.abs(remaining) / 2), remaining);
        end = remembers ? untilReversal(history, weights, end) : end;
        while (true) {
            double step = Math.abs(end - from.load());
            double excess;
            Failure cause = null;
            try {
                Trial trial = attempt(history, weights, end, remembers);
                excess = trial.excess;
                if (excess <= 1 || trial.countsSteps) {
                    double next =
                            trial.countsSteps ? Double.POSITIVE_INFINITY : step * Math.min(4, 0.9 / Math.sqrt(excess));
                    length = next > step ? Math.max(next, Math.min(length, 4 * next)) : next;
                    accept(trial.end, history, from.load(), trial.countsSteps ? Warnings.COUNTS_STEPS : "");
                    return;
                }
            } catch (Failure e) {
                excess = 10;
                cause = e;
            }
            if (step <= SHORTEST * range) {
                jump(history, remembers, cause);
                return;
            }
            length = step * Math.max(0.2, Math.min(0.7, 0.9 / Math.sqrt(excess)));
            end = from.load() + Math.copySign(length, remaining);
        }
    }

    private double untilReversal(Coefficients.History history, double[] weights, double end) {
        corrector.follow(history);
        try {
            double turn =
                    new Reversals(corrector, history.values(), weights).first(here().load(), end, path.breakpoints);
            return Math.min(Math.abs(turn - here().load()), Math.abs(end - turn)) > SHORTEST * range ? turn : end;
        } catch (Fault undefined) {
            // The step will fail too, and be shortened.
            return end;
        }
    }

    /**
     * @param excess its error over the tolerance
     * @param countsSteps whether repeating it at the same load moves the state on, so that shorter steps would change the model
     */
    private record Trial(Equilibrium end, double excess, boolean countsSteps) {}

    private Trial attempt(Coefficients.History history, double[] weights, double load, boolean remembers)
            throws Fault, Failure {
        double[] start = history.values();
        Equilibrium whole = solve(history, extrapolated(load), load);
        double[] end = whole.state().values();
        double[] scales = scales(Vectors.combine(1, end, -1, corrector.equations.rest()), weights);
        double middle = (here().load() + load) / 2;
        double[] chordMiddle = Vectors.combine(0.5, start, 0.5, end);
        double[] half = solve(history, chordMiddle, middle).state().values();
        double bend = Math.sqrt(Vectors.inner(
                weights, Vectors.combine(1, half, -1, chordMiddle), Vectors.combine(1, half, -1, chordMiddle)));
        double excess = bend == 0 ? 0 : bend / (BENT * size(weights));
        if (!remembers || path.stepTolerance == 1) {
            return new Trial(whole, path.stepTolerance == 1 ? 0 : excess, false);
        }
        double error =
                distance(solve(historyAt(middle, half), end, load).state().values(), end, scales);
        excess = Math.max(excess, error / path.stepTolerance);
        return new Trial(whole, excess, excess > 1 && error > 1e-6 && drift(whole, scales) > error / 4);
    }

    /** How far a step that is repeated at its own load moves on; 0 if that has no meaning, as for a viscous term. */
    private double drift(Equilibrium step, double[] scales) throws Fault {
        double[] values = step.state().values();
        try {
            return distance(
                    solve(historyAt(step.load(), values), values, step.load())
                            .state()
                            .values(),
                    values,
                    scales);
        } catch (Failure undefined) {
            return 0;
        }
    }

    /** No step is short enough. With history the state may jump, as when a crack runs. So may a free body, onto its bounds. */
    private void jump(Coefficients.History history, boolean remembers, @Nullable Failure cause) throws Fault, Failure {
        boolean free = here().solution().result().isSingular();
        if (!(remembers || free) || (cause != null && cause.kind().tellsMoreThan(Failure.Kind.SINGULAR))) {
            throw cause != null && cause.kind() != Failure.Kind.DIVERGED
                    ? cause
                    : new Failure(
                            Failure.Kind.TURNS_BACK,
                            "no equilibrium lies near the last, as at a limit point: prescribe a displacement in place of the load");
        }
        double remaining = target() - here().load();
        length = 100 * SHORTEST * range;
        double load = Math.abs(remaining) <= length ? target() : here().load() + Math.copySign(length, remaining);
        corrector.follow(history);
        Equilibrium found = new GlobalNewton(corrector, true).solve(Corrector.point(history.values(), load));
        accept(found, history, here().load(), free ? "" : Warnings.JUMPS);
    }

    private Equilibrium solve(Coefficients.History history, double[] guess, double load) throws Failure {
        corrector.follow(history);
        Failure failure;
        try {
            return newton(history, guess, load, Newton.Damping.NONE);
        } catch (Failure e) {
            failure = e;
        }
        try {
            return failure.kind() == Failure.Kind.SINGULAR
                    ? new GlobalNewton(corrector, false).solve(Corrector.point(history.values(), load))
                    : newton(history, history.values(), load, Newton.Damping.LINE_SEARCH);
        } catch (Fault e) {
            throw failure;
        }
    }

    private Equilibrium newton(Coefficients.History history, double[] guess, double load, Newton.Damping damping)
            throws Failure {
        try {
            return corrector
                    .newton(Corrector.point(guess, load), history.values(), null)
                    .solve(damping, false, PATIENCE);
        } catch (Fault e) {
            throw new Failure(e);
        }
    }

    /** The secant through the last two steps, unless the load turns or the step is much longer. */
    private double[] extrapolated(double load) {
        IncrementMemory memory = IncrementMemory.of(here().memory);
        double ratio = (load - here().load()) / (here().load() - memory.loadBefore());
        double[] values = here().solution().values();
        return ratio > 0 && ratio <= 4
                ? Vectors.combine(1, values, ratio, Vectors.combine(1, values, -1, memory.valuesBefore()))
                : values;
    }

    /** Each field's size, which a field that is zero but for rounding borrows from the others. */
    private double[] scales(double[] displacement, double[] weights) {
        double[] largest = corrector.norms.largest(displacement);
        double[] before = sizes;
        sizes = IntStream.range(0, largest.length)
                .mapToDouble(field -> Math.max(before[field], largest[field]))
                .toArray();
        double[] stiffness = corrector.norms.geometricMeans(weights);
        double floor = 1e-6
                * IntStream.range(0, sizes.length)
                        .mapToDouble(field -> Math.sqrt(stiffness[field]) * sizes[field])
                        .max()
                        .orElseThrow();
        return IntStream.range(0, sizes.length)
                .mapToDouble(field -> Math.max(sizes[field], floor / Math.sqrt(stiffness[field])))
                .toArray();
    }

    /** The weighted norm of a state in which each field has half its size everywhere. */
    private double size(double[] weights) {
        double[] sums = corrector.norms.inner(
                weights, DoubleStream.generate(() -> 1).limit(weights.length).toArray());
        return Math.sqrt(IntStream.range(0, sums.length)
                        .mapToDouble(field -> sums[field] * sizes[field] * sizes[field])
                        .sum())
                / 2;
    }

    private double distance(double[] a, double[] b, double[] scales) {
        double[] apart = corrector.norms.largest(Vectors.combine(1, a, -1, b));
        return IntStream.range(0, apart.length)
                .mapToDouble(field -> apart[field] == 0 ? 0 : apart[field] / scales[field])
                .max()
                .orElseThrow();
    }

    private Coefficients.History historyAt(double load, double[] values) throws Fault {
        return new Coefficients.History(
                discretisation.knownFields().at(path.parameters().apply(load), null), values);
    }

    private void accept(Equilibrium found, Coefficients.History history, double loadBefore, String warning)
            throws Fault, Failure {
        corrector.follow(history);
        corrector.apply(found.load());
        corrector.activateBounds(found.state());
        PathPoint point = PathPoint.at(corrector, found, 0, eigenproblem != null);
        Equilibrium told = found.load() == target() ? found : found.withoutWarnings();
        for (String sentence :
                List.of(warning, eigenproblem == null ? Warnings.unstableIncrement(point.unstableModes()) : "")) {
            told = sentence.isEmpty() ? told : told.warning(sentence);
        }
        Solution solution = Solution.of(discretisation, path.parameters().apply(found.load()), history, told);
        report(
                solution,
                eigenproblem == null ? null : eigenproblem.stability(point, Step.Kind.REGULAR, last, solution),
                loadBefore);
    }

    private void report(Solution solution, @Nullable Stability stability, double loadBefore) {
        double load = solution.result().load();
        boolean onTarget = load == target();
        reached += onTarget ? 1 : 0;
        double[] before = solution.coefficients().previous().values();
        last = new Step(
                load,
                onTarget,
                solution,
                Step.Kind.REGULAR,
                stability,
                new IncrementMemory(reached, length, loadBefore, before, sizes).toArrays());
        listener.accept(last);
    }

    private Step here() {
        return requireNonNull(last);
    }

    private double target() {
        return reached < path.values().size() ? path.values().get(reached) : Double.NaN;
    }
}
