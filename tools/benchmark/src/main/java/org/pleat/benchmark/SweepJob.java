package org.pleat.benchmark;

import java.nio.file.Path;
import java.util.List;
import org.pleat.study.Case;
import org.pleat.study.Study;
import org.pleat.study.plan.Sweep;

/** Solves 32 small designs on one thread and on two, once the JIT has done its work, and prints both times. */
public final class SweepJob {
    private static final String MESH = "mesh.cells=[20, 20]";
    private static final List<String> AXES = List.of("d1=0.005:0.02:4", "d3=0.05:0.4:8");

    private SweepJob() {}

    /** The same sweep for the command line. */
    static List<String> options(int threads) {
        return List.of(
                "--set", MESH, "--vary", AXES.get(0), "--vary", AXES.get(1), "--threads", Integer.toString(threads));
    }

    /** Takes the case file. */
    public static void main(String[] arguments) {
        Study study = Study.of(Case.read(Path.of(arguments[0])).set(MESH));
        seconds(study, 2);
        System.out.println("{\"one\": " + seconds(study, 1) + ", \"two\": " + seconds(study, 2) + "}");
    }

    private static double seconds(Study study, int threads) {
        long start = System.nanoTime();
        if (study.withThreads(threads).sweep(Sweep.grid(AXES)).failures() > 0) {
            throw new IllegalStateException("a design failed");
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
