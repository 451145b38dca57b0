package org.pleat.generator.print;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Modifier;
import org.pleat.generator.tree.Array;
import org.pleat.generator.tree.Procedure;
import org.pleat.generator.tree.Program;
import org.pleat.generator.tree.Value;

/** Prints a program as a nested Java class with one lane. Its superclass declares the arguments, and finds roots. */
final class JavaPrinter extends Printer {
    /** Larger tables get a method of their own, since all others share the class initialiser's 64 KiB. */
    private static final int SMALL_TABLE = 100;

    private final Program program;
    private final TypeSpec.Builder type;
    private final Set<String> reserved = new HashSet<>(Set.of("Math", "yield", "var", "record"));

    private JavaPrinter(Program program, TypeSpec.Builder type) {
        this.program = program;
        this.type = type;
        program.sizes().keySet().forEach(array -> reserved.add(array.name()));
    }

    /** @param sizes the arguments of the superclass's constructor */
    static TypeSpec print(Program program, String name, String description, Class<?> superclass, List<Integer> sizes) {
        TypeSpec.Builder type = TypeSpec.classBuilder(name)
                .addJavadoc("$L\n", description)
                .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                .superclass(superclass)
                .addMethod(MethodSpec.constructorBuilder()
                        .addStatement(
                                "super($L)", sizes.stream().map(String::valueOf).collect(joining(", ")))
                        .build());
        return new JavaPrinter(program, type).build();
    }

    private TypeSpec build() {
        program.sizes().forEach((array, size) -> {
            if (array.role() == Array.Role.WORK) {
                type.addField(field(array, double[].class)
                        .initializer("new double[$L]", size)
                        .build());
            }
        });
        program.dispatches().forEach(this::addDispatch);
        List<Procedure> callersFirst = new ArrayList<>(program.procedures());
        Collections.reverse(callersFirst);
        for (Procedure procedure : callersFirst) {
            MethodSpec.Builder method =
                    MethodSpec.methodBuilder(procedure.name()).addModifiers(Modifier.PRIVATE);
            if (!procedure.description().isEmpty()) {
                method.addJavadoc("$L\n", summary(procedure));
            }
            procedure.parameters().forEach(parameter -> method.addParameter(int.class, parameter));
            type.addMethod(method.addCode("$L", body(procedure.body(), "")).build());
        }
        program.tables().forEach(this::addTable);
        return type.build();
    }

    private void addTable(Array table, double[] content) {
        Class<?> kind = table.role() == Array.Role.INDEX_TABLE ? int[].class : double[].class;
        CodeBlock value = CodeBlock.of("$L", entries(table, content, ""));
        if (content.length > SMALL_TABLE) {
            type.addMethod(MethodSpec.methodBuilder(table.name())
                    .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                    .returns(kind)
                    .addCode("return new $T $L;\n", kind, value)
                    .build());
            value = CodeBlock.of("$L()", table.name());
        }
        type.addField(field(table, kind)
                .addModifiers(Modifier.STATIC)
                .initializer(value)
                .build());
    }

    private void addDispatch(Program.Dispatch dispatch) {
        MethodSpec.Builder method =
                KernelsClass.override(dispatch.name()).addParameter(dispatch.selector(), "quantity");
        dispatch.parameters().forEach(parameter -> method.addParameter(int.class, parameter));
        // A switch would add a class of its own.
        dispatch.cases()
                .forEach((selected, procedure) -> method.addStatement(
                        "if (quantity == $T.$L) $L",
                        dispatch.selector(),
                        selected.name(),
                        call(procedure, dispatch.parameters())));
        type.addMethod(method.build());
    }

    private static FieldSpec.Builder field(Array array, Class<?> kind) {
        FieldSpec.Builder field = FieldSpec.builder(kind, array.name(), Modifier.PRIVATE, Modifier.FINAL);
        return array.description().isEmpty() ? field : field.addJavadoc("$L\n", array.description());
    }

    @Override
    boolean isReserved(String name) {
        return reserved.contains(name) || SourceVersion.isKeyword(name);
    }

    @Override
    String type(Value.Local local) {
        return local.condition() ? "boolean" : "double";
    }

    @Override
    String array(Array array) {
        return array.name();
    }

    @Override
    Code inLanes(Value value) {
        return code(value);
    }

    @Override
    Code special(Value value) {
        return inOneLane(value, "Math.", "Math.abs", "this::");
    }

    @Override
    String call(Procedure procedure, List<String> arguments) {
        return procedure.name() + "(" + String.join(", ", arguments) + ")";
    }
}
