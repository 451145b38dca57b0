package org.pleat.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The DOLFINx implementation in the folder {@code peer}, with one MPI rank on each core. */
final class Peer {
    private static final String VERSION = "0.11";
    private static final int RANKS = Runtime.getRuntime().availableProcessors();

    private final Bench bench;
    private final Map<String, String> environment =
            new HashMap<>(Map.of("OMP_NUM_THREADS", "1", "OPENBLAS_NUM_THREADS", "1", "PYTHONDONTWRITEBYTECODE", "1"));
    private final Set<String> cached = new HashSet<>();
    private final Path programs;
    private final String name;

    /** The environment is activated once, so that no timing includes that. */
    private Peer(Bench bench, Path prefix) {
        this.bench = bench;
        programs = prefix.resolve("bin");
        if (!prefix.toString().equals(System.getenv("CONDA_PREFIX"))) {
            String listing = bench.time(List.of("micromamba", "run", "-p", prefix.toString(), "env", "-0"), Map.of())
                    .output();
            for (String entry : listing.split("\0", -1)) {
                int equals = entry.indexOf('=');
                if (equals > 0) {
                    environment.putIfAbsent(entry.substring(0, equals), entry.substring(equals + 1));
                }
            }
        }
        List<String> ask = List.of(
                programs.resolve("python").toString(), "-c", "import dolfinx, scipy; print(dolfinx.__version__)");
        name = "DOLFINx " + bench.time(ask, environment).output().strip();
    }

    /** The conda environment that {@code PLEAT_PEER} names, or else {@code ~/fenics}. Null if it has no DOLFINx. */
    static @Nullable Peer find(Bench bench) {
        String chosen = System.getenv("PLEAT_PEER");
        Path prefix = chosen == null ? Path.of(System.getProperty("user.home"), "fenics") : Path.of(chosen);
        try {
            return new Peer(bench, prefix.toAbsolutePath());
        } catch (Bench.Failed e) {
            System.err.println("There is no peer. To install it: micromamba create -y -p " + prefix
                    + " -c conda-forge fenics-dolfinx=" + VERSION + " scipy mpich");
            return null;
        }
    }

    /** With its version. */
    String name() {
        return name;
    }

    /** Runs a job whose forms have been compiled before. */
    Bench.Outcome solve(String job, int cells) {
        if (cached.add(job)) {
            run(job, 10);
        }
        return run(job, cells);
    }

    /** Its design on one rank, as SciPy's optimiser needs, until the objective is below a value. A first run compiles its forms. */
    Bench.Outcome design(int cells, double enough) {
        script(1, "design.py", 10, 1.0);
        return script(1, "design.py", cells, enough);
    }

    /** The twisted bar with so many cells across, once its forms are compiled. */
    Bench.Outcome solid(int cells) {
        if (cached.add("solid")) {
            script(RANKS, "solid.py", 2, 2, 1.5);
        }
        return script(RANKS, "solid.py", cells, 2, 1.5);
    }

    /** The cap on the second mesh, once a run on the first has compiled its forms. */
    Bench.Outcome shell(Path small, Path large) {
        if (cached.add("shell")) {
            script(RANKS, "shell.py", small);
        }
        return script(RANKS, "shell.py", large);
    }

    Bench.Outcome run(String job, int cells) {
        return script(RANKS, "benchmark.py", job, cells);
    }

    Bench.Outcome script(int ranks, String file, Object... arguments) {
        List<String> line = new ArrayList<>(
                ranks == 1
                        ? List.of()
                        : List.of(programs.resolve("mpiexec").toString(), "-n", Integer.toString(ranks)));
        line.addAll(List.of(
                programs.resolve("python").toString(),
                bench.checkout.resolve("tools/benchmark/peer/" + file).toString()));
        Stream.of(arguments).map(Object::toString).forEach(line::add);
        return bench.time(line, environment);
    }
}
