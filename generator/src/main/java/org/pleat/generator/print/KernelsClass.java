package org.pleat.generator.print;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Modifier;
import org.pleat.generator.element.Programs;
import org.pleat.generator.form.WeakForm;
import org.pleat.generator.tree.Identifiers;
import org.pleat.runtime.kernel.GeneratedKernels;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.PointEvaluator;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.kernel.Tabulator;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.model.Term;
import org.pleat.runtime.model.VectorParameter;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.model.Model;
import org.pleat.spec.text.Span;

/** Writes a model's one public class: its typed names and its signature, around its two programs. */
public final class KernelsClass {
    private static final String FIELDS = "Fields";
    private static final String PARAMS = "Params";
    private static final String ELEMENT = "Element";
    private static final String DENSITY = "Density";
    private static final String C_TEXT = "ElementInC";

    /** A string constant has room for 65,535 bytes. */
    private static final int LONGEST_TEXT = 60_000;

    /** The simple names that the generated file has other uses for, and that the class itself therefore cannot have. */
    public static final Set<String> TAKEN_NAMES =
            Set.of(FIELDS, PARAMS, DENSITY, ELEMENT, C_TEXT, "Math", "Override", "String");

    private final Listing listing;
    private final WeakForm form;
    private final String packageName;
    private final String className;
    private final Programs programs;
    private final List<CodeBlock> fieldReferences = new ArrayList<>();
    private final List<CodeBlock> parameterReferences = new ArrayList<>();

    public KernelsClass(Listing listing, String packageName, String className) {
        this.listing = listing;
        this.form = listing.form();
        this.programs = listing.programs();
        this.packageName = packageName;
        this.className = className;
    }

    public String source() {
        fieldReferences.clear();
        parameterReferences.clear();
        TypeSpec fields = fields();
        TypeSpec parameters = parameters();
        CodeBlock.Builder javadoc = CodeBlock.builder().add("Element kernels for one energy.\n\n<pre>\n");
        listing.lines().forEach(line -> javadoc.add("$L\n", SourceText.comment(line)));
        TypeSpec type = TypeSpec.classBuilder(className)
                .addJavadoc(javadoc.add("</pre>\n").build())
                .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
                .superclass(GeneratedKernels.class)
                .addField(signature())
                .addMethod(constructor())
                .addMethod(factory("newTabulator", Tabulator.class, ELEMENT))
                .addMethod(factory("newEvaluator", PointEvaluator.class, DENSITY))
                .addMethod(override("cSource")
                        .returns(String.class)
                        .addStatement("return $L.SOURCE", C_TEXT)
                        .build())
                .addType(fields)
                .addType(parameters)
                .addType(JavaPrinter.print(
                        programs.element(),
                        ELEMENT,
                        "The integrals over one cell and its facets.",
                        Tabulator.class,
                        programs.elementSizes()))
                .addType(JavaPrinter.print(
                        programs.point(),
                        DENSITY,
                        "The work on the parameters, and the density and its stresses at one point.",
                        PointEvaluator.class,
                        programs.pointSizes()))
                .addType(TypeSpec.classBuilder(C_TEXT)
                        .addJavadoc("The class Element in C, which the runtime compiles where that pays.\n")
                        .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                        .addField(textField(listing.cSource()))
                        .build())
                .build();
        return JavaFile.builder(packageName, type)
                .addFileComment(
                        "$L", listing.banner().stream().map(SourceText::comment).collect(joining("\n")))
                .skipJavaLangImports(true)
                .indent(Printer.INDENT)
                .build()
                .toString();
    }

    static MethodSpec.Builder override(String name) {
        return MethodSpec.methodBuilder(name).addAnnotation(Override.class).addModifiers(Modifier.PUBLIC);
    }

    private MethodSpec constructor() {
        List<Scalar> variables = form.model().parameters().stream()
                .flatMap(parameter -> parameter.variables().entries().stream())
                .toList();
        List<CodeBlock> differentiable = form.rates().ofParameters().keySet().stream()
                .map(variable -> parameterReferences.get(variables.indexOf(variable)))
                .toList();
        return MethodSpec.constructorBuilder()
                .addJavadoc("Kernels hold no state.\n")
                .addModifiers(Modifier.PUBLIC)
                .addStatement(
                        "super($L, SIGNATURE, $L, new $T($L, $L, $L, $L))",
                        GeneratedKernels.CONTRACT,
                        list(differentiable),
                        GeneratedKernels.Traits.class,
                        listing.tangentOperations(),
                        indices(form.curvedRest().slots()),
                        indices(form.quadraticSlots()),
                        form.isLogarithmic())
                .build();
    }

    private static CodeBlock indices(List<Layout.Slot> slots) {
        return list(slots.stream().map(slot -> CodeBlock.of("$L", slot.index())).toList());
    }

    private static MethodSpec factory(String name, Class<?> type, String nested) {
        return override(name)
                .returns(type)
                .addStatement("return new $L()", nested)
                .build();
    }

    /** Text blocks, cut between lines. The C has no backslash and no triple quotation mark. */
    private static FieldSpec textField(String text) {
        List<CodeBlock> pieces = new ArrayList<>();
        for (int from = 0, to; from < text.length(); from = to) {
            to = text.length() - from <= LONGEST_TEXT ? text.length() : text.lastIndexOf('\n', from + LONGEST_TEXT) + 1;
            pieces.add(CodeBlock.of("\"\"\"\n$L\"\"\"", text.substring(from, to)));
        }
        return FieldSpec.builder(String.class, "SOURCE", Modifier.STATIC, Modifier.FINAL)
                .initializer("String.join(\"\", $L)", CodeBlock.join(pieces, ", "))
                .build();
    }

    private TypeSpec fields() {
        TypeSpec.Builder holder = holder(FIELDS, "The model's fields.");
        NameAllocator names = holderNames();
        for (int i = 0; i < form.signature().fields().size(); i++) {
            Field field = form.signature().fields().get(i);
            FieldSpec constant = constant(
                            Field.class,
                            names,
                            field.name(),
                            form.model().fields().get(i).span())
                    .initializer(
                            "new $T($L, $L, $L, $L, $L)",
                            Field.class,
                            SourceText.literal(field.name()),
                            field.degree(),
                            field.size(),
                            field.vector(),
                            field.bends())
                    .build();
            holder.addField(constant);
            fieldReferences.add(CodeBlock.of("$L.$N", FIELDS, constant));
        }
        return holder.build();
    }

    private TypeSpec parameters() {
        TypeSpec.Builder holder = holder(PARAMS, "The model's parameters.");
        NameAllocator names = holderNames();
        for (Model.ParameterEntry parameter : form.model().parameters()) {
            boolean vector = parameter.variables().rank() > 0;
            String name = SourceText.literal(parameter.name());
            int index = parameterReferences.size();
            FieldSpec constant = constant(
                            vector ? VectorParameter.class : Parameter.class, names, parameter.name(), parameter.span())
                    .initializer(
                            vector
                                    ? CodeBlock.of(
                                            "$T.at($L, $L, $L)",
                                            VectorParameter.class,
                                            name,
                                            index,
                                            parameter.variables().size())
                                    : CodeBlock.of("new $T($L, $L)", Parameter.class, name, index))
                    .build();
            holder.addField(constant);
            for (int i = 0; i < parameter.variables().size(); i++) {
                parameterReferences.add(
                        CodeBlock.of("$L.$N$L", PARAMS, constant, vector ? ".component(" + i + ")" : ""));
            }
        }
        return holder.build();
    }

    private FieldSpec signature() {
        Signature signature = form.signature();
        List<CodeBlock> terms = signature.terms().stream()
                .map(term -> CodeBlock.of(
                        "new $T($L, $L)",
                        Term.class,
                        SourceText.literal(term.name()),
                        SourceText.literal(term.place())))
                .toList();
        List<CodeBlock> requirements = signature.requirements().stream()
                .map(text -> CodeBlock.of("$L", SourceText.literal(text)))
                .toList();
        return FieldSpec.builder(Signature.class, "SIGNATURE", Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                .initializer(
                        "new $T(\n$>$>$L,\n$L,\n$L,\n$L,\n$L,\n$T.$L)$<$<",
                        Signature.class,
                        list(fieldReferences),
                        list(parameterReferences),
                        list(terms),
                        list(requirements),
                        signature.quadrature(),
                        Scheme.class,
                        signature.scheme())
                .build();
    }

    private static CodeBlock list(List<CodeBlock> items) {
        return CodeBlock.of("$T.of($L)", List.class, CodeBlock.join(items, ",$W"));
    }

    private static TypeSpec.Builder holder(String name, String description) {
        return TypeSpec.classBuilder(name)
                .addJavadoc("$L\n", description)
                .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                .addMethod(MethodSpec.constructorBuilder()
                        .addModifiers(Modifier.PRIVATE)
                        .build());
    }

    private static NameAllocator holderNames() {
        NameAllocator names = new NameAllocator();
        List.of("VectorParameter", "org", "_").forEach(names::newName);
        return names;
    }

    private static FieldSpec.Builder constant(Class<?> type, NameAllocator names, String name, Span definition) {
        return FieldSpec.builder(
                        type,
                        names.newName(Identifiers.resembling(name)),
                        Modifier.PUBLIC,
                        Modifier.STATIC,
                        Modifier.FINAL)
                .addJavadoc(
                        "$L ($L)\n",
                        SourceText.comment(definition.compactText()),
                        SourceText.comment(definition.fileAndLine()));
    }
}
