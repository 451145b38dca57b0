package org.pleat.study.internal.cases;

import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.pleat.generator.eval.Evaluator;
import org.pleat.runtime.problem.DifferentiableData;
import org.pleat.runtime.problem.Location;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Partials;
import org.pleat.runtime.problem.PointValues;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;

/** The data of a condition, as an expression in the position, the normal, the parameters and the known fields. */
final class WrittenData implements DifferentiableData {
    private final Model model;
    private final Samplers samplers;
    private final List<Scalar> components;
    private final List<Scalar> leaves;
    private final Evaluator evaluator;
    private final boolean uniform;
    private final @Nullable BiFunction<Location, PointValues, double[]> ofKnownFields;
    private @Nullable Parameters prepared;
    private @Nullable Linearisation linearisation;

    WrittenData(Model model, Samplers samplers, List<Scalar> components) {
        this.model = model;
        this.samplers = samplers;
        this.components = components;
        leaves = Traversal.variables(components);
        evaluator = new Evaluator(components);
        boolean known =
                leaves.stream().anyMatch(leaf -> leaf.dependsOnKnownFields() || leaf.uses(Variable.Tag.PREVIOUS));
        ofKnownFields = known ? samplers.of(components, variable -> Double.NaN) : null;
        uniform = !known && components.stream().allMatch(Scalar::isUniform);
    }

    @Override
    public double[] at(Location location, Parameters current) {
        if (!current.equals(prepared)) {
            evaluator.withParameters(
                    variable -> current.get(samplers.parameters().handle(variable)));
            prepared = current;
        }
        return evaluator.at(variable -> CaseExpressions.coordinate(variable, location));
    }

    @Override
    public double[] at(Location location, PointValues known) {
        return ofKnownFields == null ? at(location, known.parameters()) : ofKnownFields.apply(location, known);
    }

    @Override
    public boolean isUniform() {
        return uniform;
    }

    @Override
    public boolean dependsOnParameters() {
        return leaves.stream().anyMatch(Scalar::isUniform);
    }

    @Override
    public boolean isActive() {
        for (Scalar leaf : leaves) {
            if (leaf.dependsOnKnownFields() || samplers.parameters().isActive(leaf.variable())) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void differentiate(Location location, PointValues known, double[] weights, Partials sum) {
        if (linearisation == null) {
            linearisation = new Linearisation(model, samplers, components);
        }
        linearisation.add(location, known, weights, sum, variable -> Double.NaN, (variable, value) -> {});
    }
}
