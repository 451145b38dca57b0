package org.pleat.generator.element;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pleat.generator.form.Notation;
import org.pleat.generator.form.WeakForm;
import org.pleat.generator.tree.Array;
import org.pleat.generator.tree.Procedure;
import org.pleat.generator.tree.Program;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.model.Model;

/** Adds procedures to a program that compute nodes of the graph from {@code parameters} and {@code inputs}, into {@code results}. */
public final class Formulas {
    private static final Array PARAMETERS = new Array("parameters", Array.Role.ARGUMENT, "");
    private static final Array INPUTS = new Array("inputs", Array.Role.ARGUMENT, "");
    private static final Array RESULTS = new Array("results", Array.Role.ARGUMENT, "");

    private final Program program;
    private final Model model;
    private final Labels labels;

    public Formulas(WeakForm form, Program program) {
        this.program = program;
        model = form.model();
        labels = new Labels(form);
        List.of(PARAMETERS, INPUTS, RESULTS).forEach(array -> program.reserve(array, 0));
    }

    /** The variables of all parameters, in the order of their declaration. */
    public static List<Scalar> parametersOf(Model model) {
        return model.parameters().stream()
                .flatMap(parameter -> parameter.variables().entries().stream())
                .toList();
    }

    /** Adds one. The meaning says what the value of an index is, or nothing. */
    public Procedure define(
            String name, String description, List<Scalar> inputs, List<Scalar> values, IntFunction<String> meaning) {
        Map<Scalar, Leaves.Leaf> leaves = new HashMap<>();
        Map.of(PARAMETERS, parametersOf(model), INPUTS, inputs).forEach((array, variables) -> {
            for (int i = 0; i < variables.size(); i++) {
                String written = Notation.of(variables.get(i).variable(), model);
                leaves.put(variables.get(i), new Leaves.Leaf(array.at(i), written.replaceAll("[)\\]]|, ", "")));
            }
        });
        List<Routine.Output> outputs = IntStream.range(0, values.size())
                .mapToObj(i -> new Routine.Output(RESULTS.at(i), values.get(i), meaning.apply(i)))
                .toList();
        return RoutineBuilder.build(
                program, new Routine(name, description, List.of(), null, outputs), Leaves.of(leaves), labels);
    }
}
