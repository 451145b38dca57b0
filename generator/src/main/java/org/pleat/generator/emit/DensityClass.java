package org.pleat.generator.emit;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;
import org.pleat.generator.emit.Routine.Output;
import org.pleat.generator.form.WeakForm;
import org.pleat.runtime.kernel.Roots;
import org.pleat.runtime.model.Field;
import org.pleat.spec.graph.Equation;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;

/**
 * Writes the class that holds all pointwise arithmetic. Whatever depends on the parameters alone is a field, computed
 * once. Users' names appear as variables in this class only, where they can clash with little.
 */
final class DensityClass {
    static final String NAME = "Density";

    private static final ParameterSpec PARAMETERS =
            ParameterSpec.builder(double[].class, "parameters").build();
    private static final List<String> RESERVED = List.of(
            NAME,
            "Math",
            "Roots",
            "java",
            "org",
            "state",
            "out",
            "at",
            "weight",
            "carried",
            "parameters",
            "_",
            "yield",
            "var",
            "record");

    private final WeakForm form;
    private final TypeSpec.Builder type = TypeSpec.classBuilder(NAME)
            .addJavadoc("The density and its derivatives at one point. The fields depend on the parameters alone.\n")
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL);
    private final NameAllocator names = new NameAllocator();
    private final Map<Scalar, String> labels = new HashMap<>();
    private final Map<Scalar, String> sources = new HashMap<>();
    private final Map<Scalar, String> fields = new LinkedHashMap<>();
    private final Map<Equation, String> solvers = new HashMap<>();
    private final Map<String, Integer> operations = new LinkedHashMap<>();
    private int carried;

    DensityClass(WeakForm form, List<Routine> routines) {
        this.form = form;
        RESERVED.forEach(names::newName);
        nameVariables();
        form.model().quantities().forEach(this::label);
        form.model().terms().forEach(term -> label(term.name(), Tensor.of(term.density())));
        routines.forEach(this::hoistFrom);
        type.addMethod(MethodSpec.constructorBuilder()
                .addParameter(PARAMETERS)
                .addStatement("prepare(parameters)")
                .build());
        List<Output> hoisted = new ArrayList<>();
        fields.forEach((node, name) -> hoisted.add(new Output("this." + name, node, "")));
        write(
                new Routine("prepare", "Does the work that no point changes.", List.of(PARAMETERS), false, hoisted),
                false,
                false);
        routines.forEach(routine -> write(routine, true, false));
        writeDefaults();
        if (carried > 0) {
            type.addField(FieldSpec.builder(double[].class, "carried", Modifier.PRIVATE, Modifier.FINAL)
                    .addJavadoc("Values on their way from one part of a long method to the next.\n")
                    .initializer("new double[$L]", carried)
                    .build());
        }
    }

    TypeSpec type() {
        return type.build();
    }

    /** The floating-point operations in one call of a routine. */
    int operations(Routine routine) {
        return operations.getOrDefault(routine.name(), 0);
    }

    private void nameVariables() {
        Graph graph = form.density().graph();
        form.jets().forEach((node, jet) -> {
            String axes = "x".repeat(jet.derivative().alongX())
                    + "y".repeat(jet.derivative().alongY());
            Field.Component component = jet.slot().component();
            String number = component.field().vector() ? String.valueOf(component.firstComponent() + 1) : "";
            name(
                    node,
                    JavaText.identifier(component.field().name()) + number + (axes.isEmpty() ? "" : "_" + axes),
                    "state[" + jet.index() + "]");
        });
        for (int axis = 0; axis < 2; axis++) {
            name(
                    graph.variable(new Variable.Position(axis)),
                    "x" + (axis + 1),
                    "state[" + form.layout().position(axis) + "]");
            name(
                    form.normal().get(axis),
                    "normal" + (axis + 1),
                    "state[" + form.layout().normal(axis) + "]");
        }
        form.edgeWork()
                .ifPresent(work -> work.multipliers()
                        .forEach((slot, multiplier) -> name(
                                multiplier,
                                "multiplier" + (slot.index() + 1),
                                "state[" + form.layout().multiplier(slot.index()) + "]")));
        int index = 0;
        for (Model.ParameterEntry parameter : form.model().parameters()) {
            label(parameter.name(), parameter.variables());
            for (Scalar component : parameter.variables().entries()) {
                Scalar rate = form.rates().ofParameters().get(component);
                if (rate != null) {
                    name(
                            rate,
                            labels.get(component) + "_rate",
                            "parameters[" + (form.signature().parameters().size() + index) + "]");
                }
                sources.put(component, "parameters[" + index++ + "]");
            }
        }
    }

    private void name(Scalar variable, String label, String source) {
        labels.put(variable, label);
        sources.put(variable, source);
    }

    private void label(String name, Tensor value) {
        for (int i = 0; i < value.size(); i++) {
            String indices = value.indicesOf(i).stream().map(String::valueOf).collect(joining());
            labels.putIfAbsent(value.get(i), JavaText.identifier(name) + (indices.isEmpty() ? "" : "_" + indices));
        }
    }

    /** Makes a field of each largest uniform expression that a routine uses. */
    private void hoistFrom(Routine routine) {
        List<Scalar> used = new ArrayList<>(routine.values());
        Traversal.operandsFirst(routine.values(), node -> !node.isUniform())
                .forEach(node -> used.addAll(node.operands()));
        for (Scalar signed : used) {
            Scalar node = signed.op() == Op.NEGATE ? signed.operand(0) : signed;
            if (node.isUniform()
                    && (node.op() == Op.VARIABLE || !node.operands().isEmpty())
                    && !fields.containsKey(node)) {
                String name = names.newName(labels.getOrDefault(node, "k" + fields.size()));
                fields.put(node, name);
                type.addField(node.op().isCondition() ? boolean.class : double.class, name, Modifier.PRIVATE);
            }
        }
    }

    /** A default may use other parameters, whose nodes are older than its own. */
    private void writeDefaults() {
        MethodSpec.Builder complete = MethodSpec.methodBuilder("completeParameters")
                .addModifiers(Modifier.STATIC)
                .addParameter(PARAMETERS)
                .addParameter(boolean[].class, "given");
        List<Scalar> variables = form.model().parameters().stream()
                .flatMap(p -> p.variables().entries().stream())
                .toList();
        List<Scalar> defaults = form.model().parameters().stream()
                .flatMap(p -> p.initial().entries().stream())
                .toList();
        IntStream.range(0, variables.size())
                .boxed()
                .sorted(Comparator.comparing(i -> variables.get(i).id()))
                .forEach(i -> {
                    String target = "parameters[" + i + "]";
                    String name = JavaText.comment(
                            form.signature().parameters().get(i).name());
                    if (defaults.get(i).isConstant()) {
                        complete.addCode(
                                "if (!given[$L]) $L = $L; // $L\n",
                                i,
                                target,
                                JavaText.literal(defaults.get(i).constant().doubleValue()),
                                name);
                    } else {
                        List<Output> output = List.of(new Output(target, defaults.get(i), ""));
                        write(
                                new Routine(
                                        "setDefault" + i,
                                        "The default of " + name + ".",
                                        List.of(PARAMETERS),
                                        false,
                                        output),
                                false,
                                true);
                        complete.addCode("if (!given[$L]) setDefault$L(parameters); // $L\n", i, i, name);
                    }
                });
        type.addMethod(complete.build());
    }

    private void write(Routine routine, boolean readsFields, boolean standAlone) {
        NameAllocator taken = readsFields ? names : reservedOnly();
        RoutineWriter writer = new RoutineWriter(routine, surroundings(readsFields), taken);
        type.addMethods(writer.methods(standAlone));
        operations.put(routine.name(), writer.operations());
        carried = Math.max(carried, standAlone ? 0 : writer.carriedCount());
    }

    private static NameAllocator reservedOnly() {
        NameAllocator allocator = new NameAllocator();
        RESERVED.forEach(allocator::newName);
        return allocator;
    }

    private RoutineWriter.Surroundings surroundings(boolean readsFields) {
        return new RoutineWriter.Surroundings() {
            @Override
            public Optional<String> field(Scalar node) {
                return readsFields ? Optional.ofNullable(fields.get(node)) : Optional.empty();
            }

            @Override
            public String source(Scalar variable) {
                return requireNonNull(sources.get(variable));
            }

            @Override
            public Optional<String> label(Scalar node) {
                return Optional.ofNullable(labels.get(node));
            }

            @Override
            public String solver(Equation equation) {
                return solvers.containsKey(equation) ? solvers.get(equation) : writeSolver(equation);
            }
        };
    }

    private String writeSolver(Equation equation) {
        String name = "root" + (solvers.size() + 1);
        solvers.put(equation, name);
        name(equation.unknown(), "unknown", "state[0]");
        for (int i = 1; i <= equation.arguments().size(); i++) {
            name(equation.arguments().get(i - 1), "argument" + i, "state[" + i + "]");
        }
        write(
                Routine.listing(name + "Residual", "An equation of the model.", List.of(equation.residual()), i -> ""),
                false,
                true);
        type.addMethod(MethodSpec.methodBuilder(name)
                .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                .returns(double.class)
                .addParameter(double.class, "low")
                .addParameter(double.class, "high")
                .addParameter(double[].class, "arguments")
                .varargs()
                .addStatement("return $T.find($L::$LResidual, low, high, arguments)", Roots.class, NAME, name)
                .build());
        return name;
    }
}
