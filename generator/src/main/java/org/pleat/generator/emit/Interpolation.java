package org.pleat.generator.emit;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;
import org.pleat.generator.form.Jet;
import org.pleat.generator.form.WeakForm;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.model.Field;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;

/** Writes the methods that fill the state with just those jets that a routine reads. */
final class Interpolation {
    /** Statements to run once in a cell and at each point, and their floating-point operations. */
    record Calls(CodeBlock once, CodeBlock atPoint, int operationsOnce, int operationsAtPoint) {}

    private final WeakForm form;
    private final Map<List<Object>, MethodSpec> methods = new LinkedHashMap<>();
    private final NameAllocator names = new NameAllocator();

    Interpolation(WeakForm form) {
        this.form = form;
    }

    Collection<MethodSpec> methods() {
        return methods.values();
    }

    /** @param point Java for the sample point */
    Calls callsFor(Routine routine, String point) {
        List<Jet> jets = Traversal.variables(routine.values()).stream()
                .map(form.jets()::get)
                .filter(Objects::nonNull)
                .toList();
        CodeBlock.Builder[] code = {CodeBlock.builder(), CodeBlock.builder()};
        int[] operations = new int[2];
        for (Field field : form.signature().fields()) {
            for (int varying = 0; varying < 2; varying++) {
                boolean constant = varying == 0;
                List<Derivative> derivatives = jets.stream()
                        .filter(jet ->
                                jet.slot().component().field().equals(field) && jet.isConstantInCell() == constant)
                        .map(Jet::derivative)
                        .distinct()
                        .sorted()
                        .toList();
                if (!derivatives.isEmpty()) {
                    MethodSpec method = methods.computeIfAbsent(
                            List.of(field, derivatives), key -> method(field, derivatives, constant));
                    code[varying].addStatement("$N($L)", method, constant ? "" : point);
                    operations[varying] += field.size()
                            * derivatives.size()
                            * (2 * form.layout().firstSlot(field).nodes() - 1);
                }
            }
        }
        if (routine.values().stream().anyMatch(Scalar::dependsOnPosition)) {
            code[1].addStatement("state[$L] = cell.x($L)", form.layout().position(0), point);
            code[1].addStatement("state[$L] = cell.y($L)", form.layout().position(1), point);
        }
        return new Calls(code[0].build(), code[1].build(), operations[0], operations[1]);
    }

    private MethodSpec method(Field field, List<Derivative> derivatives, boolean constant) {
        Layout.Slot first = form.layout().firstSlot(field);
        Axis.Nodes nodes = new Axis.Nodes(field.degree());
        String what = derivatives.stream()
                .map(d -> d == Derivative.VALUE ? "value" : Axis.suffix(d))
                .collect(joining("_"));
        MethodSpec.Builder method = MethodSpec.methodBuilder(
                        names.newName("load_" + JavaText.identifier(field.name()) + "_" + what))
                .addModifiers(Modifier.PRIVATE);
        if (!constant) {
            method.addParameter(int.class, "point").addStatement("$L", nodes.locate("point"));
        }
        method.beginControlFlow("for (int component = 0; component < $L; component++)", field.size())
                .addStatement("int values = $L", JavaText.plus(nodes.size() + " * component", first.firstUnknown()))
                .addStatement(
                        "int jets = $L",
                        JavaText.plus(Derivative.ALL.size() + " * component", first.jet(Derivative.VALUE)));
        for (int i = 0; i < nodes.size(); i++) {
            method.addStatement("double u$L = unknowns[$L]", i, JavaText.plus("values", i));
        }
        for (Derivative derivative : derivatives) {
            String sum = IntStream.range(0, nodes.size())
                    .mapToObj(i -> "u" + i + " * "
                            + nodes.value(derivative, Integer.toString(i)).orElseThrow())
                    .collect(joining("$W+ "));
            method.addStatement("state[$L] = " + sum, JavaText.plus("jets", derivative.index()));
        }
        return method.endControlFlow().build();
    }
}
