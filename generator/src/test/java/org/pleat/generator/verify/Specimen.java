package org.pleat.generator.verify;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pleat.generator.Generator;
import org.pleat.generator.KernelOptions;
import org.pleat.generator.eval.Evaluator;
import org.pleat.runtime.assembly.DiscreteProblem;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.problem.Data;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.model.Definitions;

/** A model in the hands of a Pleat that may be faulty. */
public final class Specimen implements Supplier<double[]>, BooleanSupplier {
    /** Ends a verification at its first failure. */
    private static final class Caught extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final Generator generator = Generator.withoutCache().remembering();
    private final Definitions definitions;
    private final boolean compiled;

    public Specimen(String text, boolean compiled) {
        definitions = Definitions.parse("test.energy", text);
        this.compiled = compiled;
    }

    /** What a user would get: the assembled equations, or else the density. */
    @Override
    public double[] get() {
        if (compiled) {
            return assembled(generator.load(definitions, KernelOptions.defaults()), false);
        }
        List<Scalar> densities = generator
                .derive(definitions, KernelOptions.defaults())
                .density()
                .energies();
        return Evaluator.evaluate(
                densities, variable -> 0.3 + 0.1 * Math.sin(variable.toString().hashCode()));
    }

    /** Whether a line of the verification fails. */
    @Override
    public boolean getAsBoolean() {
        return fails(report -> new Verifier(generator)
                .withTimeLimit(Duration.ofSeconds(2))
                .verify(definitions, KernelOptions.defaults(), report));
    }

    static boolean fails(Consumer<Consumer<Finding>> verification) {
        try {
            verification.accept(finding -> {
                if (finding.verdict() == Finding.Verdict.FAILED) {
                    throw new Caught();
                }
            });
            return false;
        } catch (Caught e) {
            return true;
        }
    }

    static double[] assembled(Kernels kernels, boolean vector) {
        Mesh mesh = Mesh.of(
                new double[] {0, 0, 1, 0.1, 0.2, 0.9, 1.1, 1.2, 0.4, -0.8}, new int[] {0, 1, 2, 1, 3, 2, 0, 4, 1});
        Problem problem = Problem.of(kernels, mesh)
                .penalty(unused -> 2)
                .slope(kernels.signature().field("w"), mesh.boundary(), Data.constant(0.2));
        try (DiscreteProblem discrete = new DiscreteProblem(problem, vector, 1)) {
            discrete.setParameters(Parameters.of(kernels), Parameters.of(kernels));
            double[] state =
                    new Random(1).doubles(discrete.rest().length, -0.3, 0.3).toArray();
            return Stream.of(discrete.energies(state), discrete.residual(state), discrete.tangentTimes(state, state))
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
        }
    }
}
