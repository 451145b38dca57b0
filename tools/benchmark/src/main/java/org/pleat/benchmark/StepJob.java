package org.pleat.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pleat.runtime.assembly.DiscreteProblem;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.Solver;
import org.pleat.study.Case;
import org.pleat.study.Study;

/**
 * The peer's job "step": three full Newton steps on the transversely loaded Miura sheet, with their parts timed. It runs
 * as a process of its own, and prints its figures as the peer does.
 */
public final class StepJob {
    private static final int STEPS = 3;
    private static final double LOAD = 0.02;
    private static final double WARM_UP_SECONDS = 3;

    /** Something to time. */
    private interface Work {
        void run(double[] state) throws Exception;
    }

    private StepJob() {}

    /** Takes the case file and the number of cells along a side. */
    public static void main(String[] arguments) throws Exception {
        Case sheet = Case.read(Path.of(arguments[0])).set("mesh.cells=[" + arguments[1] + ", " + arguments[1] + "]");
        Study.Posed posed = Study.of(sheet).pose(LOAD);
        Problem problem = posed.problem();
        boolean vector =
                DiscreteProblem.obstacleToVectorKernels(problem.kernels()).isEmpty();
        // Like the peer, it has loaded its solver before the clock starts.
        System.err.println(Solver.denseAlgebra());
        // Ordering the degrees of freedom belongs to the analysis.
        long start = System.nanoTime();
        try (DiscreteProblem discrete =
                new DiscreteProblem(problem, vector, Runtime.getRuntime().availableProcessors())) {
            discrete.analyse();
            double solve = secondsSince(start);
            discrete.setParameters(posed.parameters(), posed.parameters());
            double[] values = discrete.rest().clone();
            for (int step = 0; step < STEPS; step++) {
                double[] residual = discrete.residual(values);
                discrete.assembleTangent(values);
                start = System.nanoTime();
                discrete.factorise(values);
                double[] correction = discrete.correction(values, residual);
                IntStream.range(0, values.length).forEach(i -> values[i] += correction[i]);
                solve += secondsSince(start);
            }
            Signature signature = problem.kernels().signature();
            System.out.println("{\"unknowns\": " + values.length + ", \"iterations\": " + STEPS + ", \"solve\": "
                    + solve
                    + ", \"tangent\": " + warmMedian(9, values, state -> {}, discrete::assembleTangent)
                    + ", \"factorisation\": " + warmMedian(3, values, discrete::assembleTangent, discrete::factorise)
                    + ", \"megabytes\": " + peakMegabytes() + ", \"fold\": "
                    + discrete.energies(values)[signature.terms().indexOf(signature.term("fold"))] + "}");
        }
    }

    /** Each run has a state of its own, since nothing is done twice for one. */
    private static double warmMedian(int count, double[] near, Work untimed, Work timed) throws Exception {
        List<Double> times = new ArrayList<>();
        double[] state = near;
        for (long begun = System.nanoTime(); times.size() < count; ) {
            boolean warm = secondsSince(begun) >= WARM_UP_SECONDS;
            state = Arrays.stream(state).map(value -> (1 + 1e-12) * value).toArray();
            untimed.run(state);
            long start = System.nanoTime();
            timed.run(state);
            if (warm) {
                times.add(secondsSince(start));
            }
        }
        return Scores.median(times.stream().mapToDouble(time -> time));
    }

    /** The largest resident size so far, where Linux tells it. */
    private static double peakMegabytes() throws IOException {
        Path status = Path.of("/proc/self/status");
        return !Files.exists(status)
                ? Double.NaN
                : Files.readAllLines(status).stream()
                        .filter(line -> line.startsWith("VmHWM"))
                        .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
                        .sum();
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
