package org.pleat.runtime.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pleat.runtime.Models;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.problem.Data;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;

class SolverTest {
    private static final Parameter LOAD = Parameter.extra("load");
    private static final Data LOAD_VALUE = Data.uniform(p -> new double[] {p.get(LOAD)});
    private static final String DOUBLE_WELL = "field u : P1 = -1\nenergy W = u^4 / 4 - u^2 / 2 + dot(grad(u), grad(u))";

    private final Mesh mesh = Mesh.rectangle(1, 1, 4, 4);

    @Test
    void resultsAreTheSameToTheBitForAnyThreadCount() {
        Kernels kernels = Models.kernels("import miura\nimport origami");
        Field y = kernels.signature().field("y");
        Mesh sheet = Mesh.rectangle(1, 1, 12, 12);
        Problem problem = Problem.of(kernels, sheet)
                .hold(y, sheet.region("left").union(sheet.region("right")), (at, p) -> new double[] {at.x(), at.y(), 0})
                .load(y.component(2), Data.constant(0.5));

        assertThat(IntStream.of(1, 2, 5)
                        .mapToObj(threads -> {
                            try (Solver solver =
                                    new Solver(problem, SolverOptions.defaults().withThreads(threads))) {
                                Solution solution = solver.solve(Parameters.of(kernels));
                                return List.of(
                                        solution.energy(), solution.reaction(y.component(2), sheet.region("left")));
                            }
                        })
                        .distinct())
                .hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1e12})
    void scalingTheEnergyAndTheLoadChangesNothing(double scale) {
        Kernels kernels = Models.kernels(
                "param s = 1\nfield u : P2\nenergy W = s * (inner(hess(u), hess(u)) + dot(grad(u), grad(u))^2)");
        Field u = kernels.signature().field("u");
        try (Solver solver = new Solver(Problem.of(kernels, mesh)
                .hold(u, mesh.boundary(), Data.constant(0))
                .load(u, Data.uniform(p -> new double[] {900 * p.get("s")})))) {
            Solution plain = solver.solve(Parameters.of(kernels));
            Solution scaled = solver.solve(Parameters.of(kernels).with("s", scale));

            assertThat(scaled.mean(at -> at.value(u))).isCloseTo(plain.mean(at -> at.value(u)), withinPercentage(1e-7));
            assertThat(scaled.iterations()).hasSameSizeAs(plain.iterations());
            assertThat(solver.solve(plain.parameters(), plain).iterations())
                    .as("a restart")
                    .hasSize(1);
        }
    }

    @Test
    void aTinyLoadIsNeitherIgnoredNorLostInRounding() {
        Kernels kernels = Models.kernels("field u : P1\nenergy W = (1 + u)^3 / 3 - u");

        assertThat(mean(Models.solve(loaded(kernels, Data.constant(2e-13))))).isCloseTo(1e-13, withinPercentage(1));
    }

    @Test
    void theLineSearchTamesStepsThatWouldDiverge() {
        assertThat(mean(Models.solve(Problem.of(Models.kernels("field u : P1 = 2\nenergy W = sqrt(1 + u^2)"), mesh))))
                .isCloseTo(0, within(1e-8));
    }

    /** u + 1 / (1 − u) = 10 has a second root beyond the barrier, where the stress is finite and the energy is not. */
    @Test
    void noStepCrossesALogarithmsBarrier() {
        Kernels kernels = Models.kernels("field u : P1\nenergy W = u^2 / 2 - log(1 - u)");

        assertThat(mean(Models.solve(loaded(kernels, Data.constant(10)))))
                .isCloseTo((11 - Math.sqrt(85)) / 2, within(1e-9));
    }

    @Test
    void aStartOutsideTheDomainNamesTheTermAndTheCell() {
        assertThatThrownBy(() -> Models.solve(Problem.of(
                        Models.kernels("field u : P1 = -1\nenergy mild = u^2\nenergy entropy = u * log(u)"), mesh)))
                .isInstanceOf(ConvergenceException.class)
                .hasMessageContaining(
                        "the term 'entropy' (test.energy:3) is not finite in cell 1, at x = (0.125, 0.0416667)");
    }

    @Test
    void aLoadedProblemWithNothingHeldIsSingular() {
        assertThatThrownBy(() -> Models.solve(loaded(
                        Models.kernels("field w : P2\nenergy bending = inner(hess(w), hess(w))"), Data.constant(1))))
                .hasMessageContaining("the tangent is singular")
                .hasMessageContaining("a boundary condition may be missing");
    }

    @Test
    void aPathMayRiseAndFall() {
        Kernels kernels = Models.kernels("field u : P1\nenergy W = cosh(u)");
        try (Solver solver = new Solver(loaded(kernels, LOAD_VALUE))) {
            List<Solution> path =
                    solver.follow(LoadPath.of(Parameters.of(kernels).with(LOAD, 0), LOAD, 0, 50, 50, -3, 0.5));

            assertThat(path)
                    .hasSize(5)
                    .allSatisfy(solution -> assertThat(Math.sinh(mean(solution)))
                            .isCloseTo(solution.parameters().get(LOAD), within(1e-6)));
        }
    }

    /** The lower branch of u³ − u = load ends at 2 / √27, beyond which the only equilibrium is in the other well. */
    @ParameterizedTest
    @ValueSource(doubles = {0.39, 0.45, 0.6, 0.75, 1, 1.5, 2, 3})
    void aPathStopsAtALimitPointInsteadOfJumping(double target) {
        Kernels kernels = Models.kernels(DOUBLE_WELL);
        try (Solver solver = new Solver(loaded(kernels, LOAD_VALUE))) {
            ConvergenceException failure = catchThrowableOfType(
                    ConvergenceException.class,
                    () -> solver.follow(LoadPath.of(Parameters.of(kernels).with(LOAD, 0), LOAD, 0.2, target)));

            assertThat(failure.lastStep().orElseThrow().load()).isCloseTo(2 / Math.sqrt(27), within(1e-8));
            assertThat(failure)
                    .hasMessageContaining("beyond load = 0.38")
                    .hasMessageContaining("turns back at a limit point");
        }
    }

    @Test
    void aPathPassesAKinkAndABifurcation() {
        Kernels kernels = Models.kernels(
                "param p = 0\nfield u : P1\nfield v : P1\nenergy W = (u - p - 30 * max(0, p - 1.3))^2 + (0.7 - p) * v^2");
        Field u = kernels.signature().field("u");
        try (Solver solver = new Solver(Problem.of(kernels, mesh))) {
            List<Solution> path = solver.follow(
                    LoadPath.of(Parameters.of(kernels), kernels.signature().parameter("p"), 0.5, 1, 2));

            assertThat(path.get(2).mean(at -> at.value(u))).isCloseTo(23, within(1e-7));
        }
    }

    @Test
    void noStepBreaksARequirement() {
        Kernels kernels = Models.kernels("field u : P1\nenergy W = u^2 / 2\nrequire u < 0.7");
        List<Step> steps = new ArrayList<>();
        try (Solver solver = new Solver(loaded(kernels, LOAD_VALUE))) {
            assertThatThrownBy(() ->
                            solver.follow(LoadPath.of(Parameters.of(kernels).with(LOAD, 0), LOAD, 1), steps::add))
                    .hasMessageContaining("'require u < 0.7' (test.energy:3) fails in cell");
        }

        assertThat(steps.stream()
                        .mapToDouble(step -> mean(step.solution()))
                        .max()
                        .orElseThrow())
                .isBetween(0.699, 0.7);
    }

    private Problem loaded(Kernels kernels, Data load) {
        return Problem.of(kernels, mesh).load(kernels.signature().fields().get(0), load);
    }

    private static double mean(Solution solution) {
        return solution.mean(at -> at.value(solution.signature().fields().get(0)));
    }
}
