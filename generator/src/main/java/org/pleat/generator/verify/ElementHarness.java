package org.pleat.generator.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pleat.generator.export.BasixOrder;
import org.pleat.generator.form.Defaults;
import org.pleat.generator.form.WeakForm;
import org.pleat.runtime.assembly.DiscreteProblem;
import org.pleat.runtime.assembly.InadmissibleException;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;

/** Assembles v · R and v · K w from exported element kernels on a few cells, and holds them against Pleat's own. */
record ElementHarness(WeakForm form, Kernels kernels, Random random) {
    private static final int TRIES = 100;

    Harness build() {
        boolean jumps = !form.layout().bendingSlots().isEmpty();
        Mesh mesh = TrialStates.mesh(form, true);
        for (int attempt = 0; attempt < TRIES; attempt++) {
            // The automatic penalty needs stiffness at rest. Where that varies along a facet, the two take it at
            // different points.
            double penalty = attempt < TRIES / 2 && isHomogeneous() ? 0 : 1;
            double spread = RandomPoint.spread(attempt % (TRIES / 2));
            Problem problem = Problem.of(kernels, mesh);
            try (DiscreteProblem discrete =
                    new DiscreteProblem(penalty == 0 ? problem : problem.penalty(unused -> penalty), false, 1)) {
                Parameters parameters = TrialStates.parameters(
                        form, kernels, new RandomPoint(form.model(), random, spread), UnaryOperator.identity());
                discrete.setParameters(parameters, parameters);
                Harness harness = new Harness(
                        Toolchain.C, "#define FACETS " + (jumps ? 1 : 0) + "\n" + Harness.resource("ufcx-driver.c"));
                harness.give(penalty);
                harness.give(parameters.toArray());
                fill(harness, discrete, TrialStates.near(discrete.rest(), discrete, form, spread, random), jumps);
                return harness;
            } catch (InadmissibleException | IllegalArgumentException e) {
                // Another state may be admissible.
            }
        }
        return new Harness(Toolchain.C, Toolchain.C.empty());
    }

    private boolean isHomogeneous() {
        List<Scalar> stiffness = form.layout().bendingSlots().stream()
                .map(form::bendingStiffness)
                .toList();
        return Traversal.variables(stiffness).stream()
                .noneMatch(leaf -> leaf.variable() instanceof Variable.Position
                        || new Defaults(form.model()).formula(leaf.variable()).dependsOnPosition());
    }

    private void fill(Harness harness, DiscreteProblem discrete, double[] state, boolean jumps) {
        Mesh mesh = discrete.mesh();
        double[] test = random.doubles(state.length, -1, 1).toArray();
        double[] trial = random.doubles(state.length, -1, 1).toArray();
        List<int[]> entities = new ArrayList<>();
        IntStream.range(0, mesh.cellCount()).forEach(cell -> entities.add(new int[] {cell}));
        for (int edge = 0; jumps && edge < mesh.edgeCount(); edge++) {
            int cell = mesh.edgeCell(edge);
            int other = mesh.neighbour(cell, mesh.localFacet(cell, edge));
            if (other >= 0) {
                entities.add(new int[] {cell, other, mesh.localFacet(cell, edge), mesh.localFacet(other, edge)});
            }
        }
        harness.give(entities.size());
        for (int[] entity : entities) {
            int[] cells = Arrays.copyOf(entity, Math.min(2, entity.length));
            harness.give(cells.length, entity.length > 1 ? entity[2] : 0, entity.length > 1 ? entity[3] : 0);
            for (int cell : cells) {
                for (int k = 0; k < 3 * (mesh.dimension() + 1); k++) {
                    harness.give(k % 3 < mesh.dimension() ? mesh.coordinate(mesh.cellVertex(cell, k / 3), k % 3) : 0);
                }
            }
            for (double[] values : List.of(state, test, trial)) {
                Arrays.stream(cells).forEach(cell -> harness.give(local(discrete, cell, values)));
            }
        }
        expect(harness, "the residual's work", test, discrete.residual(state));
        expect(harness, "the tangent's work", test, discrete.tangentTimes(state, trial));
    }

    private static void expect(Harness harness, String what, double[] a, double[] b) {
        double[] products =
                IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).toArray();
        harness.expect(
                what,
                Arrays.stream(products).sum(),
                Arrays.stream(products).map(Math::abs).sum(),
                1);
    }

    private double[] local(DiscreteProblem discrete, int index, double[] values) {
        Cell cell = new Cell(form.layout());
        discrete.load(index, values, cell);
        List<Integer> places = new BasixOrder(form.layout()).places();
        return IntStream.range(0, places.size())
                .mapToDouble(place -> cell.unknowns()[places.indexOf(place)])
                .toArray();
    }
}
