package org.pleat.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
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
import org.pleat.runtime.internal.fem.Assembler;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.Space;
import org.pleat.runtime.internal.parallel.Workers;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.ElementKernel;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.kernel.Side;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.spec.model.Definitions;

/** Times each kernel of a model on one cell and one core, with JMH. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls setUp.
public class KernelBenchmark {
    /** Library names, with spaces between them. */
    @Param({"miura origami", "miura origami plate"})
    public String model;

    private ElementKernel kernel;
    private Side side;
    private double[] target;

    /** For JMH. */
    public KernelBenchmark() {}

    /** Adds each kernel's rate, by the generator's own count of its operations. */
    static void measure(Table table) {
        try {
            Runner runner = new Runner(new OptionsBuilder()
                    .include(KernelBenchmark.class.getName())
                    .verbosity(VerboseMode.SILENT)
                    .shouldFailOnError(true)
                    .build());
            for (RunResult result : runner.run()) {
                String model = result.getParams().getParam("model");
                String name = result.getPrimaryResult().getLabel();
                int operations = Objects.requireNonNull(Generator.standard()
                        .generate(definitions(model), KernelOptions.defaults(), "Counted")
                        .operations()
                        .get(name));
                table.add(
                        model + ": " + name + ", " + operations + " operations (GFLOP/s)",
                        operations / result.getPrimaryResult().getScore());
            }
        } catch (RunnerException e) {
            throw new Bench.Failed("JMH failed: " + e.getMessage());
        }
    }

    /** Puts a cell into a state near rest, in which nothing vanishes. */
    @Setup
    public void setUp() {
        Kernels kernels = Generator.standard().load(definitions(model), KernelOptions.defaults());
        Problem problem = Problem.of(kernels, Mesh.rectangle(1, 1, 1, 1));
        Space space = new Space(problem.mesh(), kernels.signature());
        Random random = new Random(1);
        Cell cell = new Cell(space.layout());
        try (Workers workers = new Workers(1)) {
            Assembler assembler = new Assembler(problem, space, workers);
            assembler.setParameters(Parameters.of(kernels));
            space.load(
                    0,
                    Arrays.stream(assembler.rest())
                            .map(x -> x + 0.01 * random.nextDouble())
                            .toArray(),
                    cell);
        } catch (Fault e) {
            throw new IllegalStateException(e);
        }
        kernel = kernels.bind(Parameters.of(kernels).toArray(), cell);
        side = new Side(space.layout());
        for (double[] numbers : List.of(side.slopes(2), side.jumps(2), side.penalty(), side.momentWeight())) {
            Arrays.setAll(numbers, i -> random.nextDouble());
        }
        target = new double[space.layout().patchRows() * space.layout().unknowns()];
    }

    @Benchmark
    public double[] addCellResidual() {
        kernel.addCellResidual(target);
        return target;
    }

    @Benchmark
    public double[] addCellTangent() {
        kernel.addCellTangent(target);
        return target;
    }

    @Benchmark
    public double[] addSideResidual() {
        kernel.addSideResidual(side, target);
        return target;
    }

    @Benchmark
    public double[] addSideTangent() {
        kernel.addSideTangent(side, target);
        return target;
    }

    private static Definitions definitions(String model) {
        return Definitions.load(model.split(" ", -1));
    }
}
