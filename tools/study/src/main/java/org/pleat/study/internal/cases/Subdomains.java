package org.pleat.study.internal.cases;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.pleat.generator.eval.Evaluator;
import org.pleat.runtime.mesh.Subdomain;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.problem.Parameters;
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
    private final List<Subdomain> cellsOfParts = new ArrayList<>();

    Subdomains(Entry root, CaseParameters parameters, CaseExpressions expressions) {
        this.parameters = parameters;
        this.expressions = expressions;
        for (Entry table : root.all("subdomain")) {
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
            cellsOfParts.add(cells);
            conditions.readLoads(part.table(), cells);
            if (!part.changes().isEmpty()) {
                check(part);
                zoned = zoned.parameters(
                        cells, outside -> parameters.change(outside, values(part, expressions.lookUpIn(outside))));
            }
        }
        return zoned;
    }

    /** The parameters that change with some others anywhere, which are among them. */
    Set<Variable> followers(List<Variable> leaders) {
        Set<Variable> all = parameters.followers(leaders);
        for (Part part : parts) {
            List<Variable> before = List.copyOf(all);
            all.addAll(parameters.followers(part.changes.entrySet().stream()
                    .filter(change ->
                            before.stream().anyMatch(leader -> parameters.follows(List.of(change.getValue()), leader)))
                    .map(Map.Entry::getKey)
                    .toList()));
        }
        return all;
    }

    /** The rates of the parameters on a cell, or with −1 outside all subdomains, as one of them rises at the rate 1. */
    Map<Parameter, Double> rates(int cell, Parameters overall, Variable leader) {
        Parameters current = overall;
        Map<Variable, Double> rates = parameters.rates(overall, Map.of(leader, 1.0));
        for (int k = 0; k < parts.size(); k++) {
            if (cell >= 0 && cellsOfParts.get(k).contains(cell)) {
                Part part = parts.get(k);
                Map<Variable, Double> given = new HashMap<>(rates);
                given.keySet().removeAll(parameters.followers(part.changes.keySet()));
                for (Map.Entry<Variable, Scalar> change : part.changes.entrySet()) {
                    given.put(change.getKey(), parameters.rateOf(change.getValue(), current, rates));
                }
                current = parameters.change(current, values(part, expressions.lookUpIn(current)));
                rates = parameters.rates(current, given);
            }
        }
        return rates.entrySet().stream()
                .collect(Collectors.toMap(rate -> parameters.handle(rate.getKey()), Map.Entry::getValue));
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
