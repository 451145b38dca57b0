package org.pleat.runtime.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.solve.Newton.Factors;

/**
 * Carries an equilibrium along a load, in steps of its own choosing that stay on one branch.
 *
 * <p>A step counts only if Newton converges without a line search. If it lands far from where the last step pointed, or
 * changes the sign of the tangent's determinant, it is halved. A bend in the path then leaves a smaller surprise, and is
 * passed; a jump to another branch leaves the same one, and is refused.
 */
final class Continuation {
    /** Solves at one load from one guess, without a line search. {@code last} marks the step that reaches the target. */
    @FunctionalInterface
    interface Corrector {
        Newton.Result solve(double load, double[] guess, Factors atHand, boolean last) throws Fault, Failure;
    }

    private static final int PREDICTOR_POINTS = 3;

    /** A parabola is trusted while it leaves its chord by less than this share of the step. */
    private static final double TRUSTED_CURVATURE = 0.2;

    /** A step that starts with less than this relative error goes nowhere, and its direction is noise. */
    private static final double STANDSTILL = 1e-6;

    private static final double LARGEST_GROWTH = 4;
    private static final double SMALLEST_STEP = 1e-5;
    private static final double SMALLER_SURPRISE = 0.7;

    private final Corrector corrector;
    private final ToDoubleFunction<double[]> norm;
    private final List<Double> loads = new ArrayList<>();
    private final List<double[]> states = new ArrayList<>();
    private double stepSize = Double.POSITIVE_INFINITY;
    private int determinantSign;

    Continuation(
            Corrector corrector,
            ToDoubleFunction<double[]> norm,
            double load,
            double[] equilibrium,
            int determinantSign) {
        this.corrector = corrector;
        this.norm = norm;
        this.determinantSign = determinantSign;
        remember(load, equilibrium);
    }

    double load() {
        return loads.get(loads.size() - 1);
    }

    /** All that {@link #recall} needs in order to go on alike. */
    List<double[]> memory() {
        List<double[]> memory = new ArrayList<>(List.of(
                new double[] {stepSize, determinantSign},
                loads.stream().mapToDouble(load -> load).toArray()));
        memory.addAll(states.subList(0, states.size() - 1));
        return memory;
    }

    /** Puts the past behind the one equilibrium that this started with. */
    void recall(List<double[]> memory) {
        stepSize = memory.get(0)[0];
        determinantSign = (int) memory.get(0)[1];
        loads.clear();
        Arrays.stream(memory.get(1)).forEach(loads::add);
        states.addAll(0, memory.subList(2, memory.size()));
    }

    /** Takes one step towards {@code target}. {@code span} is the length of the whole stretch that leads there. */
    Newton.Result advance(double target, double span) throws Failure {
        if (lastStep() * (target - load()) < 0) {
            forgetAllBut(1);
        }
        double earlierSurprise = 0;
        Failure failure = null;
        while (true) {
            double remaining = target - load();
            double steps = Math.ceil(Math.abs(remaining) / stepSize - 0.25);
            double next = steps <= 1 ? target : load() + remaining / steps;
            double taken = Math.abs(next - load());
            Failure before = failure;
            try {
                Newton.Result result = correct(next, next == target, failure == null);
                double surprise = surprise(next, result);
                if (surprise <= SMALLER_SURPRISE * earlierSurprise) {
                    stepSize = taken * Math.min(growth(result), failure == null ? LARGEST_GROWTH : 1);
                    determinantSign = result.determinantSign();
                    remember(next, result.state().values());
                    return result;
                }
                earlierSurprise = surprise;
                failure = new Failure(Failure.Kind.DIVERGED, "the next equilibrium lies on another branch");
            } catch (Failure e) {
                failure = e;
            }
            stepSize = taken / 2;
            boolean staysSingular =
                    before != null && before.kind() == Failure.Kind.SINGULAR && failure.kind() == Failure.Kind.SINGULAR;
            if (stepSize < SMALLEST_STEP * span || staysSingular) {
                throw failure;
            }
        }
    }

    /** Where the polynomial is in doubt or not admissible, Newton's first step from the last state predicts. */
    private Newton.Result correct(double load, boolean last, boolean firstTry) throws Failure {
        double[] here = predict(load, 1);
        try {
            if (states.size() == PREDICTOR_POINTS) {
                double[] line = predict(load, PREDICTOR_POINTS - 1);
                double[] curve = predict(load, PREDICTOR_POINTS);
                if (distance(curve, line) < TRUSTED_CURVATURE * distance(line, here)) {
                    try {
                        return corrector.solve(load, curve, firstTry ? Factors.NEARBY : Factors.USELESS, last);
                    } catch (Fault e) {
                        return corrector.solve(load, here, Factors.USELESS, last);
                    }
                }
            }
            return corrector.solve(load, here, firstTry ? Factors.CURRENT : Factors.USELESS, last);
        } catch (Fault e) {
            throw new Failure(e);
        }
    }

    private double distance(double[] a, double[] b) {
        return norm.applyAsDouble(Vectors.combine(1, a, -1, b));
    }

    /** How far a suspicious step landed from the line through the last two states; 0 if it is not suspicious. */
    private double surprise(double load, Newton.Result result) {
        double[] expected = predict(load, Math.min(2, states.size()));
        double miss = distance(result.state().values(), expected);
        double move = distance(expected, predict(load, 1));
        boolean far = move > 0
                && miss > move
                && !result.iterations().isEmpty()
                && result.iterations().get(0).error() > STANDSTILL;
        return far || result.determinantSign() * determinantSign < 0 ? miss : 0;
    }

    private static double growth(Newton.Result result) {
        long effort = result.factorisations();
        return effort <= 2 ? LARGEST_GROWTH : effort <= 4 ? 1.25 : 0.75;
    }

    /** The polynomial through the last so many states. */
    private double[] predict(double load, int points) {
        int count = states.size();
        double[] last = states.get(count - 1);
        double[] guess = last;
        for (int i = count - points; i < count - 1; i++) {
            double weight = 1;
            for (int j = count - points; j < count; j++) {
                weight *= j == i ? 1 : (load - loads.get(j)) / (loads.get(i) - loads.get(j));
            }
            guess = Vectors.combine(1, guess, weight, Vectors.combine(1, states.get(i), -1, last));
        }
        return guess;
    }

    private double lastStep() {
        return loads.size() < 2 ? 0 : load() - loads.get(loads.size() - 2);
    }

    private void remember(double load, double[] state) {
        loads.add(load);
        states.add(state);
        forgetAllBut(PREDICTOR_POINTS);
    }

    private void forgetAllBut(int count) {
        while (loads.size() > count) {
            loads.remove(0);
            states.remove(0);
        }
    }
}
