package org.pleat.generator.explain;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.generator.eval.Evaluator;
import org.pleat.generator.form.Defaults;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;

/** Evaluates a model at rest with the default parameters, or at random states near there, where formulas are compared. */
final class States {
    private static final int STATES = 32;
    private static final int FEWEST_STATES = 4;
    private static final double TOLERANCE = 1e-8;
    private static final double[] REACHES = {2, 0.7, 0.3, 0.1};

    private final Defaults defaults;

    States(Model model) {
        defaults = new Defaults(model);
    }

    /** The state of rest at the origin, but for the given values. */
    ToDoubleFunction<Variable> atRest(Map<Variable, Double> given) {
        return defaults.varied(given::getOrDefault);
    }

    /**
     * @param reach how far a jet may be from rest
     * @param spread the share by which a parameter may differ from its default
     */
    ToDoubleFunction<Variable> random(Random random, double reach, double spread) {
        return defaults.varied((variable, value) -> {
            double noise = 2 * random.nextDouble() - 1;
            if (variable.base() instanceof Variable.Parameter || (variable.has(Variable.Tag.DATA) && value != 0)) {
                return value + spread * noise * (value == 0 ? 1 : value);
            }
            return variable.base() instanceof Variable.Jet ? value + reach * noise : 0.5 + 0.5 * reach * noise;
        });
    }

    /**
     * Whether two tensors agree at every state at which both are finite, and there are at least four such states.
     *
     * @param source what they were derived from; 10⁻⁵ of its magnitude is added to the scale of the tolerance
     */
    boolean agree(Tensor formula, Tensor expected, Scalar source) {
        if (formula.equals(expected) || !formula.shape().equals(expected.shape())) {
            return formula.equals(expected);
        }
        int size = formula.size();
        Evaluator evaluator = new Evaluator(Stream.of(formula.entries(), expected.entries(), List.of(source))
                .flatMap(List::stream)
                .toList());
        Random random = new Random(1);
        int compared = 0;
        for (int i = 0; i < STATES; i++) {
            // Parameters are perturbed, since defaults of 0 and 1 hide mistakes. Every third state keeps the defaults,
            // since a parameter that selects a branch may be valid only there.
            ToDoubleFunction<Variable> state = random(random, REACHES[i % REACHES.length], i % 3 == 0 ? 0 : 0.2);
            double[] all = evaluator.withParameters(state).at(state);
            if (Arrays.stream(all).allMatch(Double::isFinite)) {
                double scale =
                        Arrays.stream(all, 0, 2 * size).map(Math::abs).max().orElseThrow()
                                + 1e-5 * Math.abs(all[2 * size]);
                if (IntStream.range(0, size).anyMatch(k -> Math.abs(all[k] - all[size + k]) > TOLERANCE * scale)) {
                    return false;
                }
                compared++;
            }
        }
        return compared >= FEWEST_STATES;
    }
}
