package org.pleat.study.internal.cases;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import org.pleat.generator.eval.Evaluator;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.problem.Location;
import org.pleat.runtime.problem.Partials;
import org.pleat.runtime.problem.PointValues;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;

/** The derivatives of some expressions at a point: by the fields, the data, the readings, and the parameters that a design changes. */
final class Linearisation {
    private final Samplers samplers;
    private final List<Scalar> leaves;
    private final List<Model.WrittenDerivative> derivatives = new ArrayList<>();
    private final Evaluator evaluator;

    Linearisation(Model model, Samplers samplers, List<Scalar> expressions) {
        this.samplers = samplers;
        leaves = Traversal.variables(expressions).stream()
                .filter(leaf -> leaf.variable().base() instanceof Variable.Jet
                        || leaf.variable() instanceof Variable.Placeholder
                        || samplers.parameters().isActive(leaf.variable()))
                .toList();
        for (Scalar leaf : leaves) {
            expressions.forEach(expression -> derivatives.add(new Model.WrittenDerivative(
                    expression, leaf, model.calculus().derivative(expression, leaf))));
        }
        evaluator = new Evaluator(
                derivatives.stream().map(Model.WrittenDerivative::value).toList());
    }

    List<Model.WrittenDerivative> derivatives() {
        return derivatives;
    }

    /**
     * Adds those of the expressions' weighted sum.
     *
     * @param readings the values of the readings that they use
     * @param byReading takes the derivatives by those
     */
    void add(
            Location location,
            PointValues at,
            double[] weights,
            Partials sum,
            ToDoubleFunction<Variable> readings,
            ObjDoubleConsumer<Variable> byReading) {
        ToDoubleFunction<Variable> values =
                variable -> variable instanceof Variable.Position || variable instanceof Variable.Normal
                        ? CaseExpressions.coordinate(variable, location)
                        : samplers.of(variable, readings).applyAsDouble(at);
        double[] slopes = evaluator.withParameters(values).at(values);
        for (int k = 0; k < leaves.size(); k++) {
            double total = 0;
            for (int i = 0; i < weights.length; i++) {
                total += weights[i] == 0 ? 0 : weights[i] * slopes[k * weights.length + i];
            }
            Variable variable = leaves.get(k).variable().base();
            if (variable instanceof Variable.Jet jet) {
                sum.add(samplers.componentOf(jet), Derivative.along(jet.axes()), total);
            } else if (variable instanceof Variable.Parameter) {
                sum.add(samplers.parameters().handle(variable), total);
            } else {
                byReading.accept(variable, total);
            }
        }
    }
}
