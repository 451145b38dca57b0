package org.pleat.generator.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.pleat.generator.eval.Evaluator;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;

/** Evaluates a square matrix over the admissible range of one field's value. */
final class Sampler {
    private static final double SCAN_STEP = 0.01;
    private static final int SCAN_STEPS = 400;
    private static final double NOISE = 1e-12;

    /** The share of the range that is left out at each end, where stiffnesses tend to be singular. */
    private static final double MARGIN = 0.1;

    private static final int MOST_ROUND_VALUES = 7;
    private static final int SAMPLES_BETWEEN = 8;

    private final States states;
    private final int size;
    private final Evaluator entries;
    private final Evaluator requirements;

    Sampler(Model model, States states, Tensor matrix) {
        this.states = states;
        this.size = matrix.shape().get(0);
        ToDoubleFunction<Variable> defaults = states.atRest(Map.of());
        this.entries = new Evaluator(matrix.entries()).withParameters(defaults);
        this.requirements = new Evaluator(model.requirements().stream()
                        .map(Model.Requirement::condition)
                        .toList())
                .withParameters(defaults);
    }

    /** Without a variable, the one sample at rest. */
    List<Stiffness.Sample> along(Optional<Scalar> variable) {
        if (variable.isEmpty()) {
            return List.of(new Stiffness.Sample(0, true, matrix(Map.of())));
        }
        Variable argument = variable.get().variable();
        double rest = states.atRest(Map.of()).applyAsDouble(argument);
        double low = limit(argument, rest, -SCAN_STEP);
        double high = limit(argument, rest, SCAN_STEP);
        if (!(low < high)) {
            return List.of(new Stiffness.Sample(rest, true, matrix(Map.of())));
        }
        double margin = MARGIN * (high - low);
        double step = roundStep((high - low - 2 * margin) / (MOST_ROUND_VALUES - 1)) / SAMPLES_BETWEEN;
        List<Stiffness.Sample> samples = new ArrayList<>();
        long first = (long) Math.ceil((low + margin) / step);
        for (int i = 0; i <= (high - low - 2 * margin) / step - 1; i++) {
            double value = (first + i) * step;
            samples.add(
                    new Stiffness.Sample(value, (first + i) % SAMPLES_BETWEEN == 0, matrix(Map.of(argument, value))));
        }
        return List.copyOf(samples);
    }

    /** The last admissible value in one direction, or one unit from rest if the scan finds no end. */
    private double limit(Variable argument, double rest, double step) {
        for (int i = 1; i <= SCAN_STEPS; i++) {
            ToDoubleFunction<Variable> state = states.atRest(Map.of(argument, rest + i * step));
            if (Arrays.stream(requirements.at(state)).anyMatch(holds -> holds == 0)
                    || !Arrays.stream(entries.at(state)).allMatch(Double::isFinite)) {
                return rest + (i - 1) * step;
            }
        }
        return rest + Math.signum(step);
    }

    /** The least round number that is not below a bound. */
    private static double roundStep(double bound) {
        double decade = Math.pow(10, Math.floor(Math.log10(bound)));
        return DoubleStream.of(1, 1.5, 2, 2.5, 5)
                .map(m -> m * decade)
                .filter(step -> step >= bound)
                .findFirst()
                .orElse(10 * decade);
    }

    /** Sets rounding noise to zero. Kᵢⱼ is compared with √|Kᵢᵢ Kⱼⱼ|, since the components may have different units. */
    private double[][] matrix(Map<Variable, Double> given) {
        double[] flat = entries.at(states.atRest(given));
        double largest = Arrays.stream(flat).map(Math::abs).max().orElseThrow();
        double[][] matrix = new double[size][size];
        for (int i = 0; i < flat.length; i++) {
            double diagonal = Math.sqrt(Math.abs(flat[i / size * (size + 1)] * flat[i % size * (size + 1)]));
            boolean noise = Math.abs(flat[i]) < NOISE * diagonal || Math.abs(flat[i]) < 1e-3 * NOISE * largest;
            matrix[i / size][i % size] = noise ? 0 : flat[i];
        }
        return matrix;
    }
}
