package org.pleat.generator;

import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.Solution;
import org.pleat.runtime.solve.Solver;
import org.pleat.spec.model.Definitions;

/** Models and meshes for tests. */
public final class Fixtures {
    public static final Generator GENERATOR = Generator.standard();

    public static final String KIRCHHOFF = """
            param D = 1
            param nu = 0.3
            field w : P2
            energy bending = D / 2 * (nu * trace(hess(w))^2 + (1 - nu) * inner(hess(w), hess(w)))
            """;

    private Fixtures() {}

    public static Definitions parse(String text) {
        return Definitions.parse("test.energy", text);
    }

    public static Kernels kernels(String text) {
        return GENERATOR.load(parse(text), KernelOptions.defaults());
    }

    public static Solution solve(Problem problem) {
        try (Solver solver = new Solver(problem)) {
            return solver.solve(Parameters.of(problem.kernels()));
        }
    }
}
