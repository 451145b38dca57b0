package org.pleat.study.internal.cases;

import static java.util.Objects.requireNonNull;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.pleat.generator.eval.Evaluator;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.problem.Location;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.PointValues;
import org.pleat.runtime.solve.Sample;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;

/** Evaluates expressions of the model at points, with the parameters that hold there. */
record Samplers(Signature signature, CaseParameters parameters) {
    private static final Location NOWHERE = new Location(0, 0, 0, 0);

    /** @param known the values of the readings that the quantity uses */
    ToDoubleFunction<Sample> of(Scalar quantity, ToDoubleFunction<Variable> known) {
        BiFunction<Location, PointValues, double[]> values = of(List.of(quantity), known);
        return sample -> values.apply(NOWHERE, sample)[0];
    }

    /** The same for several, where the location gives the normal. */
    BiFunction<Location, PointValues, double[]> of(List<Scalar> quantities, ToDoubleFunction<Variable> known) {
        Evaluator evaluator = new Evaluator(quantities);
        IdentityHashMap<Variable, ToDoubleFunction<PointValues>> leaves = new IdentityHashMap<>();
        Traversal.variables(quantities).forEach(leaf -> leaves.put(leaf.variable(), of(leaf.variable(), known)));
        boolean looksBack = quantities.stream().anyMatch(quantity -> quantity.uses(Variable.Tag.PREVIOUS));
        return new BiFunction<>() {
            private @Nullable Parameters prepared;
            private @Nullable Parameters preparedBefore;

            @Override
            public double[] apply(Location location, PointValues at) {
                ToDoubleFunction<Variable> values = variable -> variable instanceof Variable.Normal
                        ? CaseExpressions.coordinate(variable, location)
                        : requireNonNull(leaves.get(variable)).applyAsDouble(at);
                Parameters before = looksBack ? at.previous().parameters() : null;
                if (!at.parameters().equals(prepared) || !Objects.equals(before, preparedBefore)) {
                    evaluator.withParameters(values);
                    prepared = at.parameters();
                    preparedBefore = before;
                }
                return evaluator.at(values);
            }
        };
    }

    Field.Component componentOf(Variable.Jet jet) {
        return signature.field(jet.field()).component(jet.component());
    }

    ToDoubleFunction<PointValues> of(Variable variable, ToDoubleFunction<Variable> known) {
        if (variable instanceof Variable.Tagged tagged) {
            ToDoubleFunction<PointValues> inner = of(tagged.of(), known);
            return tagged.tag() == Variable.Tag.PREVIOUS ? at -> inner.applyAsDouble(at.previous()) : inner;
        } else if (variable instanceof Variable.Jet jet) {
            Field.Component component = componentOf(jet);
            Derivative derivative = Derivative.along(jet.axes());
            return at -> at.derivative(component, derivative);
        } else if (variable instanceof Variable.Position position) {
            return position.axis() == 0 ? PointValues::x : position.axis() == 1 ? PointValues::y : PointValues::z;
        } else if (variable instanceof Variable.Parameter) {
            return at -> at.parameters().get(parameters.handle(variable));
        }
        return at -> known.applyAsDouble(variable);
    }
}
