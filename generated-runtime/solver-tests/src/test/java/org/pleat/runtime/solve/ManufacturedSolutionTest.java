package org.pleat.runtime.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;

/** Random energies, in random units, must reach their manufactured solutions: no wrong answer, and no false stop. */
class ManufacturedSolutionTest {
    private enum Control {
        NO_PATH,
        ONE_STEP,
        MANY_STEPS,
        THERE_AND_BACK,
        ARC_LENGTH,
        ARC_LENGTH_FROM_A_LONG_STEP
    }

    private static final Map<Integer, ManufacturedEnergy> ENERGIES = new HashMap<>();

    @Property(tries = 100, seed = "11", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void aFewEnergies(@ForAll Random random) {
        check(4, random.nextLong());
    }

    @Property(tries = 2000, seed = "12", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    @Tag("slow")
    void manyEnergies(@ForAll Random random) {
        check(36, random.nextLong());
    }

    static void check(int energies, long seed) {
        Random random = new Random(seed);
        ManufacturedEnergy energy = ENERGIES.computeIfAbsent(random.nextInt(energies), ManufacturedEnergy::random);
        Control control = Control.values()[random.nextInt(Control.values().length)];
        // A proportional load gives the known solution only at its ends.
        boolean proportional = energy.convex() && !control.name().startsWith("ARC") && random.nextBoolean();
        Parameters parameters = Parameters.of(energy.kernels())
                .with("size", random.nextBoolean() ? random.nextDouble(1, 1.9) : decades(random, -6, 0))
                .with("proportional", proportional ? 1 : 0)
                .with("ripple", random.nextInt(2));
        for (String unit : List.of("K", "L", "U", "P")) {
            parameters = parameters.with(unit, decades(random, -12, 12));
        }
        for (int i = 0; i < energy.terms(); i++) {
            parameters = parameters.with("c" + i, decades(random, -2, 4));
        }
        double length = parameters.get("L");
        double scale = parameters.get("U") * parameters.get("size");
        Mesh mesh = Mesh.rectangle(length, length, random.nextInt(1, 4), random.nextInt(1, 4));
        Field u = energy.kernels().signature().field("u");
        Problem problem = Problem.of(energy.kernels(), mesh)
                .hold(u, random.nextBoolean() ? mesh.boundary() : mesh.region("left"), (at, p) -> {
                    double[] shape = energy.solution(at.x() / length, at.y() / length);
                    double factor = scale * (p.get("p") / p.get("P"));
                    return new double[] {factor * shape[0], factor * shape[1]};
                });

        List<Solution> solutions = solve(problem, parameters, control);

        String label = "seed " + seed + ", " + control;
        assertThat(solutions)
                .as(label)
                .anyMatch(solution ->
                        solution.parameters().get("p") >= solution.parameters().get("P"));
        for (Solution solution : solutions) {
            double t = solution.parameters().get("p") / parameters.get("P");
            assertThat(solution.warnings()).as(label).isEmpty();
            assertThat(solution.backwardError()).as(label).isLessThan(1e-13);
            for (int k = 0; k < 2 && (!proportional || t == 0 || t == 1); k++) {
                int component = k;
                double error = Math.sqrt(solution.mean(at -> Math.pow(
                        at.value(u.component(component)) / scale
                                - t * energy.solution(at.x() / length, at.y() / length)[component],
                        2)));
                assertThat(error).as(label + ", at " + t).isCloseTo(0, within(1e-8));
            }
        }
    }

    private static List<Solution> solve(Problem problem, Parameters parameters, Control control) {
        Parameter p = problem.kernels().signature().parameter("p");
        double full = parameters.get("P");
        LoadPath arc = LoadPath.byArcLength(parameters, p, step -> step.load() >= full);
        try (Solver solver = new Solver(problem, SolverOptions.defaults().withThreads(1))) {
            return switch (control) {
                case NO_PATH -> List.of(solver.solve(parameters.with(p, full)));
                case ONE_STEP -> solver.follow(LoadPath.of(parameters, p, full));
                case MANY_STEPS ->
                    solver.follow(LoadPath.of(
                            parameters,
                            p,
                            IntStream.rangeClosed(1, 16)
                                    .mapToDouble(i -> full * (i / 16.0))
                                    .toArray()));
                case THERE_AND_BACK -> solver.follow(LoadPath.of(parameters, p, full, 0, full));
                case ARC_LENGTH -> trace(solver, arc.withFirstStep(full / 100));
                case ARC_LENGTH_FROM_A_LONG_STEP -> trace(solver, arc.withFirstStep(full));
            };
        }
    }

    private static List<Solution> trace(Solver solver, LoadPath path) {
        List<Solution> solutions = new ArrayList<>();
        solver.follow(path, step -> {
            assertThat(step.kind()).isEqualTo(Step.Kind.REGULAR);
            solutions.add(step.solution());
        });
        return solutions;
    }

    private static double decades(Random random, double from, double to) {
        return Math.pow(10, random.nextDouble(from, to));
    }
}
