package org.pleat.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pleat.generator.KernelOptions;
import org.pleat.generator.element.Programs;
import org.pleat.generator.tree.Interpreter;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.backend.Backend;
import org.pleat.runtime.internal.backend.Backends;
import org.pleat.runtime.internal.backend.JavaBackend;
import org.pleat.runtime.internal.fem.Assembler;
import org.pleat.runtime.internal.fem.Constants;
import org.pleat.runtime.internal.fem.DofMap;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.Tangent;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.kernel.Tabulator;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.sparse.parallel.ThreadPool;
import org.pleat.spec.model.Definitions;

/** Holds the Java kernels, the vector kernels and the interpreted loop tree against each other. */
class BackendTest {
    @Property(seed = "10", tries = 8, shrinking = ShrinkingMode.OFF)
    void allThreeAgreeOnRandomEnergies(@ForAll long seed) throws Fault {
        compareAtRandom(seed);
    }

    @Tag("slow")
    @Property(seed = "11", tries = 60, shrinking = ShrinkingMode.OFF)
    void allThreeAgreeOnManyRandomEnergies(@ForAll long seed) throws Fault {
        compareAtRandom(seed);
    }

    private static void compareAtRandom(long seed) throws Fault {
        Random random = new Random(seed);
        String model = RandomEnergy.of(random);
        KernelOptions options = KernelOptions.defaults()
                .withScheme(random.nextBoolean() ? Scheme.SYMMETRIC : Scheme.INCOMPLETE)
                .withQuadrature(random.nextInt(6))
                .withDerivativesBy(List.of("p", "k[2]"));
        compare(Models.parse(model), options, Models.irregularSquare(2 + random.nextInt(2), seed), model);
    }

    /** Each could be a keyword, a macro, a type, a function or an array of the generated code. */
    @Test
    void noNameOfAModelClashesWithJavaOrC() throws Fault {
        List<String> names =
                List.of(("real mask work splat vsin vselect linux unix LANES ROUNDER INLINE int double class"
                                + " restrict state out constants weight q size at Math _Bool __x __LINE__ real_ dofs t0 k1 facet θ")
                        .split(" ", -1));
        StringBuilder model = new StringBuilder("field w : P2\nenergy W = inner(hess(w), hess(w))");
        names.forEach(name -> model.append(" + if(w > 0, sin(" + name + " * w), " + name + ")"));
        names.forEach(name -> model.append("\nparam " + name + " = " + (1 + names.indexOf(name)) + " / 10"));

        compare(Models.parse(model.toString()), KernelOptions.defaults(), Models.irregularSquare(1, 1), "names");
    }

    /** The hoop term is 0/0 on the axis, where no slope is held. */
    @Test
    void aDensityNeedNotExistOnAFreeBoundary() throws Fault {
        Kernels kernels = Models.kernels("field w : P2\nenergy W = (hess(w)[1, 1] + grad(w)[1] / x[1])^2");
        Problem problem = Problem.of(kernels, Mesh.rectangle(1, 1, 2, 2)).penalty(1);

        for (Backend backend :
                List.of(Backends.java(kernels.generated().cellKernel()), Models.vectorKernels(kernels))) {
            assertThat(assemble(problem, backend, 1).values())
                    .allSatisfy(numbers -> assertThat(Arrays.stream(numbers)).allMatch(Double::isFinite));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void resultsAreTheSameToTheBitForAnyNumberOfThreads(boolean vector) throws Fault {
        Kernels kernels = Models.kernels("import miura\nimport origami");
        Mesh mesh = Models.irregularSquare(13, 1);
        Problem problem = Problem.of(kernels, mesh)
                .parameters(mesh.domain().where(at -> at.x() > at.y() * at.y()), outside -> outside.with("d1", 1));
        Backend backend = vector
                ? Models.vectorKernels(kernels)
                : Backends.java(kernels.generated().cellKernel());

        Map<String, double[]> alone = assemble(problem, backend, 1);

        for (int threads : List.of(2, 7)) {
            assemble(problem, backend, threads)
                    .forEach((what, numbers) -> assertThat(numbers).as(what).isEqualTo(alone.get(what)));
        }
    }

    /** A subdomain of scattered cells leaves batches of every size. */
    private static void compare(Definitions model, KernelOptions options, Mesh mesh, String label) throws Fault {
        Kernels kernels = Models.GENERATOR.load(model, options);
        String parameter = kernels.signature().parameters().get(0).name();
        Problem problem = Problem.of(kernels, mesh)
                .penalty(2)
                .parameters(
                        mesh.domain().where(at -> Math.sin(40 * at.x() + 17 * at.y()) > 0.4),
                        outside -> outside.with(parameter, 1.1));
        for (Field field : kernels.signature().fields()) {
            if (field.bends()) {
                problem = problem.slope(field.component(0), mesh.boundary().where(at -> at.x() < 0.6), (at, p) ->
                        new double[] {at.y() * at.y() / 10});
            }
        }
        Programs programs = Programs.of(Models.GENERATOR.derive(model, options));
        Map<String, double[]> interpreted = assemble(problem, new JavaBackend(() -> interpreter(programs)), 1);
        assertThat(interpreted.get("tangent")).isNotEqualTo(new double[interpreted.get("tangent").length]);

        for (Function<Kernels, Backend> backend : List.<Function<Kernels, Backend>>of(
                compiled -> Backends.java(compiled.generated().cellKernel()), Models::vectorKernels)) {
            assemble(problem, backend.apply(kernels), 2).forEach((what, numbers) -> {
                double scale = largest(interpreted.get(what));
                assertThat(scale).as("%s of %s", what, label).isFinite();
                assertThat(largest(Vectors.combine(1, numbers, -1, interpreted.get(what))))
                        .as("%s of %s", what, label)
                        .isLessThanOrEqualTo(1e-12 * scale);
            });
        }
    }

    private static double largest(double[] numbers) {
        return Arrays.stream(numbers).map(Math::abs).max().orElse(0);
    }

    private static Tabulator interpreter(Programs programs) {
        List<Integer> sizes = Programs.tabulatorSizes(programs.element());
        return new Tabulator(sizes.get(0), sizes.get(1), sizes.get(2), sizes.get(3)) {
            private final Interpreter tree = new Interpreter(
                    programs.element(), Map.of("dofs", dofs, "data", data, "constants", constants, "out", out));

            @Override
            public void cell(Quantity quantity) {
                tree.run("cell", quantity);
            }

            @Override
            public void facet(Quantity quantity, int facet) {
                tree.run("facet", quantity, facet);
            }
        };
    }

    /** Every element tensor, and the assembled tangent times a vector. */
    private static Map<String, double[]> assemble(Problem problem, Backend backend, int threads) throws Fault {
        Kernels kernels = problem.kernels();
        try (ThreadPool pool = new ThreadPool(threads)) {
            Assembler assembler = new Assembler(problem, (code, count) -> backend, pool);
            DofMap dofs = assembler.cells().dofs();
            Parameters parameters = Parameters.of(kernels);
            assembler.setParameters(parameters);
            Random random = new Random(2);
            double[] state = assembler.rest().clone();
            Arrays.setAll(
                    state,
                    i -> state[i]
                            + 0.15
                                    * Math.sin(3 * dofs.nodeOf(i).x()
                                            - 2 * dofs.nodeOf(i).y()
                                            + dofs.slotOf(i).index())
                            + 1e-3 * random.nextDouble());
            Map<String, double[]> results = new LinkedHashMap<>();
            Constants constants = assembler.constants();
            for (Tabulator.Quantity quantity : Tabulator.Quantity.values()) {
                int size = quantity.size(
                        kernels.signature(),
                        dofs.layout(),
                        dofs.layout().patchRows(),
                        dofs.layout().unknowns());
                results.put(quantity.name(), assembler.cells().tabulate(quantity, true, size, state, constants, pool));
            }
            Tangent tangent = assembler.newTangent();
            assembler.tangent(new double[state.length], tangent);
            assembler.tangent(state, tangent);
            results.put(
                    "tangent", tangent.times(random.doubles(state.length, -1, 1).toArray()));
            double[][] rates = Constants.numbers(problem, parameters);
            results.put("rate", new double[state.length]);
            assembler.addRate(state, rates, results.get("rate"));
            return results;
        }
    }
}
