package org.pleat.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.backend.Backends;
import org.pleat.runtime.internal.fem.Assembler;
import org.pleat.runtime.internal.fem.DofMap;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.Refinement;
import org.pleat.runtime.internal.fem.Tangent;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.sparse.parallel.ThreadPool;

/** On a mesh that is large enough to have seams, neither the tangent nor its factors show them. */
class SeamTest {
    @ParameterizedTest
    @ValueSource(strings = {"import miura\nimport origami", Models.KIRCHHOFF, TangentTest.MIXED_DEGREES})
    void stepsAndReactionsFollowTheChangeOfTheResidual(String model) throws Exception {
        Kernels kernels = Models.kernels(model);
        Mesh mesh = Models.irregularSquare(7, 1);
        DofMap dofs = new DofMap(Problem.of(kernels, mesh));
        BitSet dirichlet = new BitSet();
        for (int unknown = 0; unknown < dofs.size(); unknown++) {
            dirichlet.set(unknown, dofs.nodeOf(unknown).x() < 0.2);
        }
        Random random = new Random(2);
        double[] direction = new double[dofs.size()];
        Arrays.setAll(direction, i -> dirichlet.get(i) ? 0 : random.nextDouble(-1, 1));
        try (ThreadPool pool = new ThreadPool(2)) {
            Assembler assembler = new Assembler(Problem.of(kernels, mesh), (code, count) -> Backends.java(code), pool);
            assertThat(assembler.pattern().size()).isGreaterThan(dofs.size());
            assembler.setParameters(Parameters.of(kernels));
            double[] state = Arrays.stream(assembler.rest())
                    .map(value -> value + 1e-4 * random.nextDouble())
                    .toArray();
            Tangent tangent = assembler.newTangent();
            assembler.tangent(state, tangent);

            double[] change = tangent.times(direction);
            double[] difference = Vectors.combine(
                    0.5e7,
                    residual(assembler, state, 1e-7, direction),
                    -0.5e7,
                    residual(assembler, state, -1e-7, direction));
            double scale = Arrays.stream(difference).map(Math::abs).max().orElseThrow();
            assertThat(change).containsExactly(difference, within(1e-7 * scale));

            try (Equations equations = new Equations(assembler, dirichlet, state)) {
                equations.factorise(state);
                dirichlet.stream().forEach(unknown -> change[unknown] = 0);
                assertThat(equations.remove(change)).containsExactly(Vectors.scaled(-1, direction), within(1e-7));

                double[] dirichletRate = random.doubles(state.length).toArray();
                Equations.State rate = new Refinement(equations, state).rate(new double[state.length], dirichletRate);
                assertThat(rate.residual()).containsExactly(tangent.times(rate.values()), within(1e-9 * scale));
            }
        }
    }

    private static double[] residual(Assembler assembler, double[] state, double step, double[] direction)
            throws Fault {
        double[] residual = new double[state.length];
        assembler.residual(Vectors.combine(1, state, step, direction), residual);
        return residual;
    }
}
