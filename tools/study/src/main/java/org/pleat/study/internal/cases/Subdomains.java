package org.pleat.study.internal.cases;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.pleat.generator.eval.Evaluator;
import org.pleat.runtime.mesh.Subdomain;
import org.pleat.runtime.problem.Problem;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.text.InputException;

/** The {@code [[subdomain]]} tables of a case. */
final class Subdomains {
    /** A table, and the expression for each parameter that it changes. */
    private record Part(Entry table, Map<Variable, Scalar> changes) {}

    private final CaseParameters parameters;
    private final CaseExpressions expressions;
    private final List<Part> parts = new ArrayList<>();

    Subdomains(Entry root, CaseParameters parameters, CaseExpressions expressions) {
        this.parameters = parameters;
        this.expressions = expressions;
        for (Entry table : root.find("subdomain").map(Entry::items).orElse(List.of())) {
            Map<Variable, Scalar> changes = new LinkedHashMap<>();
            table.only("on", "where", "name", "parameters", "load")
                    .section("parameters")
                    .forEach((name, entry) -> {
                        Tensor variables =
                                parameters.variablesNamed(new Entry(entry.name(), entry.key(), entry.key(), name));
                        Tensor values = expressions.uniform(entry, variables.shape());
                        for (int i = 0; i < values.size(); i++) {
                            changes.put(variables.get(i).variable(), values.get(i));
                        }
                    });
            parts.add(new Part(table, changes));
        }
    }

    /** The parameters that some subdomain changes. */
    List<Variable> changed() {
        return parts.stream().flatMap(part -> part.changes().keySet().stream()).toList();
    }

    /** Gives the problem the subdomains' parameters, and the conditions their loads. */
    Problem applyTo(Problem problem, Geometry geometry, Conditions conditions) {
        Problem zoned = problem;
        for (Part part : parts) {
            Subdomain cells = geometry.cellsOf(part.table());
            conditions.readLoads(part.table(), cells);
            if (!part.changes().isEmpty()) {
                check(part);
                zoned = zoned.parameters(
                        cells, outside -> parameters.change(outside, values(part, expressions.lookUpIn(outside))));
            }
        }
        return zoned;
    }

    private void check(Part part) {
        try {
            parameters.checkValues(values(part, parameters.valuesWith(Map.of())));
        } catch (InputException e) {
            throw e.note(part.table().get("parameters").key(), "that is with the subdomain's parameters");
        }
    }

    private static Map<Variable, Double> values(Part part, ToDoubleFunction<Variable> outside) {
        Map<Variable, Double> values = new LinkedHashMap<>();
        part.changes()
                .forEach((variable, formula) -> values.put(variable, Evaluator.evaluate(List.of(formula), outside)[0]));
        return values;
    }
}
