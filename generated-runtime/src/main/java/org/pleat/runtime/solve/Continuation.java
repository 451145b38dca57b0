package org.pleat.runtime.solve;

import java.util.ArrayList;
import java.util.List;
import org.pleat.runtime.internal.fem.Fault;

/**
 * Carries an equilibrium along a load in steps of its own choosing. Each step starts from a polynomial through the last
 * few, and counts only if undamped Newton contracts from there at once. That is the Kantorovich condition under which
 * the equilibrium found is the only one nearby, so the path cannot jump to another branch.
 */
final class Continuation {
    /** Solves at one load from one guess, without damping. */
    @FunctionalInterface
    interface Corrector {
        Newton.Result solve(double load, double[] guess) throws Fault, Newton.Failure;
    }

    private static final int PREDICTOR_POINTS = 3;
    private static final double WANTED_CONTRACTION = 0.25;
    private static final double LARGEST_GROWTH = 3;
    private static final double SMALLEST_STEP = 1e-5;

    private final Corrector corrector;
    private final List<Double> loads = new ArrayList<>();
    private final List<double[]> states = new ArrayList<>();
    private double stepSize = Double.POSITIVE_INFINITY;

    Continuation(Corrector corrector, double load, double[] equilibrium) {
        this.corrector = corrector;
        remember(load, equilibrium);
    }

    double load() {
        return loads.get(loads.size() - 1);
    }

    /** Takes one step towards {@code target}. {@code span} is the length of the whole stretch that leads there. */
    Newton.Result advance(double target, double span) throws Newton.Failure {
        if (loads.size() > 1 && (target > load()) != (load() > loads.get(loads.size() - 2))) {
            forgetAllBut(1);
        }
        boolean wasSingular = false;
        while (true) {
            double remaining = target - load();
            double steps = Math.ceil(Math.abs(remaining) / stepSize - 0.25);
            double next = steps <= 1 ? target : load() + remaining / steps;
            double taken = Math.abs(next - load());
            Newton.Failure failure;
            try {
                Newton.Result result = corrector.solve(next, predict(next));
                stepSize = taken * growth(result.contraction());
                remember(next, result.state().values());
                return result;
            } catch (Fault fault) {
                failure = new Newton.Failure(fault.reason(), false);
            } catch (Newton.Failure e) {
                failure = e;
            }
            stepSize = taken / 2;
            if (stepSize < SMALLEST_STEP * span || (wasSingular && failure.isSingular())) {
                throw failure;
            }
            wasSingular = failure.isSingular();
        }
    }

    /** The predictor's error, and with it the contraction, grows as the step to the power of the points used. */
    private double growth(double contraction) {
        double factor = Math.pow(WANTED_CONTRACTION / contraction, 1.0 / loads.size());
        return Math.max(0.5, Math.min(LARGEST_GROWTH, factor));
    }

    private double[] predict(double load) {
        double[] last = states.get(states.size() - 1);
        double[] guess = last;
        for (int i = 0; i < states.size() - 1; i++) {
            double weight = 1;
            for (int j = 0; j < states.size(); j++) {
                weight *= j == i ? 1 : (load - loads.get(j)) / (loads.get(i) - loads.get(j));
            }
            guess = Vectors.combine(1, guess, weight, Vectors.combine(1, states.get(i), -1, last));
        }
        return guess;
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
