package org.pleat.generator.emit;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.MethodSpec;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.kernel.Side;

/**
 * Writes the methods that turn the modes of a side's moments into jump terms, as {@link Side} describes. One method
 * serves all components of a degree.
 */
final class FluxWriter {
    private final Layout layout;
    private final int degree;
    private final int nodes;
    private final int beyond;

    FluxWriter(Layout layout, Slot slot) {
        this.layout = layout;
        degree = slot.degree();
        nodes = slot.nodes();
        beyond = slot.nodesBeyond();
    }

    /** The floating-point operations for one column. */
    int operations() {
        return degree * (1 + 2 * (nodes + beyond));
    }

    MethodSpec residual() {
        MethodSpec.Builder method = start("addFluxP" + degree, "Adds one component's jump terms.");
        for (int mode = 0; mode < degree; mode++) {
            method.addStatement(
                    "double slope$L = -side.heldSlope()[$L]", mode, JavaText.plus(Side.MODES + " * component", mode));
        }
        method.beginControlFlow("for (int i = 0; i < $L; i++)", nodes);
        for (int mode = 0; mode < degree; mode++) {
            method.addStatement(
                    "slope$L += slopes[$L] * unknowns[own + i]", mode, JavaText.plus(degree + " * i", mode));
        }
        method.endControlFlow();
        for (int mode = 0; mode < degree; mode++) {
            method.addStatement(
                    "double flux$1L = penalty * slope$1L - weight * modes[$2L]", mode, JavaText.plus("mode", mode));
        }
        return spread(method, "own", "far", k -> "jumps[" + k + "]").build();
    }

    MethodSpec tangent(Scheme scheme) {
        MethodSpec.Builder method = withJumpsInLocals(
                        start("addFluxTangentP" + degree, "Adds the derivative of one component's jump terms."))
                .beginControlFlow("for (int j = 0; j < $L; j++)", layout.unknowns());
        for (int mode = 0; mode < degree; mode++) {
            method.addStatement(
                    "double flux$L = -$Lweight * modes[$L]",
                    mode,
                    scheme == Scheme.SYMMETRIC ? "2 * " : "",
                    JavaText.plus(Integrand.modeCount(layout) + " * j + mode", mode));
        }
        method.beginControlFlow("if (j >= own && j < own + $L)", nodes);
        for (int mode = 0; mode < degree; mode++) {
            method.addStatement("flux$L += penalty * slopes[$L]", mode, JavaText.plus(degree + " * (j - own)", mode));
        }
        method.endControlFlow()
                .addStatement("int ownRows = $L * j + own", layout.patchRows())
                .addStatement("int farRows = $L * j + far", layout.patchRows());
        return spread(method, "ownRows", "farRows", k -> "jump" + k)
                .endControlFlow()
                .build();
    }

    private MethodSpec.Builder start(String name, String description) {
        return MethodSpec.methodBuilder(name)
                .addJavadoc("$L Its rows start at own and far, and its modes at mode.\n", description)
                .addModifiers(Modifier.PRIVATE)
                .addParameter(double[].class, "target")
                .addParameter(Side.class, "side")
                .addParameter(int.class, "component")
                .addParameter(int.class, "own")
                .addParameter(int.class, "far")
                .addParameter(int.class, "mode")
                .addStatement("double[] slopes = side.slopes($L)", degree)
                .addStatement("double[] jumps = side.jumps($L)", degree)
                .addStatement("double penalty = side.penalty()[component]")
                .addStatement("double weight = side.momentWeight()[component]");
    }

    /** The compiler cannot know that no store to the target changes the jumps, and would fetch them for every column. */
    private MethodSpec.Builder withJumpsInLocals(MethodSpec.Builder method) {
        for (int i = 0; i < nodes + beyond; i++) {
            int first = i * degree;
            method.addStatement(
                    "double $L",
                    IntStream.range(first, first + degree)
                            .mapToObj(k -> "jump" + k + " = jumps[" + k + "]")
                            .collect(joining(", ")));
        }
        return method;
    }

    private MethodSpec.Builder spread(
            MethodSpec.Builder method, String ownRows, String farRows, IntFunction<String> jump) {
        for (int i = 0; i < nodes + beyond; i++) {
            int first = i * degree;
            String sum = IntStream.range(0, degree)
                    .mapToObj(mode -> jump.apply(first + mode) + " * flux" + mode)
                    .collect(joining(" + "));
            method.addStatement(
                    "target[$L] += $L", i < nodes ? JavaText.plus(ownRows, i) : JavaText.plus(farRows, i - nodes), sum);
        }
        return method;
    }
}
