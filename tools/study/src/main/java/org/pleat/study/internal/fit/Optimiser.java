package org.pleat.study.internal.fit;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;
import org.pleat.runtime.solve.ConvergenceException;
import org.pleat.runtime.text.Numbers;
import org.pleat.spec.text.InputException;
import org.pleat.study.result.UnsolvedException;

/** Levenberg and Marquardt's method, in the logarithms of the parameters that are to stay positive. */
final class Optimiser {
    private static final int MOST_TRIALS = 100;

    /** The solves are good to about 1e-9, so changes far below these are noise. */
    private static final double PARAMETER_TOLERANCE = 1e-7;

    private static final double COST_TOLERANCE = 1e-8;
    private static final double EXACT = 1e-9;

    /** A modulus that one step makes negligible has lost its derivative, and would never come back. */
    private static final double LARGEST_FACTOR = 3;

    /** A parameter whose whole value moves the curves by less than this share is as good as zero. */
    private static final double NEGLIGIBLE = 1e-6;

    private final Misfit misfit;
    private final boolean[] positive;
    private final Consumer<String> log;
    private final Misfit.Trial start;
    private Misfit.Trial best;
    private int trials;

    /** @param log takes a line for each trial */
    Optimiser(Misfit misfit, double[] start, boolean[] positive, Consumer<String> log) {
        this.misfit = misfit;
        this.positive = positive;
        this.log = log;
        this.start = misfit.at(start);
        if (!isFinite(this.start)) {
            throw new UnsolvedException("at the starting values, a measure or its derivative is not finite", null);
        }
        best = this.start;
    }

    Misfit.Trial start() {
        return start;
    }

    Misfit.Trial best() {
        return best;
    }

    int trials() {
        return trials;
    }

    /** Tells whether it converged. Either way {@link #best()} is the best that was found. */
    boolean run() {
        try {
            new LevenbergMarquardtOptimizer()
                    // The first step may change the curves by about as much as they are off.
                    .withInitialStepBoundFactor(Math.max(EXACT, start.size()) * Math.sqrt(misfit.count()))
                    .withParameterRelativeTolerance(PARAMETER_TOLERANCE)
                    .withCostRelativeTolerance(COST_TOLERANCE)
                    .optimize(new LeastSquaresBuilder()
                            .start(new double[positive.length])
                            .target(new double[misfit.count()])
                            .model(this::evaluate)
                            .parameterValidator(this::nearBest)
                            .checker((iteration, previous, current) -> current.getRMS() < EXACT)
                            .maxEvaluations(MOST_TRIALS)
                            .maxIterations(MOST_TRIALS)
                            .build());
            return true;
        } catch (MathIllegalStateException e) {
            return false;
        }
    }

    /** Whether a parameter is kept positive, and a Gauss–Newton step in it alone would take it to zero or below. */
    boolean isAtBound(int i) {
        double slope = IntStream.range(0, misfit.count())
                .mapToDouble(k -> best.jacobian()[k][i] * best.residuals()[k])
                .sum();
        double effect = best.effect(i);
        return positive[i] && best.values()[i] < start.values()[i] && slope >= best.values()[i] * effect * effect;
    }

    private RealVector nearBest(RealVector offsets) {
        RealVector near = offsets.copy();
        double reach = Math.log(LARGEST_FACTOR);
        for (int i = 0; i < positive.length; i++) {
            if (positive[i]) {
                double known = Math.log(best.values()[i] / start.values()[i]);
                near.setEntry(i, Math.max(known - reach, Math.min(known + reach, offsets.getEntry(i))));
            }
        }
        return near;
    }

    private Pair<RealVector, RealMatrix> evaluate(RealVector offsets) {
        double[] values = start.values().clone();
        Arrays.setAll(
                values, i -> positive[i] ? values[i] * Math.exp(offsets.getEntry(i)) : values[i] + offsets.getEntry(i));
        String place = Arrays.stream(values).mapToObj(Numbers::brief).collect(Collectors.joining(", "));
        String failure;
        try {
            Misfit.Trial trial = trials++ == 0 ? start : at(values);
            if (isFinite(trial)) {
                log.accept(place + ": the misfit is " + Numbers.withDigits(trial.size(), 4));
                best = trial.size() < best.size() ? trial : best;
                RealMatrix jacobian = new Array2DRowRealMatrix(trial.jacobian());
                IntStream.range(0, values.length)
                        .filter(i -> positive[i])
                        .forEach(i -> jacobian.setColumnVector(
                                i, jacobian.getColumnVector(i).mapMultiply(values[i])));
                return new Pair<>(new ArrayRealVector(trial.residuals()), jacobian);
            }
            failure = "a measure is not finite";
        } catch (InputException e) {
            failure = e.problem();
        } catch (ConvergenceException e) {
            failure = e.getMessage();
        }
        log.accept(place + ": " + failure);
        return refusal();
    }

    /**
     * The differences within a derivative have steps in proportion to the value, which are lost in rounding if it is as
     * good as zero. The Jacobian is then that at the edge of the negligible values.
     */
    private Misfit.Trial at(double[] values) {
        Misfit.Trial trial = misfit.at(values);
        double least = NEGLIGIBLE * Math.sqrt(misfit.count());
        double[] moved = values.clone();
        for (int i = 0; i < values.length; i++) {
            double size = Math.abs(values[i]);
            double first = Math.abs(start.values()[i]);
            double edge = Math.min(least / start.effect(i), first == 0 ? Double.POSITIVE_INFINITY : 1e-3 * first);
            if (size > 0 && size < edge && Double.isFinite(edge) && size * trial.effect(i) < least) {
                moved[i] = Math.copySign(edge, values[i]);
            }
        }
        return Arrays.equals(moved, values)
                ? trial
                : new Misfit.Trial(
                        values,
                        trial.curves(),
                        trial.residuals(),
                        misfit.at(moved).jacobian(),
                        trial.warnings());
    }

    /** Far worse than the start, so that the step is shortened. */
    private Pair<RealVector, RealMatrix> refusal() {
        return new Pair<>(
                new ArrayRealVector(misfit.count(), 100 * start.size()), new Array2DRowRealMatrix(start.jacobian()));
    }

    private static boolean isFinite(Misfit.Trial trial) {
        return Double.isFinite(trial.size())
                && Arrays.stream(trial.jacobian())
                        .flatMapToDouble(Arrays::stream)
                        .allMatch(Double::isFinite);
    }
}
