package org.pleat.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pleat.cli.cases.CaseFile;
import org.pleat.cli.cases.Simulation;
import org.pleat.generator.Generator;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.backend.Backend;
import org.pleat.runtime.internal.backend.Backends;
import org.pleat.runtime.internal.fem.Assembler;
import org.pleat.runtime.internal.fem.Constants;
import org.pleat.runtime.internal.fem.DofMap;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.NodalData;
import org.pleat.runtime.internal.parallel.Workers;
import org.pleat.runtime.internal.sparse.SparseLu;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;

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
        SparseLu.preload();
        String cells = "mesh.cells=[" + arguments[1] + ", " + arguments[1] + "]";
        Simulation sheet =
                Simulation.of(CaseFile.read(Path.of(arguments[0]), List.of(cells)), Generator.standard(), () -> {});
        Problem problem = sheet.problem();
        Parameters parameters = sheet.path().orElseThrow().parameters().apply(LOAD);
        try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors())) {
            DofMap dofs = new DofMap(problem.mesh(), problem.kernels().signature());
            Backend backend = Backends.prepare(
                            problem.kernels().generated(), problem.mesh().cellCount())
                    .get();
            // The assembler orders the unknowns, which belongs to the analysis.
            long start = System.nanoTime();
            Assembler assembler = new Assembler(problem, dofs, () -> backend, workers);
            double solve = secondsSince(start);
            assembler.setParameters(parameters);
            double[] values = assembler.start(parameters);
            start = System.nanoTime();
            try (Equations equations =
                    new Equations(assembler, NodalData.heldUnknowns(problem, dofs), assembler.heldValues())) {
                solve += secondsSince(start);
                for (int step = 0; step < STEPS; step++) {
                    Equations.State state = equations.evaluate(values);
                    equations.assemble(values);
                    start = System.nanoTime();
                    equations.factorise(values);
                    values = Vectors.combine(1, values, 1, equations.correction(state));
                    solve += secondsSince(start);
                }
                double[] last = values;
                System.out.println("{\"unknowns\": " + dofs.size() + ", \"iterations\": " + STEPS + ", \"solve\": "
                        + solve
                        + ", \"tangent\": " + warmMedian(9, last, state -> {}, equations::assemble)
                        + ", \"factorisation\": " + warmMedian(3, last, equations::assemble, equations::factorise)
                        + ", \"megabytes\": " + peakMegabytes() + ", \"fold\": "
                        + fold(problem, parameters, assembler, values) + "}");
            }
        }
    }

    /** Each run has a state of its own, since nothing is done twice for one. */
    private static double warmMedian(int count, double[] near, Work untimed, Work timed) throws Exception {
        List<Double> times = new ArrayList<>();
        double[] state = near;
        for (long begun = System.nanoTime(); times.size() < count; ) {
            boolean warm = secondsSince(begun) >= WARM_UP_SECONDS;
            state = Vectors.scaled(1 + 1e-12, state);
            untimed.run(state);
            long start = System.nanoTime();
            timed.run(state);
            if (warm) {
                times.add(secondsSince(start));
            }
        }
        return Table.median(times.stream().mapToDouble(time -> time));
    }

    private static double fold(Problem problem, Parameters parameters, Assembler assembler, double[] values) {
        Signature signature = problem.kernels().signature();
        double[] energies =
                assembler.cells().energies(values, new Constants(problem, Constants.numbers(problem, parameters)));
        return energies[signature.terms().indexOf(signature.term("fold"))];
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
