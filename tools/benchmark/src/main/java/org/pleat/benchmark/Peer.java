package org.pleat.benchmark;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The DOLFINx implementation in the folder {@code peer}, with one MPI rank on each core. */
final class Peer {
    private static final String PYTHON = "/usr/bin/python3";
    private static final Map<String, String> ENVIRONMENT =
            Map.of("OMP_NUM_THREADS", "1", "OPENBLAS_NUM_THREADS", "1", "PYTHONDONTWRITEBYTECODE", "1");

    private final Bench bench;
    private final Set<String> cached = new HashSet<>();

    private Peer(Bench bench) {
        this.bench = bench;
    }

    /** Null where DOLFINx is not installed. */
    static @Nullable Peer find(Bench bench) {
        try {
            bench.time(onAllCores("-c", "import dolfinx, scipy"), ENVIRONMENT);
            return new Peer(bench);
        } catch (Bench.Failed e) {
            System.err.println("The peer needs Debian's python3-dolfinx, python3-scipy and libopenblas0-pthread.");
            return null;
        }
    }

    /** Runs a job whose forms have been compiled before. */
    Bench.Outcome solve(String job, int cells) {
        if (cached.add(job)) {
            run(job, 10);
        }
        return run(job, cells);
    }

    Bench.Outcome run(String job, int cells) {
        String script =
                bench.checkout.resolve("tools/benchmark/peer/benchmark.py").toString();
        return bench.time(onAllCores(script, job, Integer.toString(cells)), ENVIRONMENT);
    }

    private static List<String> onAllCores(String... arguments) {
        String ranks = Integer.toString(Runtime.getRuntime().availableProcessors());
        List<String> command = new ArrayList<>(List.of("mpirun", "--oversubscribe", "-n", ranks, PYTHON));
        if ("root".equals(System.getProperty("user.name"))) {
            command.add(1, "--allow-run-as-root");
        }
        command.addAll(List.of(arguments));
        return command;
    }
}
