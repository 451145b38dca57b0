package org.pleat.benchmark;

import java.nio.file.Path;
import java.util.List;
import org.pleat.cli.cases.CaseFile;
import org.pleat.cli.cases.Simulation;
import org.pleat.cli.sweep.Backend;
import org.pleat.cli.sweep.Designs;
import org.pleat.cli.sweep.Job;
import org.pleat.generator.Generator;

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
        CaseFile file = CaseFile.read(Path.of(arguments[0]), List.of(MESH));
        Generator generator = Generator.standard().remembering();
        Designs designs = Designs.of(
                AXES, null, 0, Simulation.of(file, generator, () -> {}).model());
        Job job = new Job(file.pack(), generator.bundle(), designs.names());
        seconds(job, designs, 2);
        System.out.println("{\"one\": " + seconds(job, designs, 1) + ", \"two\": " + seconds(job, designs, 2) + "}");
    }

    private static double seconds(Job job, Designs designs, int threads) {
        long start = System.nanoTime();
        Backend.local(threads).solve(job, designs.all(), outcome -> {
            if (!outcome.failure().isEmpty()) {
                throw new IllegalStateException(outcome.failure());
            }
        });
        return (System.nanoTime() - start) / 1e9;
    }
}
