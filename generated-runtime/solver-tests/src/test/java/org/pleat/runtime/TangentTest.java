package org.pleat.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pleat.generator.KernelOptions;
import org.pleat.runtime.internal.backend.Backends;
import org.pleat.runtime.internal.fem.Assembler;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.Tangent;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.ElementKernel;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.problem.Data;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.sparse.parallel.ThreadPool;

/** Holds the assembled tangent against finite differences of the residual, and the residual against the energy. */
class TangentTest {
    static final String MIXED_DEGREES = """
            param k = [1, 2]
            field a : P1[2]
            field w : P3
            field v : P2[2] = x
            let slack = root(s in 0..3, s^3 + s - k[2] - x[1])
            energy one = exp(a[1] * w) * inner(hess(w), hess(w)) + slack * sin(hess(w)[1, 2] * hess(v)[2, 1, 1] / 50)
            energy two = k[1] * det(grad(v))^2 + norm(div(grad(v)) + grad(w) + a)^2 + inner(grad(a), grad(v))^2
            """;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "import miura\nimport origami",
                "import eggbox\nimport origami_planar",
                "import eggbox\nimport plate\nimport crease_folding",
                "import cell\nimport origami",
                Models.KIRCHHOFF,
                MIXED_DEGREES,
                "field u : P1\nenergy area = sqrt(1 + dot(grad(u), grad(u)))"
            })
    void theTangentIsTheDerivativeOfTheResidual(String model) throws Fault {
        compareWithDifferences(Models.kernels(model));
    }

    @ParameterizedTest
    @ValueSource(strings = {"import miura\nimport origami", MIXED_DEGREES})
    void theSymmetricSchemeHasASymmetricTangent(String model) throws Fault {
        double[][] tangent = compareWithDifferences(Models.GENERATOR.load(
                Models.parse(model), KernelOptions.defaults().withScheme(Scheme.SYMMETRIC)));

        for (int i = 0; i < tangent.length; i++) {
            for (int j = 0; j < i; j++) {
                assertThat(tangent[i][j]).isEqualTo(tangent[j][i]);
            }
        }
    }

    /** Returns the tangent. */
    private static double[][] compareWithDifferences(Kernels kernels) throws Fault {
        Mesh mesh = Models.irregularSquare(2, 1);
        Problem problem = Problem.of(kernels, mesh);
        for (Field field : kernels.signature().fields()) {
            if (field.bends()) {
                problem = problem.slope(field.component(0), mesh.boundary().where(at -> at.x() < 0.9), (at, p) ->
                        new double[] {at.y()});
            }
        }
        try (ThreadPool pool = new ThreadPool(2)) {
            Assembler assembler = new Assembler(problem, (code, count) -> Backends.java(code), pool);
            assembler.setParameters(Parameters.of(kernels));
            Random random = new Random(2);
            double[] state = Arrays.stream(assembler.rest())
                    .map(value -> value + 0.01 * random.nextDouble())
                    .toArray();
            Tangent tangent = assembler.newTangent();
            assembler.tangent(state, tangent);

            double[][] entries = new double[state.length][state.length];
            for (int column = 0; column < state.length; column++) {
                double[] difference = differentiateResidual(assembler, state, column);
                double scale = Arrays.stream(difference).map(Math::abs).max().orElseThrow();
                double[] unit = new double[state.length];
                unit[column] = 1;
                double[] product = tangent.times(unit);
                for (int row = 0; row < state.length; row++) {
                    entries[row][column] = product[row];
                    assertThat(entries[row][column]).isCloseTo(difference[row], within(1e-7 * scale));
                }
            }
            return entries;
        }
    }

    @Test
    void theSymmetricResidualIsTheGradientOfTheDiscreteEnergy() throws Fault {
        Kernels kernels = Models.GENERATOR.load(
                Models.parse(MIXED_DEGREES), KernelOptions.defaults().withScheme(Scheme.SYMMETRIC));
        Mesh mesh = Models.irregularSquare(1, 1);
        Field w = kernels.signature().field("w");
        Problem problem = Problem.of(kernels, mesh)
                .penalty(3)
                .load(w, Data.constant(2))
                .slope(w, mesh.boundary(), (at, p) -> new double[] {at.y()});
        try (ThreadPool pool = new ThreadPool(1)) {
            Assembler assembler = new Assembler(problem, (code, count) -> Backends.java(code), pool);
            assembler.setParameters(Parameters.of(kernels));
            Random random = new Random(2);
            double[] state = Arrays.stream(assembler.rest())
                    .map(value -> value + 0.01 * random.nextDouble())
                    .toArray();
            double[] residual = new double[state.length];
            assembler.residual(state, residual);
            for (int i = 0; i < state.length; i++) {
                state[i] += 1e-6;
                double above = assembler.energy(state);
                state[i] -= 2e-6;
                assertThat((above - assembler.energy(state)) / 2e-6).isCloseTo(residual[i], within(1e-6));
                state[i] += 1e-6;
            }
        }
    }

    @Test
    void theCellResidualIsTheDerivativeOfTheCellEnergy() {
        Kernels kernels = Models.kernels(MIXED_DEGREES);
        Layout layout =
                new Layout(kernels.signature().fields(), kernels.signature().quadrature());
        Cell cell = new Cell(layout);
        ElementKernel kernel = kernels.bind(Parameters.of(kernels).toArray(), cell);
        cell.moveTo(Models.irregularSquare(1, 1), 1);
        Random random = new Random(3);
        Arrays.setAll(cell.unknowns(), i -> 0.1 * random.nextDouble());
        double[] residual = new double[layout.patchRows()];
        kernel.addCellResidual(residual);

        for (int i = 0; i < layout.unknowns(); i++) {
            double[] above = new double[2];
            double[] below = new double[2];
            cell.unknowns()[i] += 1e-6;
            kernel.addEnergies(above);
            cell.unknowns()[i] -= 2e-6;
            kernel.addEnergies(below);
            cell.unknowns()[i] += 1e-6;
            assertThat(residual[i]).isCloseTo((above[0] + above[1] - below[0] - below[1]) / 2e-6, within(1e-6));
        }
    }

    @Test
    void aModelWithoutSecondGradientsCouplesNoNeighbours() {
        Kernels kernels = Models.kernels("field u : P1\nenergy W = dot(grad(u), grad(u))");
        Mesh mesh = Mesh.rectangle(1, 1, 3, 3);
        try (ThreadPool pool = new ThreadPool(1)) {
            Assembler assembler = new Assembler(Problem.of(kernels, mesh), (code, count) -> Backends.java(code), pool);

            assertThat(assembler.pattern().entries()).isEqualTo(mesh.vertexCount() + 2 * mesh.edgeCount());
        }
    }

    /** The five-point stencil, whose error is of fourth order. */
    private static double[] differentiateResidual(Assembler assembler, double[] state, int column) throws Fault {
        double step = 2e-5;
        double[] weights = {1, -8, 0, 8, -1};
        double[] moved = state.clone();
        double[] residual = new double[state.length];
        double[] slope = new double[state.length];
        for (int i = 0; i < weights.length; i++) {
            double weight = weights[i] / (12 * step);
            moved[column] = state[column] + (i - 2) * step;
            assembler.residual(moved, residual);
            Arrays.setAll(slope, row -> slope[row] + weight * residual[row]);
        }
        return slope;
    }
}
