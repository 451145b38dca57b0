package org.pleat.generator.verify;

import java.util.ArrayList;
import java.util.List;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;

/**
 * That a node of the graph equals a weighted sum of derivatives of one function.
 *
 * @param component which entry this is, for a report of failure
 */
record Claim(String component, Scalar value, Scalar function, List<Summand> reference) {
    /** The derivative by each of the variables in turn, times a weight. With no variables it is the function itself. */
    record Summand(Scalar weight, List<Scalar> variables) {}

    /** The claims that share a line of the report. */
    record Group(String title, List<Claim> claims) {}

    static Claim derivative(String component, Scalar value, Scalar function, Scalar... variables) {
        return new Claim(
                component, value, function, List.of(new Summand(value.graph().one(), List.of(variables))));
    }

    /** Every variable that the claim speaks of. */
    List<Scalar> variables() {
        List<Scalar> roots = new ArrayList<>(List.of(value, function));
        for (Summand summand : reference) {
            roots.add(summand.weight());
            roots.addAll(summand.variables());
        }
        return Traversal.variables(roots);
    }
}
