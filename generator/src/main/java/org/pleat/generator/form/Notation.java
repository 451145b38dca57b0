package org.pleat.generator.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;

/** Writes the graph's variables as an energy file would. */
public final class Notation {
    private Notation() {}

    /** Such as {@code hess(y)}. */
    public static String tensor(Variable.Jet jet) {
        return jet.order() == 0 ? jet.field() : (jet.order() == 1 ? "grad(" : "hess(") + jet.field() + ")";
    }

    /** Such as {@code hess(y)[3, 1, 2]}. */
    public static String of(Variable variable, Model model) {
        if (variable instanceof Variable.Tagged tagged) {
            String inner = of(tagged.of(), model);
            return switch (tagged.tag()) {
                case ACROSS -> inner + " across";
                case RATE -> "rate(" + inner + ")";
                case PREVIOUS -> "previous(" + inner + ")";
                case DATA -> inner;
            };
        }
        if (variable instanceof Variable.Normal normal) {
            return entry("normal", List.of(normal.axis() + 1));
        }
        if (variable instanceof Variable.Jet jet) {
            List<Integer> indices = new ArrayList<>(indices(model, jet.field(), jet.component()));
            Arrays.stream(jet.axes()).forEach(axis -> indices.add(axis + 1));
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

    public static String entry(String tensor, List<Integer> indices) {
        return indices.isEmpty() ? tensor : tensor + indices;
    }

    private static List<Integer> indices(Model model, String name, int component) {
        return model.definitions().find(name).isEmpty()
                ? List.of()
                : model.evaluate(name).indicesOf(component);
    }
}
