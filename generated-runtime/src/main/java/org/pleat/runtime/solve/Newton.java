package org.pleat.runtime.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Equations.State;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.SingularTangent;
import org.pleat.runtime.text.Numbers;

/**
 * One Newton solve. Progress is Deuflhard's contraction Θ: the length of the next correction by the same factors, over
 * that of the last. A factorisation costs several corrections, so it is kept, with {@link Anderson} acceleration, while Θ is
 * small, and renewed once near the solution, where {@link Convergence} asks for a current tangent.
 *
 * <p>With bounds it is a semismooth Newton method: the active set is mended before each factorisation.
 */
final class Newton {
    /** What becomes of a Newton step that does not contract. */
    enum Damping {
        /** It is taken whole. Thin bodies need that: a rotation stretches them at first, and the next step relieves that. */
        NONE,
        /** A {@link LineSearch} finds its length. */
        LINE_SEARCH
    }

    /** Kantorovich's bound: below it, a solution lies within two corrections. */
    private static final double FAST = 0.25;

    private static final double SLOW = 0.5;

    /** The factors are renewed when two corrections in a row contract by less. */
    private static final double STALE = 0.4;

    /** Rounding that leaves a larger relative error is reported. */
    private static final double NOTABLE = 1e-6;

    private static final int MOST_HALVINGS = 10;

    /** The edge of a contact moves by about one row of nodes with each exchange of bounds. */
    private static final int EXCHANGES_PER_ROW = 10;

    /** A point, and its state. */
    private record Iterate(double[] point, State state) {}

    private final Corrector corrector;
    private final Equations equations;
    private final Corrector.@Nullable Plane plane;
    private final Convergence test;
    private final List<Iteration> iterations = new ArrayList<>();

    private Iterate iterate;
    private double[] correction = {};
    private double[] factorisedAt = {};
    private double[] pathTangent = {};
    private Anderson acceleration = new Anderson(this::inner);
    private boolean justFactorised;
    private double lastContraction;
    private double rounding;
    private int factorisations;
    private int exchanges;

    /** Why the last step could not be taken whole, if it could not. */
    private @Nullable Fault obstacle;

    /** @throws Fault if the guess cannot be evaluated */
    Newton(Corrector corrector, Corrector.@Nullable Plane plane, Convergence test, double[] guess) throws Fault {
        this.corrector = corrector;
        this.equations = corrector.equations;
        this.plane = plane;
        this.test = test;
        iterate = new Iterate(guess, corrector.evaluate(guess));
        corrector.activateBounds(iterate.state);
    }

    /**
     * @param tryFactorsAtHand whether they may be close enough to begin with
     * @param patience how many factorisations may be spent
     */
    Equilibrium solve(Damping damping, boolean tryFactorsAtHand, int patience) throws Failure {
        try {
            if (tryFactorsAtHand) {
                takeFactors();
            } else {
                factorise();
            }
            while (iterations.size() - exchanges <= corrector.options.maxIterations()
                    && factorisations - exchanges <= patience
                    && exchanges <= EXCHANGES_PER_ROW * Math.sqrt(iterate.point.length)) {
                Equilibrium found = step(damping);
                if (found != null) {
                    if (test.hasLostTheLoads(found.state())) {
                        equations.requireRegular();
                    }
                    return found;
                }
            }
            if (obstacle == null && rounding > 0) {
                equations.requireRegular();
            }
        } catch (Fault | SingularTangent e) {
            throw new Failure(e);
        }
        throw obstacle != null
                ? new Failure(obstacle)
                : rounding > 0 ? Failure.rounding(rounding) : Failure.diverged(iterations);
    }

    private @Nullable Equilibrium step(Damping damping) throws Fault, SingularTangent, Failure {
        boolean fresh = factorisedAt == iterate.point;
        double[] values = iterate.state.values();
        boolean current = fresh
                || (factorisedAt.length > 0
                        && test.isNear(Vectors.combine(1, iterate.point, -1, factorisedAt), values, Convergence.NEAR));
        double[] step = acceleration.step(correction);
        if (!current && test.isNear(step, values, Convergence.NEAR / 2)) {
            factorise();
            return null;
        }
        double error = Math.max(
                test.relativeError(step, values),
                plane == null ? 0 : Math.abs(Corrector.load(step)) / plane.loadScale());
        iterations.add(new Iteration(error, justFactorised));
        justFactorised = false;
        Iterate trial;
        try {
            trial = moved(step, 1);
            obstacle = null;
        } catch (Fault outside) {
            obstacle = outside;
            iterate = fresh ? damped(damping, step, null) : iterate;
            factorise();
            return null;
        }
        if (!corrector.meetsBounds(trial.state)) {
            iterate = damping == Damping.NONE || contractionAt(trial) < 1
                    ? trial
                    : fresh ? damped(damping, step, trial) : iterate;
            factorise();
            return null;
        }
        if (current && test.isAccurate(error)) {
            double backwardError = test.backwardError(trial.state);
            if (test.isSmall(backwardError)) {
                return accept(trial, backwardError, step);
            }
        }
        double[] next = correctionAt(trial);
        double contraction = Math.sqrt(inner(next, next) / inner(correction, correction));
        Equilibrium stalled =
                current && !(contraction < SLOW) && liesWithinBounds(iterate) ? acceptIfOnlyRoundingIsLeft(step) : null;
        if (stalled == null) {
            proceed(damping, fresh, step, trial, next, contraction);
        }
        return stalled;
    }

    private void proceed(
            Damping damping, boolean fresh, double[] step, Iterate trial, double[] next, double contraction)
            throws Fault, SingularTangent, Failure {
        if (fresh && !(contraction < FAST)) {
            iterate = damped(damping, step, trial);
            factorise();
        } else if (!(contraction < 1)) {
            factorise();
        } else if (contraction * lastContraction > STALE || acceleration.isFull()) {
            iterate = trial;
            factorise();
        } else {
            acceleration.learn(step, correction, next);
            iterate = trial;
            correction = next;
            lastContraction = contraction;
        }
    }

    /** @param whole the whole step's end, unless that is not admissible */
    private Iterate damped(Damping damping, double[] step, @Nullable Iterate whole) throws Fault, Failure {
        if (damping == Damping.LINE_SEARCH && plane == null) {
            corrector.apply(Corrector.load(iterate.point));
            State end = new LineSearch(equations, iterate.state, Corrector.values(step)).search();
            return new Iterate(Corrector.point(end.values(), Corrector.load(iterate.point)), end);
        }
        if (whole != null) {
            return whole;
        }
        for (int halvings = 1; ; halvings++) {
            try {
                return moved(step, Math.scalb(1.0, -halvings));
            } catch (Fault outside) {
                if (halvings == MOST_HALVINGS) {
                    throw outside;
                }
            }
        }
    }

    private @Nullable Equilibrium acceptIfOnlyRoundingIsLeft(double[] step) throws Fault {
        corrector.apply(Corrector.load(iterate.point));
        OptionalDouble level = test.roundingLevel(step, iterate.state);
        rounding = level.orElse(0);
        if (level.isEmpty() || rounding > Convergence.COARSEST) {
            return null;
        }
        Equilibrium found = accept(iterate, test.backwardError(iterate.state), step);
        return rounding <= Math.max(NOTABLE, corrector.options.tolerance())
                ? found
                : found.warning(
                        "rounding limits the solution's relative accuracy to about " + Numbers.withDigits(rounding, 1));
    }

    private double contractionAt(Iterate trial) {
        double[] next = correctionAt(trial);
        return Math.sqrt(inner(next, next) / inner(correction, correction));
    }

    private boolean liesWithinBounds(Iterate at) {
        return !equations.hasBounds()
                || (equations.meetsDirichlet(at.state.values()) && corrector.meetsBounds(at.state));
    }

    private Equilibrium accept(Iterate end, double backwardError, double[] lastStep) {
        return new Equilibrium(
                end.state,
                Corrector.load(end.point),
                List.copyOf(iterations),
                backwardError,
                corrector.norms.inner(lastStep, lastStep),
                factorisedAt,
                List.of());
    }

    private Iterate moved(double[] step, double length) throws Fault {
        double[] point = Vectors.combine(1, iterate.point, length, step);
        corrector.apply(Corrector.load(point));
        try {
            return new Iterate(length == 1 ? equations.imposeDirichlet(point) : point, corrector.evaluate(point));
        } catch (Fault outside) {
            // A bound may be where the energy ceases to exist.
            if (!equations.hasBounds()) {
                throw outside;
            }
            return new Iterate(equations.project(point), corrector.evaluate(point));
        }
    }

    private void factorise() throws Fault, SingularTangent {
        corrector.apply(Corrector.load(iterate.point));
        factorisations++;
        exchanges += corrector.exchangeBounds(iterate.state) ? 1 : 0;
        justFactorised |= equations.factorise(iterate.state.values());
        factorisedAt = iterate.point;
        takeFactors();
    }

    private void takeFactors() throws Fault {
        if (plane != null) {
            pathTangent = corrector.tangent(iterate.state, Corrector.load(iterate.point), plane.loadScale());
        }
        correction = correctionAt(iterate);
        acceleration = new Anderson(this::inner);
        lastContraction = 0;
    }

    /** On a plane, the bordered system is solved by block elimination. */
    private double[] correctionAt(Iterate at) {
        double[] step = Corrector.point(equations.correction(at.state), 0);
        if (plane != null) {
            double load = Corrector.load(at.point);
            double change = -plane.normal().applyAsDouble(step) / plane.normal().applyAsDouble(pathTangent);
            // The values follow the change that the load's last bits can hold.
            Vectors.add((load + change) - load, pathTangent, step);
        }
        return step;
    }

    private double inner(double[] a, double[] b) {
        return Vectors.inner(equations.weights(), a, b);
    }
}
