package org.pleat.generator.emit;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Modifier;
import org.pleat.generator.form.WeakForm;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.ElementKernel;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.model.Term;
import org.pleat.runtime.model.VectorParameter;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.model.Model;
import org.pleat.spec.text.Source;
import org.pleat.spec.text.Span;

/** Writes a model's one public class: its typed names and its signature, around the density and the element. */
public final class KernelsClass {
    private static final String FIELDS = "Fields";
    private static final String PARAMS = "Params";

    /** The simple names that the generated file has other uses for, and that the class itself therefore cannot have. */
    public static final Set<String> TAKEN_NAMES =
            Set.of(FIELDS, PARAMS, DensityClass.NAME, ElementClass.NAME, "Math", "Override", "System");

    private final WeakForm form;
    private final String packageName;
    private final String className;
    private final DensityClass density;
    private final ElementClass element;
    private final List<CodeBlock> fieldReferences = new ArrayList<>();
    private final List<CodeBlock> parameterReferences = new ArrayList<>();

    public KernelsClass(WeakForm form, String packageName, String className) {
        this.form = form;
        this.packageName = packageName;
        this.className = className;
        Routines routines = Routines.of(form);
        density = new DensityClass(form, routines.needed());
        element = new ElementClass(form, routines, density);
    }

    /** The floating-point operations of one call of each {@link ElementKernel} method that adds a vector or a matrix. */
    public Map<String, Integer> operations() {
        return Collections.unmodifiableMap(element.operations());
    }

    public String source() {
        fieldReferences.clear();
        parameterReferences.clear();
        TypeSpec fields = fields();
        TypeSpec parameters = parameters();
        TypeSpec type = TypeSpec.classBuilder(className)
                .addJavadoc(overview())
                .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
                .addSuperinterface(Kernels.class)
                .addField(signature())
                .addMethod(MethodSpec.constructorBuilder()
                        .addJavadoc("Kernels hold no state.\n")
                        .addModifiers(Modifier.PUBLIC)
                        .build())
                .addMethod(ElementClass.override("signature")
                        .returns(Signature.class)
                        .addStatement("return SIGNATURE")
                        .build())
                .addMethod(ElementClass.override("completeParameters")
                        .addParameter(double[].class, "parameters")
                        .addParameter(boolean[].class, "given")
                        .addStatement("$L.completeParameters(parameters, given)", DensityClass.NAME)
                        .build())
                .addMethod(ElementClass.override("bind")
                        .returns(ElementKernel.class)
                        .addParameter(double[].class, "parameters")
                        .addParameter(Cell.class, "cell")
                        .addStatement(
                                "return new $L(new $L($L), cell)", ElementClass.NAME, DensityClass.NAME, withRates())
                        .build())
                .addMethods(differentiable())
                .addTypes(List.of(fields, parameters, element.type(), density.type()))
                .build();
        String files = form.model().definitions().sources().stream()
                .map(Source::fileName)
                .collect(joining(", "));
        return JavaFile.builder(packageName, type)
                .addFileComment(
                        "$L $L.\nDo not edit: change the energy, and generate again.", BANNER, JavaText.comment(files))
                .skipJavaLangImports(true)
                .indent("    ")
                .build()
                .toString();
    }

    /** How every generated file begins, after the comment's slashes. */
    public static final String BANNER = "Generated by Pleat from";

    /** Rates that are not given are zero. */
    private CodeBlock withRates() {
        return form.rates().ofParameters().isEmpty()
                ? CodeBlock.of("parameters")
                : CodeBlock.of("$T.copyOf(parameters, $L)", Arrays.class, 2 * parameterReferences.size());
    }

    private List<MethodSpec> differentiable() {
        List<Scalar> variables = form.model().parameters().stream()
                .flatMap(parameter -> parameter.variables().entries().stream())
                .toList();
        List<CodeBlock> chosen = form.rates().ofParameters().keySet().stream()
                .map(variable -> parameterReferences.get(variables.indexOf(variable)))
                .toList();
        MethodSpec method = ElementClass.override("differentiable")
                .returns(ParameterizedTypeName.get(List.class, Parameter.class))
                .addStatement("return $L", list(chosen))
                .build();
        return chosen.isEmpty() ? List.of() : List.of(method);
    }

    private CodeBlock overview() {
        Layout layout = form.layout();
        CodeBlock.Builder text =
                CodeBlock.builder().add("Element kernels for the energy density W that is the sum of\n\n<pre>\n");
        form.model()
                .terms()
                .forEach(term -> text.add("$L\n", JavaText.comment(term.span().compactText())));
        text.add(
                        "</pre>\n\n<p>A cell has $L unknowns, and its vector and matrix have $L rows.\n",
                        layout.unknowns(),
                        layout.patchRows())
                .add(
                        "The quadrature has degree $L: $L points in a cell and $L on a side.\n",
                        form.signature().quadrature(),
                        layout.quadrature().cellPoints(),
                        layout.quadrature().sidePoints())
                .add("Floating-point operations in one call:\n\n<pre>\n");
        operations()
                .forEach((kernel, count) -> text.add("$L\n", String.format(Locale.ROOT, "%-16s %7d", kernel, count)));
        return text.add("</pre>\n").build();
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
                            JavaText.literal(field.name()),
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
            String name = JavaText.literal(parameter.name());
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
                        "new $T($L, $L)", Term.class, JavaText.literal(term.name()), JavaText.literal(term.place())))
                .toList();
        List<CodeBlock> requirements = signature.requirements().stream()
                .map(text -> CodeBlock.of("$L", JavaText.literal(text)))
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
                        names.newName(JavaText.identifier(name)),
                        Modifier.PUBLIC,
                        Modifier.STATIC,
                        Modifier.FINAL)
                .addJavadoc(
                        "$L ($L)\n",
                        JavaText.comment(definition.compactText()),
                        JavaText.comment(definition.fileAndLine()));
    }
}
