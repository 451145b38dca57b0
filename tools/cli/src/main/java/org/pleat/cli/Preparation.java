package org.pleat.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.pleat.generator.Generator;
import org.pleat.generator.KernelOptions;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.Solver;
import org.pleat.spec.model.Definitions;

/**
 * What the launcher runs once: it puts the library's kernels into the cache, and solves a small case so that the JVM can
 * archive the classes that a run needs.
 */
final class Preparation {
    private Preparation() {}

    public static void main(String[] arguments) throws IOException {
        // A demand that cannot be met is for the command to refuse. Here it would leave the archive short for good.
        if (!"java".equalsIgnoreCase(System.getenv("PLEAT_KERNELS"))) {
            System.setProperty("pleat.kernels", "auto");
        }
        Generator generator = Generator.standard();
        Mesh mesh = Mesh.rectangle(1, 1, 10, 10);
        List<Problem> problems = new ArrayList<>();
        for (String pattern : List.of("miura", "eggbox")) {
            for (String energy : List.of("origami", "origami_planar")) {
                problems.add(Problem.of(
                        generator.load(
                                Definitions.load(pattern, energy),
                                KernelOptions.defaults(),
                                mesh.cellCount(),
                                () -> {}),
                        mesh));
            }
        }
        // A solver waits for its vector kernels.
        problems.forEach(problem -> new Solver(problem).close());
        Path folder = Files.createTempDirectory("pleat");
        Path file = folder.resolve("rehearsal.toml");
        try (InputStream rehearsal = Objects.requireNonNull(Preparation.class.getResourceAsStream("rehearsal.toml"))) {
            Files.copy(rehearsal, file);
        }
        PrintWriter log = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        int status = Pleat.execute(log, log, "run", file.toString(), "--out", folder.toString());
        try (Stream<Path> written = Files.list(folder)) {
            for (Path each : written.toList()) {
                Files.delete(each);
            }
        }
        Files.delete(folder);
        System.exit(status);
    }
}
