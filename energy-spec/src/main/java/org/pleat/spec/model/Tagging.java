package org.pleat.spec.model;

import java.util.LinkedHashMap;
import java.util.Map;
import org.pleat.spec.graph.Calculus;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.graph.Variable.Tag;
import org.pleat.spec.syntax.Statement;
import org.pleat.spec.text.InputException;

/** Takes an expression to the other side of a facet, to the last accepted step, or to its rate in time. */
record Tagging(Graph graph, Calculus calculus, Definitions definitions) {
    Tensor apply(Tag tag, Tensor value) {
        Map<Scalar, Scalar> tagged = new LinkedHashMap<>();
        for (Scalar leaf : Traversal.variables(value.entries())) {
            refuseNesting(tag, leaf.variable());
            if (changes(tag, leaf)) {
                tagged.put(leaf, graph.variable(leaf.variable().with(tag)));
            }
        }
        if (tag != Tag.RATE) {
            return new Tensor(value.shape(), Traversal.substitute(value.entries(), tagged));
        }
        return value.map(entry -> tagged.entrySet().stream()
                .map(rate -> calculus.derivative(entry, rate.getKey()).times(rate.getValue()))
                .reduce(graph.zero(), Scalar::plus));
    }

    /** Gives an expression the tags of a variable. */
    Scalar like(Variable pattern, Scalar value) {
        return pattern instanceof Variable.Tagged tagged
                ? apply(tagged.tag(), Tensor.of(like(tagged.of(), value))).scalar()
                : value;
    }

    private boolean changes(Tag tag, Scalar leaf) {
        Variable base = leaf.variable().base();
        if (base instanceof Variable.Jet jet) {
            boolean global = definitions.find(jet.field()).orElseThrow() instanceof Statement.Unknown field
                    && field.degree() == 0;
            return tag == Tag.ACROSS ? !global : tag == Tag.PREVIOUS || leaf.dependsOnFields();
        }
        return base instanceof Variable.Placeholder
                || (tag == Tag.ACROSS && base instanceof Variable.Position)
                || (tag == Tag.PREVIOUS && base instanceof Variable.Parameter);
    }

    private static void refuseNesting(Tag tag, Variable variable) {
        if (tag == Tag.ACROSS && variable.has(tag)) {
            throw new InputException("'jump' and 'average' cannot be nested");
        }
        if (tag == Tag.PREVIOUS && variable.has(tag)) {
            throw new InputException("'previous' cannot be nested, since only the last accepted step is kept");
        }
        if (tag != Tag.ACROSS && variable.has(Tag.RATE)) {
            throw new InputException("a rate has no rate and no previous value");
        }
    }
}
