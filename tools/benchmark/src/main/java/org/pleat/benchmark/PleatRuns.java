package org.pleat.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Starts the built package as a user would, each time in a new process. */
final class PleatRuns {
    private final Bench bench;
    private final Path home;
    private int edits;

    PleatRuns(Bench bench) {
        this.bench = bench;
        home = bench.checkout.resolve("tools/cli/target/pleat");
        // The first runs fill the caches.
        run("pinch", "mesh.cells=[10, 10]");
        run("transverse", "mesh.cells=[10, 10]");
    }

    /** Runs one of the two Miura examples, with its usual outputs. */
    Bench.Outcome run(String job, String... settings) {
        return pleat(
                "cache",
                "run",
                job,
                Arrays.stream(settings).map(setting -> "--set=" + setting).toList());
    }

    /** A column's last value in the last run. */
    double result(String column) {
        double[] values = column("run/path.csv", column);
        return values[values.length - 1];
    }

    double[] column(String file, String name) {
        try {
            List<String> lines = Files.readAllLines(bench.scratch.resolve(file));
            int place = List.of(lines.get(0).split(",", -1)).indexOf(name);
            return lines.stream()
                    .skip(1)
                    .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[place]))
                    .toArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The peer's design, once its kernels are cached. */
    Bench.Outcome design(int cells) {
        return warmedUp(
                "design",
                "tools/cli/src/test/resources/trials/design/origami-shape.toml",
                "mesh.cells=[10, 10]",
                "mesh.cells=" + List.of(cells, cells));
    }

    /** The twisted bar with so many cells across. */
    Bench.Outcome solid(int cells) {
        return warmedUp(
                "run",
                "examples/solids/twisted-bar.toml",
                "mesh.cells=[4, 2, 2]",
                "mesh.cells=" + List.of(2 * cells, cells, cells));
    }

    Bench.Outcome shell(Path small, Path large) {
        return warmedUp(
                "run", "tools/benchmark/cap.toml", "mesh={file='" + small + "'}", "mesh={file='" + large + "'}");
    }

    /** An example's time in a warm Python process, if {@code PLEAT_PYTHON} names an interpreter that has the package. */
    Optional<Double> warm(String job) {
        return Optional.ofNullable(System.getenv("PLEAT_PYTHON"))
                .map(python -> bench.time(
                                List.of(
                                        python,
                                        bench.checkout
                                                .resolve("tools/benchmark/warm.py")
                                                .toString(),
                                        example(job)),
                                Map.of("PLEAT_CACHE", "cache"))
                        .get("seconds"));
    }

    /** Runs a case with a small setting, which fills the cache, and then with the one that is timed. */
    private Bench.Outcome warmedUp(String command, String file, String small, String large) {
        List<Bench.Outcome> runs = Stream.of(small, large)
                .map(setting -> bench.time(
                        List.of(
                                home.resolve("bin/pleat").toString(),
                                command,
                                bench.checkout.resolve(file).toString(),
                                "--out=" + command,
                                "--set=" + setting),
                        Map.of("PLEAT_CACHE", "cache")))
                .toList();
        return runs.get(1);
    }

    /** Changes an energy, and solves it with an empty cache on a mesh just large enough for vector kernels. */
    Bench.Outcome runEdited(boolean plate) {
        String energy = "import miura\nimport origami\n"
                + (plate ? "import plate\ndrop hessian, angle_gradient\n" : "")
                + "override energy fold = d3 * (theta^2 + " + ++edits + " * theta^4)\n";
        Path model = bench.write("edited.energy", energy);
        Bench.Outcome run = pleat(
                "empty-" + edits,
                "run",
                "transverse",
                List.of("--set=model='" + model + "'", "--set=mesh.cells=[5, 5]", "--set=path.values=[0]"));
        if (!run.output().contains("with vector kernels")) {
            throw new Bench.Failed("the edited energy did not run on vector kernels:\n" + run.output());
        }
        return run;
    }

    Bench.Outcome sweep(int threads) {
        return pleat("cache", "sweep", "pinch", SweepJob.options(threads));
    }

    Bench.Outcome step(int cells) {
        return job(StepJob.class, "transverse", Integer.toString(cells));
    }

    /** Runs a program on an example, with the launcher's settings. */
    Bench.Outcome job(Class<?> program, String example, String... arguments) {
        List<String> line = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + home.resolve("lib/jvm.options"),
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                program.getName(),
                example(example)));
        line.addAll(List.of(arguments));
        return bench.time(
                line,
                Map.of(
                        "PLEAT_CACHE",
                        "cache",
                        "GLIBC_TUNABLES",
                        "glibc.malloc.hugetlb=1",
                        "OPENBLAS_NUM_THREADS",
                        "1"));
    }

    private Bench.Outcome pleat(String cache, String command, String job, List<String> options) {
        List<String> line =
                new ArrayList<>(List.of(home.resolve("bin/pleat").toString(), command, example(job), "--out", command));
        line.addAll(options);
        return bench.time(line, Map.of("PLEAT_CACHE", cache));
    }

    private String example(String job) {
        return bench.checkout.resolve("examples/miura-" + job + ".toml").toString();
    }
}
