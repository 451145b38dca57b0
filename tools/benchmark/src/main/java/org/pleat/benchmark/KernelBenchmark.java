package org.pleat.benchmark;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.pleat.generator.Generator;
import org.pleat.generator.KernelOptions;
import org.pleat.runtime.assembly.DiscreteProblem;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.kernel.Tabulator.Quantity;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.ReferenceCell;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.spec.model.Definitions;

/** Times the kernels of a model on one core with JMH, from the gather to the element tensor, on both back ends. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls setUp.
public class KernelBenchmark {
    private static final int SQUARES = 8;
    private static final int CELLS = 4 * SQUARES * SQUARES;

    /** Library names, with spaces between them. */
    @Param({"miura origami", "miura origami plate"})
    public String model;

    /** Which back end. */
    @Param({"false", "true"})
    public boolean vector;

    private DiscreteProblem cells;
    private double[] values;

    /** For JMH. */
    public KernelBenchmark() {}

    /** Adds each kernel's rate, by the generator's own count of its operations, and the gain of the vector kernels. */
    static void measure(Scores table) {
        Map<String, Double> inJava = new HashMap<>();
        for (RunResult result : results()) {
            String model = result.getParams().getParam("model");
            String kernel = result.getPrimaryResult().getLabel();
            String row = model + ": " + kernel;
            double nanoseconds = result.getPrimaryResult().getScore();
            boolean vector = Boolean.parseBoolean(result.getParams().getParam("vector"));
            int operations = operations(model, kernel);
            table.add(
                    row + ", " + operations + " operations, " + (vector ? "vector" : "Java") + " (GFLOP/s)",
                    operations / nanoseconds);
            if (vector) {
                table.add(
                        row + ", Java's time over the vector's", Objects.requireNonNull(inJava.get(row)) / nanoseconds);
            } else {
                inJava.put(row, nanoseconds);
            }
        }
    }

    /** Puts a small mesh into a state near rest, in which nothing vanishes. */
    @Setup
    public void setUp() {
        Kernels kernels = Generator.standard().load(definitions(model), KernelOptions.defaults());
        Problem problem = Problem.of(kernels, Mesh.rectangle(1, 1, SQUARES, SQUARES));
        cells = new DiscreteProblem(problem, vector, 1);
        cells.setParameters(Parameters.of(kernels), Parameters.of(kernels));
        Random random = new Random(1);
        values = Arrays.stream(cells.rest())
                .map(x -> x + 0.001 * random.nextDouble())
                .toArray();
    }

    @Benchmark
    @OperationsPerInvocation(CELLS)
    public double[] cellTangent() {
        return cells.tabulate(Quantity.TANGENT, false, values);
    }

    /** With the three facets. */
    @Benchmark
    @OperationsPerInvocation(CELLS)
    public double[] wholeTangent() {
        return cells.tabulate(Quantity.TANGENT, true, values);
    }

    /** With the three facets. */
    @Benchmark
    @OperationsPerInvocation(CELLS)
    public double[] wholeResidual() {
        return cells.tabulate(Quantity.RESIDUAL, true, values);
    }

    private static Collection<RunResult> results() {
        try {
            return new Runner(new OptionsBuilder()
                            .include(KernelBenchmark.class.getName())
                            .verbosity(VerboseMode.SILENT)
                            .shouldFailOnError(true)
                            .build())
                    .run();
        } catch (RunnerException e) {
            throw new Bench.Failed("JMH failed: " + e.getMessage());
        }
    }

    private static int operations(String model, String kernel) {
        Map<String, Integer> counts = Generator.standard()
                .generate(definitions(model), KernelOptions.defaults(), "Counted")
                .operations();
        String tensor = kernel.endsWith("Tangent") ? "Tangent" : "Residual";
        int facets = kernel.startsWith("whole") ? ReferenceCell.TRIANGLE.facets() : 0;
        return counts.getOrDefault("addCell" + tensor, 0) + facets * counts.getOrDefault("addSide" + tensor, 0);
    }

    private static Definitions definitions(String model) {
        return Definitions.load(model.split(" ", -1));
    }
}
