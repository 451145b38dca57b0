package org.pleat.generator.verify;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pleat.generator.element.Formulas;
import org.pleat.generator.form.WeakForm;
import org.pleat.runtime.assembly.DiscreteProblem;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.problem.Parameters;
import org.pleat.spec.graph.Variable;

/** The meshes and the states on which compiled kernels are tested. */
final class TrialStates {
    private static final double[] CORNERS = {0.1, 0.15, 0.9, 0.05, 0.35, 0.85, 0.95, 0.7, 0.05, 0.6, 0.5, 0};

    /** A lone triangle has jump terms only where its slopes are held. This one also has a neighbour on each side. */
    private static final int[] PATCH = {0, 1, 2, 1, 2, 3, 0, 2, 4, 0, 1, 5};

    private static final double[] CORNERS_IN_SPACE = {
        0.1, 0.15, 0.05, 0.9, 0.05, 0.1, 0.35, 0.85, 0.15, 0.2, 0.3, 0.9, 0.9, 0.8, 0.85
    };
    private static final int[] PAIR = {0, 1, 2, 3, 1, 2, 3, 4};

    private TrialStates() {}

    static Mesh mesh(WeakForm form, boolean withNeighbours) {
        return form.layout().dimension() == 3
                ? Mesh.ofTetrahedra(CORNERS_IN_SPACE, Arrays.copyOf(PAIR, withNeighbours ? 8 : 4), Map.of(), Map.of())
                : Mesh.of(CORNERS, withNeighbours ? PATCH : Arrays.copyOf(PATCH, 3));
    }

    static Parameters parameters(WeakForm form, Kernels kernels, RandomPoint point, UnaryOperator<Variable> when) {
        Iterator<Parameter> handles = kernels.signature().parameters().iterator();
        Map<Parameter, Double> values = new HashMap<>();
        Formulas.parametersOf(form.model())
                .forEach(leaf -> values.put(handles.next(), point.doubleOf(when.apply(leaf.variable()))));
        return Parameters.of(kernels).with(values);
    }

    /** Each component is shifted as a whole, which can reach a domain that the rest state is outside of, and roughened. */
    static double[] near(double[] rest, DiscreteProblem discrete, WeakForm form, double spread, Random random) {
        double[] shifts =
                random.doubles(form.layout().slots().size(), -spread, spread).toArray();
        return IntStream.range(0, rest.length)
                .mapToDouble(
                        i -> rest[i] + shifts[discrete.slotOf(i).index()] + spread / 10 * (random.nextDouble() - 0.5))
                .toArray();
    }
}
