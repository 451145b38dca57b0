package org.pleat.runtime.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Numbers;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Equations.Singular;
import org.pleat.runtime.internal.fem.Equations.State;
import org.pleat.runtime.internal.fem.Fault;

/**
 * One Newton solve. Progress is judged by the lengths of the corrections, as Deuflhard does. That needs no energy,
 * which the incomplete scheme lacks, and is blind to the scale of the equations. A factorisation costs a dozen
 * corrections, so it is kept, with {@link Anderson} acceleration, for as long as they shrink fast.
 */
final class Newton {
    /** What to do when a full step makes no progress. */
    enum Retreat {
        /** Search along the step. This finds some equilibrium, not necessarily the nearest. */
        SHORTEN_STEP(1e-4, Integer.MAX_VALUE),
        /** Give up, so that the caller can choose a smaller load step and stay on its branch. */
        GIVE_UP(0.25, 6);

        private final double shortestStep;
        private final int mostFactorisations;

        Retreat(double shortestStep, int mostFactorisations) {
            this.shortestStep = shortestStep;
            this.mostFactorisations = mostFactorisations;
        }
    }

    /** What the factorisation at hand is worth at the guess. */
    enum Factors {
        /** Nothing. */
        USELESS,
        /** It may be close enough to keep. */
        NEARBY,
        /** It served to converge to this very state, so it stands in for the tangent there. */
        CURRENT
    }

    /** A converged solve, and the sign of the last tangent's determinant, or 0 if that was singular. */
    record Result(State state, List<Iteration> iterations, int determinantSign) {
        long factorisations() {
            return iterations.stream().filter(Iteration::factorised).count();
        }
    }

    /** A step of some length, and the correction that would follow it with the same factorisation. */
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

    private static final double FAST = 0.3;
    private static final double SLOW = 0.5;
    private static final double HARMFUL = 2;
    private static final double PROBE = 1000;

    private final Equations equations;
    private final FieldErrors errors;
    private final SolverOptions options;
    private final Retreat retreat;
    private final List<Iteration> iterations = new ArrayList<>();

    private State state;
    private double[] correction = {};
    private Anderson acceleration;
    private int factorisations;
    private int stepsOnFactors;
    private double lastContraction = 1;
    private boolean justFactorised;

    /** @throws Fault if the guess cannot be evaluated */
    Newton(Equations equations, FieldErrors errors, SolverOptions options, Retreat retreat, double[] guess)
            throws Fault {
        this.equations = equations;
        this.errors = errors;
        this.options = options;
        this.retreat = retreat;
        state = equations.evaluate(guess);
        acceleration = new Anderson(equations::inner);
    }

    /** @throws Fault if the guess has no tangent */
    Result solve(Factors atHand) throws Fault, Failure {
        try {
            if (atHand == Factors.USELESS || !equations.hasFactors()) {
                factoriseAt(state);
            } else {
                correction = equations.correction(state);
                stepsOnFactors = atHand == Factors.CURRENT ? 0 : 2;
            }
        } catch (Singular e) {
            if (equations.isRoundingNoise(state, 0)) {
                return new Result(state, List.of(), 0);
            }
            throw new Failure(Failure.Kind.SINGULAR, String.valueOf(e.getMessage()));
        }
        try {
            iterate();
            return new Result(state, List.copyOf(iterations), equations.determinantSign());
        } catch (Fault | Singular e) {
            throw new Failure(e);
        }
    }

    private void iterate() throws Fault, Singular, Failure {
        double[] leastScale = errors.distances(state.values(), equations.rest());
        while (true) {
            double[] step = acceleration.step(correction);
            double error = errors.relative(step, state.values(), equations.rest(), leastScale);
            iterations.add(new Iteration(error, justFactorised));
            justFactorised = false;
            if (error <= options.tolerance()) {
                return;
            }
            if (iterations.size() > options.maxIterations()) {
                throw new Failure(
                        Failure.Kind.OTHER,
                        "after " + options.maxIterations() + " iterations the relative error is still "
                                + Numbers.brief(error));
            }
            Trial trial = attempt(step, 1);
            if (trial.contraction() > FAST && stalledByRounding()) {
                return;
            }
            if (stepsOnFactors == 0 && !(trial.contraction() < FAST)) {
                takeNewtonStep(trial);
            } else {
                keepFactors(step, trial);
            }
        }
    }

    private void keepFactors(double[] step, Trial trial) throws Fault, Singular, Failure {
        boolean slow = stepsOnFactors > 1 && trial.contraction() * lastContraction > SLOW * SLOW;
        if (!(trial.contraction() < HARMFUL)) {
            factoriseAt(state);
        } else if (slow || acceleration.isFull()) {
            factoriseAt(trial.state());
        } else {
            acceleration.learn(step, correction, trial.next());
            state = trial.state();
            correction = trial.next();
            lastContraction = trial.contraction();
            stepsOnFactors++;
        }
    }

    /**
     * A step that the old tangent calls bad gets a second opinion from the new one. When a flat sheet first sags it is
     * stretched, and the old tangent cannot know that sliding in the plane will relieve that.
     */
    private void takeNewtonStep(Trial full) throws Fault, Singular, Failure {
        State from = state;
        double[] step = correction;
        Trial trial = shortenUntil(full, candidate -> candidate.fault() == null);
        try {
            factoriseAt(trial.state());
            if (trial.progresses() || equations.norm(correction) < (1 - trial.length() / 2) * equations.norm(step)) {
                return;
            }
        } catch (Fault | Singular e) {
            if (retreat == Retreat.GIVE_UP) {
                throw e;
            }
        }
        if (retreat == Retreat.GIVE_UP) {
            throw Failure.diverged();
        }
        factoriseAt(from);
        factoriseAt(shortenUntil(attempt(correction, trial.length() / 2), Trial::progresses)
                .state());
    }

    private Trial shortenUntil(Trial first, Predicate<Trial> acceptable) throws Failure {
        Trial trial = first;
        while (!acceptable.test(trial)) {
            if (trial.length() <= retreat.shortestStep) {
                throw trial.fault() != null ? new Failure(trial.fault()) : Failure.diverged();
            }
            trial = attempt(correction, trial.length() / 2);
        }
        return trial;
    }

    private void factoriseAt(State next) throws Fault, Singular, Failure {
        if (++factorisations > retreat.mostFactorisations) {
            throw Failure.diverged();
        }
        justFactorised |= equations.factorise(next);
        state = next;
        correction = equations.correction(next);
        acceleration = new Anderson(equations::inner);
        stepsOnFactors = 0;
    }

    private Trial attempt(double[] step, double length) {
        double[] values = Vectors.combine(1, state.values(), length, step);
        try {
            State reached = equations.evaluate(length == 1 ? equations.snapHeld(values) : values);
            double[] next = equations.correction(reached);
            return new Trial(length, reached, next, equations.norm(next) / equations.norm(correction), null);
        } catch (Fault fault) {
            return new Trial(length, state, correction, Double.POSITIVE_INFINITY, fault);
        }
    }

    /**
     * Whether the state is as good as rounding allows. A tiny residual alone does not show that, since a smooth error of
     * a fourth-order problem leaves one too. But if the equations are also linear over a far longer step, nothing else
     * can have kept the last one from succeeding.
     */
    private boolean stalledByRounding() {
        if (!equations.isRoundingNoise(state, errors.unit())) {
            return false;
        }
        double[] beyond = attempt(correction, PROBE).next();
        return equations.norm(Vectors.combine(1, beyond, PROBE, correction)) < PROBE / 10 * equations.norm(correction);
    }
}
