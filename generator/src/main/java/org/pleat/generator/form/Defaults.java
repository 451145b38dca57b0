package org.pleat.generator.form;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.pleat.generator.eval.Evaluator;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;

/** What a model's variables are when nothing is given: parameters and data have their defaults, and the unknowns are at rest. */
public record Defaults(Model model) {
    /**
     * Values that are each worked out once, from those that they depend on.
     *
     * @param change takes a variable and its usual value, which is 0 if it has none, and gives its value
     */
    public ToDoubleFunction<Variable> varied(ToDoubleBiFunction<Variable, Double> change) {
        Map<Variable, Double> known = new HashMap<>();
        return new ToDoubleFunction<>() {
            @Override
            public double applyAsDouble(Variable variable) {
                Double value = known.get(variable);
                if (value == null) {
                    value = change.applyAsDouble(variable, Evaluator.evaluate(List.of(formula(variable)), this)[0]);
                    known.put(variable, value);
                }
                return value;
            }
        };
    }

    /** A variable's usual value, in terms of the parameters and the position. */
    public Scalar formula(Variable variable) {
        Graph graph = model.graph();
        if (variable.has(Variable.Tag.RATE)) {
            return graph.zero();
        } else if (variable.base() instanceof Variable.Parameter parameter) {
            return variable.has(Variable.Tag.PREVIOUS)
                    ? graph.variable(parameter)
                    : model.parameters().stream()
                            .filter(entry -> entry.name().equals(parameter.name()))
                            .map(entry -> entry.initial().get(parameter.component()))
                            .findFirst()
                            .orElse(graph.zero());
        } else if (variable.base() instanceof Variable.Jet jet) {
            Scalar value = Stream.concat(model.fields().stream(), model.data().stream())
                    .filter(field -> field.name().equals(jet.field()))
                    .map(field -> field.rest().get(jet.component()))
                    .findFirst()
                    .orElse(graph.zero());
            for (int axis : jet.axes()) {
                value = model.calculus().derivative(value, graph.variable(new Variable.Position(axis)));
            }
            return value;
        }
        return variable.base() instanceof Variable.Position position && variable.has(Variable.Tag.ACROSS)
                ? graph.variable(position)
                : graph.zero();
    }
}
