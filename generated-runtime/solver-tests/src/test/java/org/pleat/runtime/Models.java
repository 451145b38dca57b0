package org.pleat.runtime;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.pleat.generator.Generator;
import org.pleat.generator.KernelOptions;
import org.pleat.runtime.internal.backend.Backend;
import org.pleat.runtime.internal.backend.Backends;
import org.pleat.runtime.internal.backend.Unavailable;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.Solution;
import org.pleat.runtime.solve.Solver;
import org.pleat.spec.model.Definitions;

/** Models and meshes for tests. */
public final class Models {
    public static final Generator GENERATOR = Generator.standard();

    public static final String KIRCHHOFF = """
            param D = 1
            param nu = 0.3
            field w : P2
            energy bending = D / 2 * (nu * trace(hess(w))^2 + (1 - nu) * inner(hess(w), hess(w)))
            """;

    private Models() {}

    public static Definitions parse(String text) {
        return Definitions.parse("test.energy", text);
    }

    public static Kernels kernels(String text) {
        return kernels(text, KernelOptions.defaults());
    }

    public static Kernels kernels(String text, Scheme scheme) {
        return kernels(text, KernelOptions.defaults().withScheme(scheme));
    }

    public static Kernels kernels(String text, KernelOptions options) {
        return GENERATOR.load(parse(text), options);
    }

    /** The test is skipped without a C compiler, unless CI_STRICT is set. */
    public static Backend vectorKernels(Kernels kernels) {
        try {
            return Backends.vector(kernels.generated().cellKernel());
        } catch (Unavailable e) {
            assumeTrue(System.getenv("CI_STRICT") != null || e.getMessage().contains("failed"), e.getMessage());
            throw e;
        }
    }

    public static Solution solve(Problem problem) {
        try (Solver solver = new Solver(problem)) {
            return solver.solve(Parameters.of(problem.kernels()));
        }
    }

    /** The unit square with its inner vertices displaced, and all vertices and corners in a shuffled order. */
    public static Mesh irregularSquare(int squares, long shuffleSeed) {
        Mesh regular = Mesh.rectangle(1, 1, squares, squares);
        List<Integer> numbers = new ArrayList<>(
                IntStream.range(0, regular.vertexCount()).boxed().toList());
        Collections.shuffle(numbers, new Random(shuffleSeed));
        Random jitter = new Random(1);
        double[] coordinates = new double[2 * regular.vertexCount() + 2];
        for (int vertex = 0; vertex < regular.vertexCount(); vertex++) {
            double x = regular.x(vertex);
            double y = regular.y(vertex);
            double reach = x > 0 && x < 1 && y > 0 && y < 1 ? 0.25 / squares : 0;
            coordinates[2 * numbers.get(vertex)] = x + reach * (jitter.nextDouble() - 0.5);
            coordinates[2 * numbers.get(vertex) + 1] = y + reach * (jitter.nextDouble() - 0.5);
        }
        int[] triangles = new int[3 * regular.cellCount()];
        Arrays.setAll(triangles, i -> numbers.get(regular.cellVertex(i / 3, i % 3)));
        return Mesh.of(coordinates, triangles);
    }
}
