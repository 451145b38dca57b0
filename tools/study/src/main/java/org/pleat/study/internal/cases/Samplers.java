package org.pleat.study.internal.cases;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.pleat.generator.eval.Evaluator;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.solve.Sample;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;

/** Evaluates expressions of the model at samples of a solution, with the parameters that hold there. */
record Samplers(Signature signature, CaseParameters parameters) {
    /** @param known the values of the readings that the quantity uses */
    ToDoubleFunction<Sample> of(Scalar quantity, ToDoubleFunction<Variable> known) {
        Evaluator evaluator = new Evaluator(List.of(quantity));
        IdentityHashMap<Variable, ToDoubleFunction<Sample>> leaves = new IdentityHashMap<>();
        Traversal.variables(List.of(quantity)).forEach(leaf -> leaves.put(leaf.variable(), of(leaf.variable(), known)));
        return new ToDoubleFunction<>() {
            private @Nullable Parameters prepared;

            @Override
            public double applyAsDouble(Sample sample) {
                Parameters local = sample.parameters();
                if (!local.equals(prepared)) {
                    evaluator.withParameters(variable -> local.get(parameters.handle(variable)));
                    prepared = local;
                }
                return evaluator
                        .at(variable ->
                                Objects.requireNonNull(leaves.get(variable)).applyAsDouble(sample))[0];
            }
        };
    }

    Field.Component componentOf(Variable.Jet jet) {
        return signature.field(jet.field()).component(jet.component());
    }

    private ToDoubleFunction<Sample> of(Variable variable, ToDoubleFunction<Variable> known) {
        if (variable instanceof Variable.Jet jet) {
            Field.Component component = componentOf(jet);
            Derivative derivative = Derivative.of(jet.alongX(), jet.alongY());
            return sample -> sample.derivative(component, derivative);
        }
        if (variable instanceof Variable.Position position) {
            return position.axis() == 0 ? Sample::x : Sample::y;
        }
        double value = known.applyAsDouble(variable);
        return sample -> value;
    }
}
