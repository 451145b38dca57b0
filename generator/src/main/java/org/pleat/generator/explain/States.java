package org.pleat.generator.explain;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.pleat.generator.eval.Evaluator;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;

/** Gives values to a model's variables: at rest with the default parameters, or at random near there. */
final class States {
    private final Map<Variable, Scalar> usual = new HashMap<>();

    States(Model model, Values values) {
        model.parameters().forEach(parameter -> put(parameter.variables(), parameter.initial()));
        for (Model.FieldEntry field : model.fields()) {
            List<Tensor> variables = values.jets(field.variables(), field.degree());
            List<Tensor> rest = values.jets(field.rest(), field.degree());
            for (int order = 0; order < variables.size(); order++) {
                put(variables.get(order), rest.get(order));
            }
        }
    }

    /** The state of rest at the origin, but for the given values. */
    ToDoubleFunction<Variable> atRest(Map<Variable, Double> given) {
        return new State(new HashMap<>(given), (variable, value) -> value);
    }

    /**
     * @param reach how far a jet may be from rest
     * @param spread the share by which a parameter may differ from its default
     */
    ToDoubleFunction<Variable> random(Random random, double reach, double spread) {
        return new State(new HashMap<>(), (variable, value) -> {
            double noise = 2 * random.nextDouble() - 1;
            if (variable instanceof Variable.Parameter) {
                return value + spread * noise * (value == 0 ? 1 : value);
            }
            return variable instanceof Variable.Jet ? value + reach * noise : 0.5 + 0.5 * reach * noise;
        });
    }

    private void put(Tensor variables, Tensor values) {
        for (int i = 0; i < variables.size(); i++) {
            usual.put(variables.get(i).variable(), values.get(i));
        }
    }

    private final class State implements ToDoubleFunction<Variable> {
        private final Map<Variable, Double> known;
        private final BiFunction<Variable, Double, Double> disturb;

        State(Map<Variable, Double> known, BiFunction<Variable, Double, Double> disturb) {
            this.known = known;
            this.disturb = disturb;
        }

        @Override
        public double applyAsDouble(Variable variable) {
            Double value = known.get(variable);
            if (value == null) {
                Scalar formula = usual.get(variable);
                value = disturb.apply(variable, formula == null ? 0 : Evaluator.evaluate(List.of(formula), this)[0]);
                known.put(variable, value);
            }
            return value;
        }
    }
}
