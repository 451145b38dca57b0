package org.pleat.runtime.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pleat.runtime.Models;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.problem.Data;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;

/** Limit points, bifurcations and the energy's line search, against solutions in closed form. */
class HardPathTest {
    /** Uniform states solve u³ − 3u² + 2u = p, which turns at p = ±2/√27. */
    private static final Kernels SNAP = Models.kernels(
            "param p = 0\nparam scale = 1\nfield u : P1\nenergy W = scale * (5 * dot(grad(u), grad(u)) + u^2 * (u - 2)^2 / 4 - p * u)");

    /** With free sides, u = 0 has the eigenvalues π²(m² + n²) − p, and u² = p is the first branch. */
    private static final String PITCHFORK =
            "param p = -1\nfield u : P2\nenergy W = (dot(grad(u), grad(u)) - p * u^2) / 2 + u^4 / 4";

    private static final Mesh SQUARE = Mesh.rectangle(1, 1, 4, 4);

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1, 1e12})
    void arcLengthPassesAndLocatesBothLimitPointsOfASnap(double scale) {
        List<Step> steps =
                steps(Problem.of(SNAP, SQUARE), snapPath(Parameters.of(SNAP).with("scale", scale)));
        assertThat(loadsOf(steps, Step.Kind.LIMIT_POINT))
                .containsExactly(new double[] {2 / Math.sqrt(27), -2 / Math.sqrt(27)}, within(1e-8));
        for (Step step : steps) {
            double u = mean(step);
            assertThat(u * (u - 1) * (u - 2)).isCloseTo(step.load(), within(1e-7));
        }
    }

    @Test
    void theLowestEigenvalueIsTheEnergysCurvatureAlongASnap() {
        List<Step> steps =
                steps(Problem.of(SNAP, SQUARE), snapPath(Parameters.of(SNAP)).withStability(LoadPath.Watch.MONITOR));
        assertThat(steps)
                .filteredOn(step -> step.stability().orElseThrow().unstableModes() == 1)
                .isNotEmpty();
        for (Step step : steps) {
            double u = mean(step);
            assertThat(step.stability().orElseThrow().lowestEigenvalue())
                    .isCloseTo(3 * u * u - 6 * u + 2, within(1e-7));
        }
    }

    /** With u = g + v, this is Bratu's problem for v at λ = exp(g). */
    @Test
    void aLimitPointOfAHeldValueIsLocated() {
        Kernels kernels = Models.kernels("field u : P2\nenergy W = dot(grad(u), grad(u)) / 2 - exp(u)");
        Field u = kernels.signature().field("u");
        Parameter g = Parameter.extra("g");
        Mesh mesh = Mesh.rectangle(1, 1, 8, 8);
        Problem problem =
                Problem.of(kernels, mesh).hold(u, mesh.boundary(), Data.uniform(p -> new double[] {p.get(g)}));
        LoadPath path = LoadPath.byArcLength(
                Parameters.of(kernels).with(g, 0), g, step -> step.solution().maximum(u) > step.load() + 3);
        assertThat(loadsOf(steps(problem, path), Step.Kind.LIMIT_POINT))
                .containsExactly(new double[] {Math.log(6.808124)}, within(1e-4));
    }

    @Test
    void monitoringFindsEveryBifurcationInOneLongStep() {
        Kernels kernels = Models.kernels(PITCHFORK);
        LoadPath path = LoadPath.of(Parameters.of(kernels), kernels.signature().parameter("p"), 25)
                .withStability(LoadPath.Watch.MONITOR);
        List<Step> steps = steps(Problem.of(kernels, Mesh.rectangle(1, 1, 8, 8)), path);
        double square = Math.PI * Math.PI;
        assertThat(loadsOf(steps, Step.Kind.BIFURCATION))
                .containsExactly(new double[] {0, square, 2 * square}, within(2e-3));
        Stability last = steps.get(steps.size() - 1).stability().orElseThrow();
        assertThat(last.unstableModes()).isEqualTo(4);
        assertThat(last.lowestEigenvalue()).isCloseTo(-25, within(0.5));
    }

    @Test
    void switchingFollowsThePitchforkUpAndDown() {
        Kernels kernels = Models.kernels(PITCHFORK);
        LoadPath path = LoadPath.of(Parameters.of(kernels), kernels.signature().parameter("p"), 1, 4, 0.25)
                .withStability(LoadPath.Watch.SWITCH);
        assertThat(steps(Problem.of(kernels, SQUARE), path).stream()
                        .filter(Step::reported)
                        .mapToDouble(HardPathTest::mean)
                        .toArray())
                .containsExactly(new double[] {0, 1, 2, 0.5}, within(1e-7));
    }

    @Test
    void loadControlSaysWhereThePathTurnsBack() {
        LoadPath path = LoadPath.of(Parameters.of(SNAP), SNAP.signature().parameter("p"), 1)
                .withStability(LoadPath.Watch.MONITOR);
        assertThatThrownBy(() -> steps(Problem.of(SNAP, SQUARE), path))
                .hasMessageContaining("beyond p = 0.3849")
                .hasMessageContaining("arc-length");
    }

    @Test
    void aPathThatNeverMeetsItsEndStops() {
        LoadPath path = LoadPath.byArcLength(
                        Parameters.of(SNAP), SNAP.signature().parameter("p"), step -> false)
                .withMaxSteps(5);
        assertThatThrownBy(() -> steps(Problem.of(SNAP, SQUARE), path)).hasMessageContaining("after 5 steps");
    }

    /** From 0.1, Newton's method goes to the hilltop at 0. */
    @ParameterizedTest
    @CsvSource({"INCOMPLETE, 0", "SYMMETRIC, 1"})
    void theLineSearchOnTheEnergyFindsAMinimum(Scheme scheme, double expected) {
        Kernels kernels = Models.kernels(
                "field u : P2\nenergy W = inner(hess(u), hess(u)) + dot(grad(u), grad(u)) + (u^2 - 1)^2", scheme);
        Field u = kernels.signature().field("u");
        assertThat(Models.solve(Problem.of(kernels, SQUARE).start(u, Data.constant(0.1)))
                        .minimum(u))
                .isCloseTo(expected, within(1e-8));
    }

    @Test
    void aSaddleIsStillFoundWhereTheEnergyHasNoMinimum() {
        Kernels kernels =
                Models.kernels("field u : P1\nfield m : P1\nenergy W = u^2 / 2 + m * (u - 3)", Scheme.SYMMETRIC);
        assertThat(Models.solve(Problem.of(kernels, SQUARE))
                        .minimum(kernels.signature().field("u")))
                .isCloseTo(3, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"arc", "switch", "load"})
    void aPathGoesOnFromEveryCheckpointToTheSameBits(String kind) {
        Kernels kernels = kind.equals("switch") ? Models.kernels(PITCHFORK) : SNAP;
        Parameter p = kernels.signature().parameter("p");
        LoadPath path = switch (kind) {
            case "arc" -> snapPath(Parameters.of(SNAP));
            case "switch" ->
                LoadPath.of(Parameters.of(kernels), p, -0.5, 1, 1, 3).withStability(LoadPath.Watch.SWITCH);
            default -> LoadPath.of(Parameters.of(kernels), p, 0, 0.2, 0.2, 0.38, -5, -6, -7);
        };
        Problem problem = Problem.of(kernels, SQUARE);
        List<byte[]> whole = steps(problem, path).stream().map(Step::toBytes).toList();
        for (int from = 0; from < whole.size(); from++) {
            try (Solver solver = new Solver(problem)) {
                Step restored = solver.restore(path, whole.get(from));
                if (restored.isResumable()) {
                    List<byte[]> rest = new ArrayList<>(List.of(restored.toBytes()));
                    solver.resume(path, restored, step -> rest.add(step.toBytes()));
                    assertThat(rest).containsExactlyElementsOf(whole.subList(from, whole.size()));
                } else {
                    assertThat(restored.kind()).isNotEqualTo(Step.Kind.REGULAR);
                }
            }
        }
    }

    private static LoadPath snapPath(Parameters initial) {
        return LoadPath.byArcLength(initial, SNAP.signature().parameter("p"), step -> mean(step) > 2.2);
    }

    private static List<Step> steps(Problem problem, LoadPath path) {
        List<Step> steps = new ArrayList<>();
        try (Solver solver = new Solver(problem)) {
            solver.follow(path, steps::add);
        }
        return steps;
    }

    private static double[] loadsOf(List<Step> steps, Step.Kind kind) {
        return steps.stream()
                .filter(step -> step.kind() == kind)
                .mapToDouble(Step::load)
                .toArray();
    }

    private static double mean(Step step) {
        Field u = step.solution().signature().field("u");
        return step.solution().mean(at -> at.value(u));
    }
}
