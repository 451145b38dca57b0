package org.pleat.generator.verify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.pleat.generator.form.Rates;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;

/** Writes the graph's variables as an energy file would. */
final class Notation {
    private Notation() {}

    /** Such as {@code hess(y)}. */
    static String tensor(Variable.Jet jet) {
        return jet.order() == 0 ? jet.field() : (jet.order() == 1 ? "grad(" : "hess(") + jet.field() + ")";
    }

    /** Such as {@code hess(y)[3, 1, 2]}. */
    static String of(Variable variable, Model model) {
        if (variable instanceof Variable.Jet jet) {
            List<Integer> indices = new ArrayList<>(indices(model, jet.field(), jet.component()));
            indices.addAll(Collections.nCopies(jet.alongX(), 1));
            indices.addAll(Collections.nCopies(jet.alongY(), 2));
            return entry(tensor(jet), indices);
        }
        if (variable instanceof Variable.Parameter parameter) {
            return Rates.isRate(parameter)
                    ? parameter.name()
                    : entry(parameter.name(), indices(model, parameter.name(), parameter.component()));
        }
        return variable instanceof Variable.Position position
                ? entry("x", List.of(position.axis() + 1))
                : ((Variable.Placeholder) variable).label();
    }

    static String entry(String tensor, List<Integer> indices) {
        return indices.isEmpty() ? tensor : tensor + indices;
    }

    private static List<Integer> indices(Model model, String name, int component) {
        return model.evaluate(name).indicesOf(component);
    }
}
