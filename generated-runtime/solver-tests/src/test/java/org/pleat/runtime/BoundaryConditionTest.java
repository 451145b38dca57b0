package org.pleat.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.problem.Data;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.Solution;

/** Problems whose exact solutions the elements can represent, or converge to at a known rate. */
class BoundaryConditionTest {
    private static final Data ZERO = Data.constant(0);

    private final Mesh mesh = Models.irregularSquare(3, 1);
    private final Region left = mesh.boundary().where(at -> at.x() == 0);
    private final Region right = mesh.boundary().where(at -> at.x() == 1);

    @Test
    void aBarOnRollersStretchesUniformlyUnderTraction() {
        Kernels kernels = Models.kernels("""
                field u : P1[2]
                let e = (grad(u) + transpose(grad(u))) / 2
                energy W = inner(e, e) + trace(e)^2 / 2
                """);
        Field u = kernels.signature().field("u");

        Solution solution = Models.solve(Problem.of(kernels, mesh)
                .hold(u.component(0), left, ZERO)
                .hold(u.component(1), mesh.boundary().where(at -> at.y() == 0), ZERO)
                .traction(u, right, (at, p) -> new double[] {8 * at.normalX(), 8 * at.normalY()}));

        assertThat(solution.at(new Point(1, 1), at -> at.value(u.component(0)))).isCloseTo(3, within(1e-12));
        assertThat(solution.at(new Point(1, 1), at -> at.value(u.component(1)))).isCloseTo(-1, within(1e-12));
        assertThat(solution.reaction(u.component(0), left)).isCloseTo(-8, within(1e-12));
        assertThat(solution.mean(at -> at.stress(u.component(0), Derivative.X))).isCloseTo(8, within(1e-12));
        assertThat(solution.energy()).isCloseTo(12, within(1e-11));
    }

    @Test
    void aCantileverWithAHeldSlopeAndAnEndMomentIsAParabola() {
        Kernels kernels = Models.kernels("field w : P2\nenergy W = inner(hess(w), hess(w)) / 2");
        Field w = kernels.signature().field("w");

        Solution solution = Models.solve(Problem.of(kernels, mesh)
                .hold(w, left, ZERO)
                .slope(w, left, Data.constant(-0.5))
                .moment(w, right, Data.constant(3)));

        assertThat(solution.maximum(at -> Math.abs(at.value(w) - at.x() * (0.5 + 1.5 * at.x()))))
                .isLessThan(1e-10);
    }

    @Test
    void cubicElementsReproduceACubicPlate() {
        Kernels kernels = Models.kernels(Models.KIRCHHOFF.replace("P2", "P3"));
        Field w = kernels.signature().field("w");

        Solution solution =
                Models.solve(Problem.of(kernels, mesh)
                        .hold(w, mesh.boundary(), (at, p) -> new double[] {at.x() * at.x() * (at.x() - 2 * at.y())})
                        .slope(w, mesh.boundary(), (at, p) -> new double[] {
                            at.x() * ((3 * at.x() - 4 * at.y()) * at.normalX() - 2 * at.x() * at.normalY())
                        }));

        assertThat(solution.maximum(at -> Math.abs(at.value(w) - at.x() * at.x() * (at.x() - 2 * at.y()))))
                .isLessThan(1e-10);
    }

    @Test
    void aQuarterPlateWithSymmetryLinesAgreesWithTheWhole() {
        Kernels kernels = Models.kernels(Models.KIRCHHOFF);
        Field w = kernels.signature().field("w");
        Mesh quarter = Mesh.rectangle(0.5, 0.5, 12, 12);

        Solution solution = Models.solve(Problem.of(kernels, quarter)
                .hold(w, quarter.region("left").union(quarter.region("bottom")), ZERO)
                .slope(w, quarter.boundary(), ZERO)
                .load(w, Data.constant(1)));

        assertThat(solution.at(new Point(0.5, 0.5), at -> at.value(w))).isCloseTo(0.00126532, withinPercentage(0.5));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void poissonConvergesAtTheElementsOrder(int degree) {
        Kernels kernels = Models.kernels("field u : P" + degree + "\nenergy W = dot(grad(u), grad(u)) / 2");
        Field u = kernels.signature().field("u");
        DoubleBinaryOperator exact = (x, y) -> Math.sin(Math.PI * x) * Math.sin(Math.PI * y);
        IntToDoubleFunction error = squares -> {
            Mesh square = Mesh.rectangle(1, 1, squares, squares);
            return Math.sqrt(Models.solve(Problem.of(kernels, square)
                            .hold(u, square.boundary(), ZERO)
                            .load(u, (at, p) ->
                                    new double[] {2 * Math.PI * Math.PI * exact.applyAsDouble(at.x(), at.y())}))
                    .integral(at -> Math.pow(at.value(u) - exact.applyAsDouble(at.x(), at.y()), 2)));
        };

        assertThat(Math.log(error.applyAsDouble(8) / error.applyAsDouble(16)) / Math.log(2))
                .isCloseTo(degree + 1, within(0.1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"P2", "P3"})
    void numberingAndOrientationDoNotMatter(String element) {
        Kernels kernels = Models.kernels(Models.KIRCHHOFF.replace("P2", element));
        Field w = kernels.signature().field("w");
        IntToDoubleFunction deflection = seed -> {
            Mesh shuffled = Models.irregularSquare(3, seed);
            return Models.solve(Problem.of(kernels, shuffled)
                            .hold(w, shuffled.boundary(), ZERO)
                            .slope(w, shuffled.boundary(), ZERO)
                            .load(w, (at, p) -> new double[] {Math.exp(at.x())}))
                    .at(new Point(0.4, 0.3), at -> at.value(w));
        };

        assertThat(deflection.applyAsDouble(1)).isCloseTo(deflection.applyAsDouble(2), withinPercentage(1e-8));
    }
}
