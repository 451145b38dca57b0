package org.pleat.runtime.solve;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Numbers;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.solve.Equations.Singular;
import org.pleat.runtime.solve.Equations.State;

/**
 * One Newton solve. Progress is judged by Deuflhard's natural monotonicity test: the next correction, taken with the
 * same factorisation, must be shorter than this one. That needs no energy, which the incomplete scheme lacks, and is
 * blind to the scale of the equations. While corrections shrink fast, the factorisation is kept.
 */
final class Newton {
    /** What to do when a full step makes no progress. */
    enum Retreat {
        /** Search along the step. This finds some equilibrium, not necessarily the nearest. */
        SHORTEN_STEP,
        /** Give up, so that the caller can choose a smaller load step and stay on its branch. */
        GIVE_UP
    }

    /** Why a solve ended without an equilibrium. */
    static final class Failure extends Exception {
        private final boolean singular;

        Failure(String reason, boolean singular) {
            super(reason, null, false, false);
            this.singular = singular;
        }

        boolean isSingular() {
            return singular;
        }
    }

    /**
     * A converged solve.
     *
     * @param contraction the second correction's length over the first's: how hard the solve was
     */
    record Result(State state, List<Iteration> iterations, double contraction) {}

    static final String DIVERGES = "Newton's corrections do not shrink";

    private static final double KEEP_FACTORS_BELOW = 0.15;
    private static final double SLOW = 0.5;
    private static final double SHORTEST_STEP = 1e-4;
    private static final double PROBE = 1000;

    private final Equations equations;
    private final FieldErrors errors;
    private final SolverOptions options;
    private final double unit;
    private final Retreat retreat;
    private final List<Iteration> iterations = new ArrayList<>();
    private double firstContraction = Double.NaN;

    /** @param unit a size that constants inside the energy, such as the 1 of {@code 1 + grad(u)}, stand for */
    Newton(Equations equations, FieldErrors errors, SolverOptions options, double unit, Retreat retreat) {
        this.equations = equations;
        this.errors = errors;
        this.options = options;
        this.unit = unit;
        this.retreat = retreat;
    }

    /** @throws Fault if the guess itself cannot be evaluated */
    Result solve(double[] guess) throws Fault, Failure {
        State state = equations.evaluate(guess);
        try {
            equations.factorise(state);
        } catch (Singular e) {
            if (equations.isRoundingNoise(state, 0)) {
                return result(state);
            }
            throw new Failure(String.valueOf(e.getMessage()), true);
        }
        try {
            return iterate(state);
        } catch (Fault | Singular e) {
            throw new Failure(String.valueOf(e.getMessage()), false);
        }
    }

    private Result iterate(State start) throws Fault, Singular, Failure {
        double[] leastScale = errors.distances(start.values(), equations.rest());
        State state = start;
        double[] step = equations.correction(state);
        boolean fresh = true;
        while (true) {
            double error = errors.relative(step, state.values(), equations.rest(), leastScale);
            iterations.add(new Iteration(error, fresh));
            if (error <= options.tolerance()) {
                return result(state);
            }
            if (iterations.size() > options.maxIterations()) {
                throw new Failure(
                        "after " + options.maxIterations() + " iterations the relative error is still "
                                + Numbers.brief(error),
                        false);
            }
            Trial trial = attempt(state, step, 1);
            if (Double.isNaN(firstContraction)) {
                firstContraction = trial.contraction();
            }
            if (trial.contraction() > SLOW && stalledByRounding(state, step)) {
                firstContraction = iterations.size() == 1 ? 0 : firstContraction;
                return result(trial.state());
            }
            if (fresh && !trial.progresses()) {
                trial = search(state, step, trial);
            }
            state = trial.progresses() ? trial.state() : state;
            fresh = trial.length() < 1 || !(trial.contraction() < KEEP_FACTORS_BELOW);
            if (fresh) {
                equations.factorise(state);
            }
            step = fresh ? equations.correction(state) : trial.next();
        }
    }

    /** A step of some length, and the correction that would follow it. One that could not be evaluated has a fault. */
    private record Trial(
            double length,
            State state,
            double[] next,
            double contraction,
            @Nullable Fault fault) {
        boolean progresses() {
            return contraction <= 1 - length / 4;
        }
    }

    private Trial attempt(State from, double[] step, double length) {
        double[] values = Vectors.combine(1, from.values(), length, step);
        try {
            State state = equations.evaluate(length == 1 ? equations.snapHeld(values) : values);
            double[] next = equations.correction(state);
            return new Trial(length, state, next, equations.norm(next) / equations.norm(step), null);
        } catch (Fault fault) {
            return new Trial(length, from, step, Double.POSITIVE_INFINITY, fault);
        }
    }

    private Trial search(State from, double[] step, Trial full) throws Failure {
        Trial trial = full;
        while (!trial.progresses()) {
            if (retreat == Retreat.GIVE_UP || trial.length() < SHORTEST_STEP) {
                throw new Failure(trial.fault() != null ? trial.fault().reason() : DIVERGES, false);
            }
            trial = attempt(from, step, trial.length() / 2);
        }
        return trial;
    }

    /**
     * Whether the state is as good as rounding allows. A tiny residual alone does not show that, since a smooth error of
     * a fourth-order problem leaves one too. But if the equations are also linear over a far longer step, nothing else
     * can have kept this one from succeeding.
     */
    private boolean stalledByRounding(State state, double[] step) {
        if (!equations.isRoundingNoise(state, unit)) {
            return false;
        }
        Trial far = attempt(state, step, PROBE);
        return equations.norm(Vectors.combine(1, far.next(), PROBE, step)) < PROBE / 10 * equations.norm(step);
    }

    private Result result(State state) {
        return new Result(state, List.copyOf(iterations), Double.isNaN(firstContraction) ? 0 : firstContraction);
    }
}
