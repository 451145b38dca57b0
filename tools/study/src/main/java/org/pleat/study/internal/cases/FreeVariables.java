package org.pleat.study.internal.cases;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.mesh.Point;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;
import org.pleat.spec.syntax.Statement;
import org.pleat.spec.text.InputException;

/** The {@code free} table of a case's {@code [design]}: the data fields and the parameters that a design may change. */
public final class FreeVariables {
    /**
     * One entry of the table.
     *
     * @param variables those of a parameter, or of one of its components; none for a data field
     * @param min by component, at any position
     */
    public record Free(
            String name,
            List<Variable> variables,
            Function<Point, double[]> min,
            Function<Point, double[]> max,
            Entry entry) {
        public boolean isData() {
            return variables.isEmpty();
        }
    }

    private final List<Free> all = new ArrayList<>();

    FreeVariables(
            Entry root, Model model, CaseParameters parameters, CaseExpressions expressions, @Nullable Variable load) {
        Entry table = root.find("design").map(design -> design.get("free")).orElse(null);
        if (table == null) {
            return;
        }
        if (!table.isTable() || table.table().isEmpty()) {
            throw table.error("'" + table.name() + "' needs a data field or a parameter")
                    .help("write free.thickness = { min = 0.1, max = 2 }, or free.thickness = {} for no bounds");
        }
        table.table().forEach((written, entry) -> {
            String name = written.replace('µ', 'μ');
            Tensor data = model.data().stream()
                    .filter(field -> field.name().equals(name))
                    .map(Model.FieldEntry::variables)
                    .findFirst()
                    .orElse(null);
            Tensor named = data != null ? data : parameterNamed(name, entry, model, parameters);
            List<Variable> variables = data != null
                    ? List.of()
                    : named.entries().stream().map(Scalar::variable).toList();
            if (variables.stream()
                    .anyMatch(variable -> variable.equals(load) || parameters().contains(variable))) {
                throw new InputException(
                        entry.key(),
                        "'" + name
                                + (load != null && variables.contains(load)
                                        ? "' is the path's parameter"
                                        : "' is given twice"));
            }
            entry.only("min", "max");
            BiFunction<String, Double, Function<Point, double[]>> bound = (key, none) -> entry.find(key)
                    .map(given -> {
                        if (data == null) {
                            expressions.uniform(given, expressions.rankOf(given) == 0 ? List.of() : named.shape());
                        }
                        return expressions.ofPosition(given, named.shape());
                    })
                    .orElse(point -> DoubleStream.generate(() -> none)
                            .limit(named.size())
                            .toArray());
            all.add(new Free(
                    name,
                    variables,
                    bound.apply("min", Double.NEGATIVE_INFINITY),
                    bound.apply("max", Double.POSITIVE_INFINITY),
                    entry));
        });
    }

    public List<Free> all() {
        return all;
    }

    List<Variable> parameters() {
        return all.stream().flatMap(free -> free.variables.stream()).toList();
    }

    /** The data fields that can change: the free ones and, if a parameter is free, any that may follow it. */
    List<String> changingData(Model model) {
        return model.data().stream()
                .map(Model.FieldEntry::name)
                .filter(name -> !parameters().isEmpty() || all.stream().anyMatch(free -> free.name.equals(name)))
                .toList();
    }

    private static Tensor parameterNamed(String name, Entry entry, Model model, CaseParameters parameters) {
        String stem = name.replaceFirst("\\[.*", "");
        Statement.Definition definition = model.definitions().find(stem).orElse(null);
        if (definition instanceof Statement.Known) {
            throw new InputException(entry.key(), "a data field is free as a whole")
                    .help("write free." + stem + ", and give a component that is to stay the same min and max");
        }
        if (definition instanceof Statement.Param || parameters.names().contains(stem)) {
            return parameters.variablesNamed(new Entry(entry.name(), entry.key(), entry.key(), name));
        }
        throw new InputException(entry.key(), "'" + name + "' is neither a data field nor a parameter")
                .choices(
                        name,
                        "data fields and parameters",
                        Stream.of(
                                        model.data().stream().map(Model.FieldEntry::name),
                                        model.parameters().stream().map(Model.ParameterEntry::name),
                                        parameters.names().stream())
                                .flatMap(names -> names)
                                .distinct()
                                .toList());
    }
}
