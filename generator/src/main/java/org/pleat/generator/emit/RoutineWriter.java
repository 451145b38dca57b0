package org.pleat.generator.emit;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Modifier;
import org.pleat.generator.emit.Schedule.Line;
import org.pleat.spec.graph.Equation;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;

/** Writes one {@link Routine} as a method, or as several that pass values on through the array {@code carried}. */
final class RoutineWriter {
    /** What the code around a routine provides. */
    interface Surroundings {
        /** The field that holds a node, if one does. */
        Optional<String> field(Scalar node);

        /** The array element that holds a variable. */
        String source(Scalar variable);

        /** What the model calls a node, if anything. */
        Optional<String> label(Scalar node);

        String solver(Equation equation);
    }

    private final Routine routine;
    private final Surroundings surroundings;
    private final NameAllocator allocator;
    private final Schedule schedule;
    private final Expressions expressions;
    private final Map<Scalar, String> locals = new HashMap<>();
    private final Map<Scalar, Integer> carried = new HashMap<>();
    private int temporaries;

    /** @param taken the names that locals must avoid */
    RoutineWriter(Routine routine, Surroundings surroundings, NameAllocator taken) {
        this.routine = routine;
        this.surroundings = surroundings;
        allocator = taken.clone();
        schedule = new Schedule(
                routine.values(),
                node -> surroundings.field(node).isPresent(),
                node -> surroundings.label(node).isPresent());
        expressions = new Expressions(
                node -> Optional.ofNullable(locals.get(node)).or(() -> surroundings.field(node)), surroundings::solver);
    }

    int operations() {
        return schedule.operations() + (routine.weighted() ? routine.outputs().size() : 0);
    }

    /** How long {@code carried} must be, once the methods are written. Parts take it even if they pass nothing on. */
    int carriedCount() {
        return schedule.parts().size() > 1 ? Math.max(1, carried.size()) : 0;
    }

    /** @param standAlone whether the methods are static, and so bring their own {@code carried} */
    List<MethodSpec> methods(boolean standAlone) {
        List<Modifier> modifiers = standAlone ? List.of(Modifier.STATIC) : List.of();
        MethodSpec.Builder whole = MethodSpec.methodBuilder(routine.name())
                .addJavadoc("$L $L operations.\n", routine.description(), operations())
                .addModifiers(modifiers)
                .addParameters(routine.parameters());
        List<List<Line>> parts = schedule.parts();
        if (parts.size() == 1) {
            return List.of(whole.addCode(body(parts.get(0), Integer.MAX_VALUE)).build());
        }
        List<MethodSpec> methods = new ArrayList<>();
        int written = 0;
        for (List<Line> part : parts) {
            written += part.size();
            methods.add(MethodSpec.methodBuilder(routine.name() + "Part" + (methods.size() + 1))
                    .addModifiers(Modifier.PRIVATE)
                    .addModifiers(modifiers)
                    .addParameters(routine.parameters())
                    .addParameter(double[].class, "carried")
                    .addCode(body(part, written))
                    .build());
        }
        if (standAlone) {
            whole.addStatement("double[] carried = new double[$L]", carried.size());
        }
        String arguments =
                routine.parameters().stream().map(ParameterSpec::name).collect(joining(", "));
        methods.forEach(part -> whole.addStatement("$N($L, carried)", part, arguments));
        methods.add(0, whole.build());
        return methods;
    }

    private CodeBlock body(List<Line> part, int linesSoFar) {
        StringBuilder loads = new StringBuilder();
        StringBuilder work = new StringBuilder();
        Set<Scalar> present = new HashSet<>();
        for (Line line : part) {
            for (Scalar read : line.reads()) {
                if (present.add(read)) {
                    (read.op() == Op.VARIABLE ? loads : work).append(declare(read, fetch(read)));
                }
            }
            if (line.declares()) {
                present.add(line.node());
                work.append(declare(line.node(), expressions.definition(line.node())));
                work.append(schedule.isReadAfter(line.node(), linesSoFar) ? carry(line.node()) : "");
            } else {
                work.append(store(routine.outputs().get(line.output())));
            }
        }
        return CodeBlock.of("$L", loads.append(work));
    }

    private String declare(Scalar node, String value) {
        String name = locals.computeIfAbsent(
                node,
                unnamed ->
                        allocator.newName(surroundings.label(unnamed).orElseGet(() -> "t" + temporaries++), unnamed));
        return (node.op().isCondition() ? "boolean " : "double ") + name + " = " + value + ";\n";
    }

    private String fetch(Scalar node) {
        if (node.op() == Op.VARIABLE) {
            return surroundings.source(node);
        }
        return "carried[" + carried.get(node) + "]" + (node.op().isCondition() ? " != 0" : "");
    }

    private String carry(Scalar node) {
        carried.put(node, carried.size());
        return "carried[" + carried.get(node) + "] = " + locals.get(node)
                + (node.op().isCondition() ? " ? 1 : 0" : "") + ";\n";
    }

    private String store(Routine.Output output) {
        String value =
                routine.weighted() ? expressions.scaled("weight", output.value()) : expressions.use(output.value());
        return output.target() + " = " + value + ";"
                + (output.meaning().isEmpty() ? "" : " // " + JavaText.comment(output.meaning())) + "\n";
    }
}
