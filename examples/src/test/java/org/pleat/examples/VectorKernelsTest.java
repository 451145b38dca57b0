package org.pleat.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pleat.examples.kernels.KirchhoffKernels;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.Solver;

class VectorKernelsTest {
    /** The generator is not on this class path. */
    @Test
    void aClassFromThePluginBringsItsOwnC() {
        assumeTrue(System.getenv("PLEAT_KERNELS") == null);
        assumeTrue(Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, "cc"))));

        try (Solver solver = new Solver(Problem.of(new KirchhoffKernels(), Mesh.rectangle(1, 1, 20, 20)))) {
            assertThat(solver.backend()).startsWith("vector kernels");
        }
    }
}
