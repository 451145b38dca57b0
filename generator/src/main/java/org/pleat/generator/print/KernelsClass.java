package org.pleat.generator.print;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import org.pleat.generator.element.Programs;
import org.pleat.generator.form.Integral;
import org.pleat.generator.form.Sidedness;
import org.pleat.generator.form.Signatures;
import org.pleat.generator.form.WeakForm;
import org.pleat.generator.tree.Identifiers;
import org.pleat.generator.tree.Program;
import org.pleat.runtime.kernel.GeneratedKernels;
import org.pleat.runtime.kernel.KernelCode;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.PointEvaluator;
import org.pleat.runtime.kernel.RegionKernel;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.kernel.Tabulator;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.model.Term;
import org.pleat.runtime.model.VectorParameter;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;
import org.pleat.spec.text.Span;

/** Writes a model's one public class: its typed names and its signature, around its two programs. */
public final class KernelsClass {
    private static final String FIELDS = "Fields";
    private static final String PARAMS = "Params";
    private static final String ELEMENT = "Element";
    private static final String DENSITY = "Density";
    private static final String REGION = "OnRegion";
    private static final String IN_C = "InC";

    /** A string constant has room for 65,535 bytes. */
    private static final int LONGEST_TEXT = 60_000;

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

    /** Whether the generated file has another use for a simple name, which the class itself therefore cannot have. */
    public static boolean isTaken(String name) {
        return name.matches(String.join(
                "|",
                FIELDS,
                PARAMS,
                DENSITY,
                "(" + ELEMENT + "|" + REGION + "\\d+)(" + IN_C + ")?",
                "Math",
                "Override",
                "String"));
    }

    public String source() {
        fieldReferences.clear();
        parameterReferences.clear();
        TypeSpec fields = fields();
        TypeSpec parameters = parameters();
        CodeBlock.Builder javadoc = CodeBlock.builder().add("Element kernels for one energy.\n\n<pre>\n");
        listing.lines().forEach(line -> javadoc.add("$L\n", SourceText.comment(line)));
        List<Integral> regions = form.regionIntegrals();
        TypeSpec.Builder type = TypeSpec.classBuilder(className)
                .addJavadoc(javadoc.add("</pre>\n").build())
                .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
                .superclass(GeneratedKernels.class)
                .addField(signature())
                .addMethod(constructor())
                .addMethod(override("cellKernel")
                        .returns(KernelCode.class)
                        .addStatement("return $L", code(ELEMENT, listing.tangentOperations()))
                        .build())
                .addMethod(override("regionKernels")
                        .returns(ParameterizedTypeName.get(List.class, RegionKernel.class))
                        .addStatement(
                                "return $L",
                                list(IntStream.range(0, regions.size())
                                        .mapToObj(this::regionKernel)
                                        .toList()))
                        .build())
                .addMethod(override("newEvaluator")
                        .returns(PointEvaluator.class)
                        .addStatement("return new $L()", DENSITY)
                        .build())
                .addType(fields)
                .addType(parameters)
                .addType(JavaPrinter.print(
                        programs.point(),
                        DENSITY,
                        "The work on the parameters, and the density and its stresses at one point.",
                        PointEvaluator.class,
                        programs.pointSizes()));
        addTabulator(
                type, ELEMENT, "The integrals over one cell and its facets.", programs.element(), listing.cSource());
        for (int i = 0; i < regions.size(); i++) {
            addTabulator(
                    type,
                    REGION + (i + 1),
                    "One point's share of "
                            + SourceText.comment(regions.get(i).terms().get(0).name()) + ".",
                    programs.regions().get(i),
                    listing.cSource(i));
        }
        return JavaFile.builder(packageName, type.build())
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
        List<Scalar> variables = parameterVariables();
        List<CodeBlock> differentiable = form.rates().ofParameters().keySet().stream()
                .map(variable -> parameterReferences.get(variables.indexOf(variable)))
                .toList();
        return MethodSpec.constructorBuilder()
                .addJavadoc("Kernels hold no state.\n")
                .addModifiers(Modifier.PUBLIC)
                .addStatement(
                        "super($L, SIGNATURE, $L, new $T($L, $L, $L))",
                        GeneratedKernels.CONTRACT,
                        list(differentiable),
                        GeneratedKernels.Traits.class,
                        indices(form.curvedRest().slots()),
                        indices(form.quadraticSlots()),
                        form.isLogarithmic())
                .build();
    }

    private static CodeBlock indices(List<Layout.Slot> slots) {
        return list(slots.stream().map(slot -> CodeBlock.of("$L", slot.index())).toList());
    }

    private static void addTabulator(
            TypeSpec.Builder type, String name, String description, Program program, String c) {
        type.addType(JavaPrinter.print(program, name, description, Tabulator.class, Programs.tabulatorSizes(program)))
                .addType(TypeSpec.classBuilder(name + IN_C)
                        .addJavadoc("The class $L in C, which the runtime compiles where that pays.\n", name)
                        .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                        .addField(textField(c))
                        .build());
    }

    private static CodeBlock code(String name, int operations) {
        return CodeBlock.of("new $T($L::new, () -> $L.SOURCE, $L)", KernelCode.class, name, name + IN_C, operations);
    }

    private CodeBlock regionKernel(int region) {
        Integral integral = form.regionIntegrals().get(region);
        List<Variable> used = Traversal.variables(integral.energies()).stream()
                .map(leaf -> leaf.variable().base())
                .toList();
        List<Scalar> all = parameterVariables();
        Program program = programs.regions().get(region);
        return CodeBlock.of(
                "new $T($L,$W$L, $L, $L,$W$L)",
                RegionKernel.class,
                term(Signatures.term(integral.terms().get(0))),
                integral.measure().sides(),
                new Sidedness(form).isSingleValued(integral),
                list(IntStream.range(0, all.size())
                        .filter(i -> used.contains(all.get(i).variable()))
                        .mapToObj(i -> CodeBlock.of("$L", i))
                        .toList()),
                code(REGION + (region + 1), Programs.operations(program, Tabulator.Quantity.TANGENT, false)));
    }

    private List<Scalar> parameterVariables() {
        return form.model().parameters().stream()
                .flatMap(parameter -> parameter.variables().entries().stream())
                .toList();
    }

    private static CodeBlock term(Term term) {
        return CodeBlock.of(
                "new $T($L, $L, $T.$L, $L)",
                Term.class,
                SourceText.literal(term.name()),
                SourceText.literal(term.place()),
                Term.Entities.class,
                term.entities(),
                SourceText.literal(term.region()));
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
        TypeSpec.Builder holder = holder(FIELDS, "The model's unknowns and data.");
        NameAllocator names = holderNames();
        for (Model.FieldEntry entry : Stream.concat(form.model().fields().stream(), form.model().data().stream())
                .toList()) {
            Field field = form.signature().field(entry.name());
            FieldSpec constant = constant(Field.class, names, field.name(), entry.span())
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
        int unknowns = signature.fields().size();
        List<CodeBlock> requirements = signature.requirements().stream()
                .map(text -> CodeBlock.of("$L", SourceText.literal(text)))
                .toList();
        return FieldSpec.builder(Signature.class, "SIGNATURE", Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                .initializer(
                        "new $T(\n$>$>$L,\n$L,\n$L,\n$L,\n$L,\n$T.$L,\n$L,\n$L,\n$L,\n$L)$<$<",
                        Signature.class,
                        list(fieldReferences.subList(0, unknowns)),
                        list(parameterReferences),
                        list(signature.terms().stream().map(KernelsClass::term).toList()),
                        list(requirements),
                        signature.quadrature(),
                        Scheme.class,
                        signature.scheme(),
                        list(fieldReferences.subList(unknowns, fieldReferences.size())),
                        list(signature.kinetic().stream()
                                .map(KernelsClass::term)
                                .toList()),
                        signature.history(),
                        signature.dimension())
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
