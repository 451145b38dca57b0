package org.pleat.generator.emit;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;
import org.pleat.generator.form.WeakForm;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.ElementKernel;
import org.pleat.runtime.kernel.Lagrange;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.kernel.Quadrature;
import org.pleat.runtime.kernel.Side;

/** Writes the class that integrates the pointwise routines over a cell and its sides. */
final class ElementClass {
    static final String NAME = "Element";

    /** So many calls keep a method far below the size that HotSpot refuses to compile. */
    private static final int CALLS_IN_ONE_METHOD = 200;

    private final Layout layout;
    private final Routines routines;
    private final DensityClass density;
    private final Interpolation interpolation;
    private final TypeSpec.Builder type = TypeSpec.classBuilder(NAME)
            .addJavadoc("The integrals over one cell and its sides.\n")
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .addSuperinterface(ElementKernel.class);
    private final Map<String, MethodSpec> helpers = new LinkedHashMap<>();
    private final Map<String, Integer> operations = new LinkedHashMap<>();

    ElementClass(WeakForm form, Routines routines, DensityClass density) {
        this.layout = form.layout();
        this.routines = routines;
        this.density = density;
        this.interpolation = new Interpolation(form);
        addFields();
        addEnergies();
        addCellKernel("addCellResidual", routines.cellResidual());
        addCellKernel("addCellTangent", routines.cellTangent());
        addSideKernel("addSideResidual", routines.moments(), routines.workResidual(), FluxWriter::residual, 1);
        addSideKernel(
                "addSideTangent",
                routines.momentTangent(),
                routines.workTangent(),
                flux -> flux.tangent(form.signature().scheme()),
                layout.unknowns());
        if (!form.rates().ofParameters().isEmpty()) {
            addCellKernel("addCellRate", routines.cellRate());
            addSideKernel("addSideRate", routines.momentRates(), routines.workRate(), FluxWriter::residual, 1);
        }
        addSideMoments();
        addBendingStiffness();
        addRequirements();
        for (Routine routine :
                List.of(routines.densities(), routines.stresses(), routines.smoothness(), routines.restValues())) {
            type.addMethod(override(routine.name())
                    .addParameters(routine.parameters())
                    .addStatement("density.$L(state, out)", routine.name())
                    .build());
        }
        type.addMethods(interpolation.methods()).addMethods(helpers.values());
    }

    TypeSpec type() {
        return type.build();
    }

    /** The floating-point operations of one call, by kernel. */
    Map<String, Integer> operations() {
        return operations;
    }

    private void addFields() {
        MethodSpec.Builder constructor = MethodSpec.constructorBuilder()
                .addParameter(ClassName.get("", DensityClass.NAME), "density")
                .addParameter(Cell.class, "cell");
        BiConsumer<FieldSpec.Builder, CodeBlock> field = (builder, value) -> {
            FieldSpec spec =
                    builder.addModifiers(Modifier.PRIVATE, Modifier.FINAL).build();
            type.addField(spec);
            constructor.addStatement("this.$N = $L", spec, value);
        };
        field.accept(FieldSpec.builder(ClassName.get("", DensityClass.NAME), "density"), CodeBlock.of("density"));
        field.accept(FieldSpec.builder(Cell.class, "cell"), CodeBlock.of("cell"));
        field.accept(array("unknowns"), CodeBlock.of("cell.unknowns()"));
        field.accept(array("weights"), CodeBlock.of("cell.weights()"));
        for (int degree : layout.slots().stream()
                .mapToInt(Slot::degree)
                .distinct()
                .sorted()
                .toArray()) {
            for (Derivative derivative : Derivative.ALL.subList(0, degree == 1 ? 3 : 6)) {
                field.accept(
                        array(new Axis.Nodes(degree).table(derivative)),
                        CodeBlock.of("cell.basis($L).table($T.$L)", degree, Derivative.class, derivative));
            }
        }
        int coefficients = routines.integrands().stream()
                .mapToInt(integrand -> integrand.stride() * integrand.domain().points())
                .reduce(
                        Math.max(
                                routines.densities().outputs().size(),
                                routines.requirements().outputs().size()),
                        Math::max);
        field.accept(
                array("state").addJavadoc("The jets at the point in hand.\n"),
                CodeBlock.of("new double[$L]", layout.stateSize()));
        field.accept(
                array("coefficients").addJavadoc("What the density gives, point after point.\n"),
                CodeBlock.of("new double[$L]", coefficients));
        if (hasJumpTerms()) {
            field.accept(
                    array("modes")
                            .addJavadoc(
                                    "The modes of the moments on a side, or their derivatives by each unknown in turn.\n"),
                    CodeBlock.of("new double[$L]", Integrand.modeCount(layout) * layout.unknowns()));
            Quadrature rule = layout.quadrature();
            String weights = IntStream.range(0, Side.MODES * rule.sidePoints())
                    .mapToObj(i -> JavaText.literal(rule.modeWeight(i % Side.MODES, i / Side.MODES)))
                    .collect(joining(",$W"));
            type.addField(array("MODE_WEIGHTS")
                    .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
                    .initializer("{" + weights + "}")
                    .build());
        }
        type.addMethod(constructor.build());
    }

    private void addEnergies() {
        Interpolation.Calls calls = interpolation.callsFor(routines.densities(), "q");
        type.addMethod(override("addEnergies")
                .addParameter(double[].class, "target")
                .addCode(calls.once())
                .beginControlFlow(
                        "for (int q = 0; q < $L; q++)", layout.quadrature().cellPoints())
                .addCode(calls.atPoint())
                .addStatement("density.densities(state, coefficients)")
                .beginControlFlow(
                        "for (int term = 0; term < $L; term++)",
                        routines.densities().outputs().size())
                .addStatement("target[term] += weights[q] * coefficients[term]")
                .endControlFlow()
                .endControlFlow()
                .build());
    }

    private void addCellKernel(String name, Integrand integrand) {
        MethodSpec.Builder method = override(name).addParameter(double[].class, "target");
        finish(name, method, integrate(integrand, "target", method));
    }

    private void addSideKernel(
            String name, Integrand integrand, Integrand work, Function<FluxWriter, MethodSpec> flux, int columns) {
        MethodSpec.Builder method =
                override(name).addParameter(Side.class, "side").addParameter(double[].class, "target");
        if (!hasJumpTerms()) {
            type.addMethod(method.addComment("The energy has no second derivatives, and so no jump terms.")
                    .build());
            return;
        }
        method.addStatement("int first = enterSide(side.index())")
                .addStatement("$T.fill(modes, 0, $L, 0)", Arrays.class, integrand.height() * columns);
        int count = integrate(integrand, "modes", method);
        method.addStatement("int far = $L + $L * side.index()", layout.unknowns(), layout.rowsBeyond());
        for (Slot slot : layout.bendingSlots()) {
            FluxWriter writer = new FluxWriter(layout, slot);
            MethodSpec helper = flux.apply(writer);
            helpers.putIfAbsent(helper.name(), helper);
            method.addCode(
                    "$N(target, side, $L, $L, $L, $L); // $L\n",
                    helper,
                    slot.index(),
                    slot.firstUnknown(),
                    JavaText.plus("far", slot.firstBeyond()),
                    Integrand.firstMode(layout, slot),
                    JavaText.comment(slot.component().toString()));
            count += columns * writer.operations();
        }
        count += work.stride() > 0 ? integrate(work, "target", method) : 0;
        finish(name, method, count);
    }

    private void addSideMoments() {
        MethodSpec.Builder method =
                override("addSideMoments").addParameter(Side.class, "side").addParameter(double[].class, "modes");
        if (hasJumpTerms()) {
            method.addStatement("int first = enterSide(side.index())");
            integrate(routines.moments(), "modes", method);
        }
        type.addMethod(method.build());
    }

    /** Adds the loop over the points and the calls of the blocks, and returns their floating-point operations. */
    private int integrate(Integrand integrand, String target, MethodSpec.Builder method) {
        Integrand.Domain domain = integrand.domain();
        Routine routine = integrand.routine();
        Interpolation.Calls calls = interpolation.callsFor(routine, domain.onSide() ? "first + q" : "q");
        method.addCode(calls.once())
                .beginControlFlow("for (int q = 0; q < $L; q++)", domain.points())
                .addCode(calls.atPoint());
        if (domain.onSide() && target.equals("target")) {
            method.addStatement(
                    "System.arraycopy(side.multipliers(), $1L * q, state, $2L, $1L)",
                    layout.slots().size(),
                    layout.multiplier(0));
        }
        method.addStatement(
                        "density.$L(state, coefficients, $L * q$L)",
                        routine.name(),
                        integrand.stride(),
                        routine.weighted() ? ", weights[q]" : "")
                .endControlFlow();
        int count =
                calls.operationsOnce() + domain.points() * (calls.operationsAtPoint() + density.operations(routine));
        Map<Block, String> shapes = new HashMap<>();
        List<CodeBlock> blockCalls = new ArrayList<>();
        for (Integrand.Placement placement : integrand.placements()) {
            BlockWriter writer = new BlockWriter(placement.block(), domain, integrand.stride(), integrand.height());
            String name =
                    shapes.computeIfAbsent(placement.block(), shape -> routine.name() + "Block" + (shapes.size() + 1));
            String meaning = JavaText.comment(placement.meaning());
            helpers.computeIfAbsent(
                    name, key -> writer.method(key, "Adds the block of " + meaning + ", or one of the same shape."));
            String column = placement.block().columns().size() > 1 ? ", " + placement.column() : "";
            blockCalls.add(CodeBlock.of(
                    "$L($L, $L, $L$L$L); // $L\n",
                    name,
                    target,
                    placement.at(),
                    placement.row(),
                    column,
                    domain.onSide() ? ", first" : "",
                    meaning));
            count += writer.operations();
        }
        addInGroups(blockCalls, integrand, target, method);
        return count;
    }

    private void addInGroups(List<CodeBlock> calls, Integrand integrand, String target, MethodSpec.Builder method) {
        if (calls.size() <= CALLS_IN_ONE_METHOD) {
            calls.forEach(method::addCode);
            return;
        }
        List<ParameterSpec> passed = new ArrayList<>(
                List.of(ParameterSpec.builder(double[].class, target).build()));
        if (integrand.domain().onSide()) {
            passed.add(ParameterSpec.builder(int.class, "first").build());
        }
        for (int from = 0; from < calls.size(); from += CALLS_IN_ONE_METHOD) {
            String name = integrand.routine().name() + "BlocksFrom" + from;
            CodeBlock group =
                    CodeBlock.join(calls.subList(from, Math.min(calls.size(), from + CALLS_IN_ONE_METHOD)), "");
            helpers.put(
                    name,
                    MethodSpec.methodBuilder(name)
                            .addModifiers(Modifier.PRIVATE)
                            .addParameters(passed)
                            .addCode(group)
                            .build());
            method.addStatement(
                    "$L($L)", name, passed.stream().map(ParameterSpec::name).collect(joining(", ")));
        }
    }

    private void addBendingStiffness() {
        MethodSpec.Builder method =
                override("bendingStiffness").addParameter(int.class, "side").addParameter(Routine.OUT);
        if (!hasJumpTerms()) {
            type.addMethod(method.addStatement("$T.fill(out, 0)", Arrays.class).build());
            return;
        }
        Interpolation.Calls calls = interpolation.callsFor(routines.bendingStiffness(), "middle");
        type.addMethod(method.addStatement(
                        "int middle = enterSide(side) + $L", layout.quadrature().sidePoints() / 2)
                .addCode(calls.once())
                .addCode(calls.atPoint())
                .addStatement("density.bendingStiffness(state, out)")
                .build());
        type.addMethod(MethodSpec.methodBuilder("enterSide")
                .addJavadoc("Puts a side's normal into the state, and returns its first sample point.\n")
                .addModifiers(Modifier.PRIVATE)
                .returns(int.class)
                .addParameter(int.class, "side")
                .addStatement("state[$L] = cell.triangle().normal(side, 0)", layout.normal(0))
                .addStatement("state[$L] = cell.triangle().normal(side, 1)", layout.normal(1))
                .addStatement(
                        "return $L + $L * side",
                        layout.firstPointOf(0),
                        layout.quadrature().sidePoints())
                .build());
    }

    private void addRequirements() {
        MethodSpec.Builder method = override("brokenRequirement").returns(int.class);
        if (!routines.requirements().outputs().isEmpty()) {
            int firstNode = layout.firstPointOf(3);
            checkPoints(method, routines.requirements(), 0, layout.quadrature().cellPoints());
            checkPoints(
                    method,
                    routines.nodalRequirements(),
                    firstNode,
                    firstNode + new Lagrange(layout.highestDegree()).nodeCount());
        }
        type.addMethod(method.addStatement("return -1").build());
    }

    private void checkPoints(MethodSpec.Builder method, Routine routine, int first, int end) {
        Interpolation.Calls calls = interpolation.callsFor(routine, "point");
        method.addCode(calls.once())
                .beginControlFlow("for (int point = $L; point < $L; point++)", first, end)
                .addCode(calls.atPoint())
                .addStatement("density.$L(state, coefficients)", routine.name())
                .beginControlFlow(
                        "for (int requirement = 0; requirement < $L; requirement++)",
                        routine.outputs().size())
                .addStatement("if (coefficients[requirement] == 0) return requirement")
                .endControlFlow()
                .endControlFlow();
    }

    private void finish(String name, MethodSpec.Builder method, int count) {
        operations.put(name, count);
        type.addMethod(method.addJavadoc("$L operations.\n", count).build());
    }

    private boolean hasJumpTerms() {
        return !layout.bendingSlots().isEmpty();
    }

    private static FieldSpec.Builder array(String name) {
        return FieldSpec.builder(double[].class, name);
    }

    static MethodSpec.Builder override(String name) {
        return MethodSpec.methodBuilder(name).addAnnotation(Override.class).addModifiers(Modifier.PUBLIC);
    }
}
