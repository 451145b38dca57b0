package org.pleat.runtime.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pleat.runtime.Models;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;

/** Paths with imperfections, corners and singular states. The field is uniform, so each has a solution in closed form. */
class DegeneratePathTest {
    private static final String PITCHFORK = "(1 - f) * u^2 / 2 + u^4 / 4 - e * u";

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, -1e-5, 1e-7, -1e-8, 1e-9, -1e-10})
    void anImperfectPitchforkKeepsItsSideWhenUnloadedAndReloaded(double imperfection) {
        List<Step> steps = follow(PITCHFORK, imperfection, LoadPath.Watch.SWITCH, 10, 0, 5);

        assertThat(steps)
                .allMatch(step -> step.kind() == Step.Kind.REGULAR
                        && step.solution().warnings().isEmpty());
        assertThat(reported(steps))
                .containsExactly(
                        new double[] {Math.copySign(3, imperfection), imperfection, Math.copySign(2, imperfection)},
                        within(Math.max(1e-8, Math.abs(imperfection) / 4)));
    }

    @Test
    void aValueMayBeTheCriticalLoadItself() {
        double[] u = reported(follow(PITCHFORK, 0, LoadPath.Watch.SWITCH, 0.5, 1, 2, 1, 5));

        assertThat(u).hasSize(5);
        assertThat(new double[] {u[0], u[1], Math.abs(u[2]), u[3], Math.abs(u[4])})
                .containsExactly(new double[] {0, 0, 1, 0, 2}, within(1e-4));
    }

    @Test
    void aStateWithoutStiffnessIsLeftAndRegained() {
        assertThat(reported(follow("u^4 / 4 - f * u", 0, LoadPath.Watch.OFF, 1, 0, -8)))
                .containsExactly(new double[] {1, 0, -2}, within(1e-7));
    }

    @Test
    void aHertzianContactStartsFromFirstTouch() {
        assertThat(reported(follow("0.4 * max(u, 0)^2.5 - f * u", 0, LoadPath.Watch.OFF, 1, 8)))
                .containsExactly(new double[] {1, 4}, within(1e-8));
    }

    @Test
    void backlashIsCrossed() {
        assertThat(reported(follow("1e-9 * u^2 / 2 + max(abs(u) - 1, 0)^2 / 2 - f * u", 0, LoadPath.Watch.OFF, 1, -1)))
                .containsExactly(new double[] {2, -2}, within(1e-8));
    }

    @Test
    void anAsymptoteIsNoLimitPoint() {
        assertThatThrownBy(() -> follow("log(cosh(u)) - f * u", 0, LoadPath.Watch.OFF, 1.1))
                .hasMessageContaining("beyond f = 1,")
                .hasMessageNotContaining("limit point");
    }

    /** Until the stop at 0.8, f = u (1 − u)². */
    @Test
    void arcLengthTurnsAtAStop() {
        Kernels kernels = kernels("u^2 / 2 - f / (1 - u) + 1e6 / 2 * max(u - 0.8, 0)^2");
        List<Step> steps = steps(
                kernels,
                LoadPath.byArcLength(
                        Parameters.of(kernels), kernels.signature().parameter("f"), step -> step.load() > 0.5));

        assertThat(steps.stream()
                        .filter(step -> step.kind() == Step.Kind.LIMIT_POINT)
                        .mapToDouble(Step::load)
                        .toArray())
                .containsExactly(new double[] {4.0 / 27, 0.032}, within(1e-7));
    }

    private static Kernels kernels(String density) {
        return Models.kernels(
                "param f = 0\nparam e = 0\nfield u : P1\nenergy W = 100 * dot(grad(u), grad(u)) + " + density);
    }

    private static List<Step> follow(String density, double imperfection, LoadPath.Watch watch, double... values) {
        Kernels kernels = kernels(density);
        return steps(
                kernels,
                LoadPath.of(
                                Parameters.of(kernels).with("e", imperfection),
                                kernels.signature().parameter("f"),
                                values)
                        .withStability(watch));
    }

    private static List<Step> steps(Kernels kernels, LoadPath path) {
        List<Step> steps = new ArrayList<>();
        try (Solver solver = new Solver(Problem.of(kernels, Mesh.rectangle(1, 1, 1, 1)))) {
            solver.follow(path, steps::add);
        }
        return steps;
    }

    private static double[] reported(List<Step> steps) {
        return steps.stream()
                .filter(step -> step.reported() && step.kind() == Step.Kind.REGULAR)
                .mapToDouble(step -> step.solution()
                        .mean(at -> at.value(step.solution().signature().field("u"))))
                .toArray();
    }
}
