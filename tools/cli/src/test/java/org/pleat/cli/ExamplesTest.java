package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pleat.runtime.kernel.Roots;

/** Holds the example cases against solutions that are known in closed form. They all use the automatic penalty. */
class ExamplesTest {
    @TempDir
    Path out;

    @ParameterizedTest
    @CsvSource({"clamped-plate, 0.00126532", "supported-plate, 0.00406235"})
    void aKirchhoffPlateConvergesToItsSeriesSolution(String example, double exact) {
        double coarse = exact - last(classical(example, "mesh.cells=[16, 16]"), "centre");
        double fine = exact - last(classical(example), "centre");

        assertThat(Math.abs(fine)).isLessThan(2e-3 * exact);
        assertThat(coarse / fine).isCloseTo(4, within(0.2));
    }

    /** A strip under the tension N = 4 D k² is a linear beam, and N must be what its sag stretches it by. */
    @Test
    void aVonKarmanStripMatchesCylindricalBending() {
        for (Map<String, String> row : classical("von-karman-strip")) {
            double q = Command.number(row, "q");
            double k = Roots.find(
                    u -> 4 * u * u
                            - 6
                                    * q
                                    * q
                                    / (16 * Math.pow(u, 4))
                                    * (1.0 / 12
                                            - 0.5 / (u * u)
                                            + 5 * Math.tanh(u) / (8 * u * u * u)
                                            - 1 / (8 * Math.pow(u * Math.cosh(u), 2))),
                    0.1,
                    20);
            double sag = q / (16 * Math.pow(k, 4)) * (1 / Math.cosh(k) - 1 + k * k / 2);

            assertThat(Command.number(row, "tension")).isCloseTo(4 * k * k, withinPercentage(0.1));
            assertThat(Command.number(row, "sag")).isCloseTo(sag, withinPercentage(0.1));
        }
    }

    @Test
    void aNeoHookeanBlockNarrowsUntilItsSidesAreFree() {
        for (Map<String, String> row : classical("neo-hookean")) {
            double length = Command.number(row, "stretch");
            DoubleBinaryOperator stress = (along, across) -> along + (10 * Math.log(along * across) - 1) / along;
            double width = Roots.find(w -> stress.applyAsDouble(w, length), 0.1, 1);

            assertThat(Command.number(row, "width")).isCloseTo(width, within(1e-8));
            assertThat(Command.number(row, "force")).isCloseTo(stress.applyAsDouble(length, width), within(1e-7));
        }
    }

    @Test
    void aSoapFilmConvergesToScherksSurfaceAtThirdOrder() {
        double coarse = last(classical("soap-film"), "error");
        double fine = last(classical("soap-film", "mesh.cells=[32, 32]"), "error");

        assertThat(Math.log(coarse / fine) / Math.log(2)).isCloseTo(3, within(0.15));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e9})
    void theAutomaticPenaltyFollowsTheStiffness(double stiffness) {
        double usual = last(classical("clamped-plate", "mesh.cells=[8, 8]"), "centre");

        assertThat(stiffness
                        * last(classical("clamped-plate", "mesh.cells=[8, 8]", "parameters.D=" + stiffness), "centre"))
                .isCloseTo(usual, withinPercentage(1e-7));
    }

    @Test
    void theAutomaticPenaltyAndThePapersConvergeToOneSolution() {
        Path sheet = Command.EXAMPLES.resolve("miura-transverse.toml");
        ToDoubleFunction<String> gap = cells -> last(Command.solve(sheet, out, cells), "mean_w")
                - last(Command.solve(sheet, out, cells, "method.penalty=auto"), "mean_w");

        // The pins' ends are singular, which holds the rate near first order.
        assertThat(gap.applyAsDouble("mesh.cells=[10, 10]") / gap.applyAsDouble("mesh.cells=[20, 20]"))
                .isGreaterThan(1.5);
    }

    @Test
    @Tag("slow")
    void aMorphSheetWithThePlateEnergyCarriesItsLoadAndStiffens() {
        List<Map<String, String>> rows =
                Command.solve(Command.EXAMPLES.resolve("morph.toml"), out, "mesh.cells=[10, 10]");

        assertThat(last(rows, "support")).isCloseTo(-2, within(1e-7));
        assertThat(last(rows, "mean_w") / Command.number(rows.get(0), "mean_w")).isBetween(6.0, 7.9);
    }

    @Test
    void aGradedSheetMirrorsWithItsGrading() {
        Path graded = Command.EXAMPLES.resolve("graded.toml");
        List<Map<String, String>> rising = Command.solve(graded, out, "mesh.cells=[8, 8]");
        List<Map<String, String>> falling =
                Command.solve(graded, out, "mesh.cells=[8, 8]", "parameters.psi_left=0.8", "parameters.psi_right=0");

        assertThat(last(rising, "theta_right")).isGreaterThan(1.1 * last(rising, "theta_left"));
        assertThat(last(falling, "theta_left")).isCloseTo(last(rising, "theta_right"), within(1e-7));
        assertThat(last(falling, "force")).isCloseTo(last(rising, "force"), within(1e-6));
    }

    private List<Map<String, String>> classical(String example, String... settings) {
        return Command.solve(Command.EXAMPLES.resolve("classical/" + example + ".toml"), out, settings);
    }

    private static double last(List<Map<String, String>> rows, String column) {
        return Command.number(rows.get(rows.size() - 1), column);
    }
}
