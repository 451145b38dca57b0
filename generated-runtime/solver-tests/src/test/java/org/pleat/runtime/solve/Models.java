package org.pleat.runtime.solve;

import org.pleat.generator.Generator;
import org.pleat.generator.KernelOptions;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.spec.model.Definitions;

/** Kernels from the text of an energy. */
final class Models {
    private static final Generator GENERATOR = Generator.standard();

    private Models() {}

    static Kernels kernels(String text) {
        return kernels(text, KernelOptions.defaults());
    }

    static Kernels kernels(String text, Scheme scheme) {
        return kernels(text, KernelOptions.defaults().withScheme(scheme));
    }

    static Kernels kernels(String text, KernelOptions options) {
        return GENERATOR.load(Definitions.parse("test.energy", text), options);
    }

    static Solution solve(Problem problem) {
        try (Solver solver = new Solver(problem)) {
            return solver.solve(Parameters.of(problem.kernels()));
        }
    }
}
