package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The solver on problems with known answers. Each case's first line says what it is. */
class TextbookPathsTest {
    @TempDir
    Path out;

    @Test
    void aSpringLeavesItsStop() {
        assertThat(solve("spring-leaves-stop").path("u_mean")).containsExactly(new double[] {1, 0.5, -5}, within(5e-7));
    }

    @Test
    void aLinearProblemThatSoftensIsSolvedAgain() {
        assertThat(solve("softening").last("peak")).isCloseTo(11, within(1e-8));
    }

    @Test
    void aLoadMayJump() {
        assertThat(solve("load-jumps").path("peak")).containsExactly(new double[] {0.5, 1, 10}, within(5e-9));
    }

    @Test
    void arcLengthSetsOutWithNoSlopeAndLocatesPullIn() {
        Solved run = solve("pull-in");
        double unit = 1e9 * Math.pow(2e-6, 3) / 8.854e-12;

        assertThat(run.column("critical", "V")[0]).isCloseTo(Math.sqrt(8 * unit / 27), withinPercentage(1e-4));
        assertThat(run.path("V"))
                .hasSizeLessThan(80)
                .containsExactly(
                        Arrays.stream(run.path("m"))
                                .map(m -> Math.sqrt(2 * unit * m) * (1 - m))
                                .toArray(),
                        within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"path.parameter=P", "path.values=[10]"})
    void aCantileverFollowsTheElastica(String setting) {
        Solved run = solve("cantilever", setting);

        assertThat(run.last("back")).isCloseTo(0.5550, withinPercentage(0.3));
        assertThat(run.last("side")).isCloseTo(0.8106, withinPercentage(0.3));
    }

    @ParameterizedTest
    @CsvSource({"column-imperfect, 0.6015, 1", "column-nearly-perfect, 0.593, 2"})
    void anImperfectColumnBucklesToTheSideOfItsImperfection(String name, double side, double percent) {
        assertThat(solve(name).last("side")).isCloseTo(side, withinPercentage(percent));
    }

    @Test
    void aPerfectColumnWarnsOrSwitches() {
        assertThat(solve("column-perfect").said()).contains("warning", "loses its stability");
        assertThat(Math.abs(solve("column-switch").last("side"))).isCloseTo(0.593, withinPercentage(2));
    }

    @Test
    void aMembraneMeetsItsObstacle() {
        assertThat(solve("obstacle").last("peak")).isCloseTo(0.05, withinPercentage(3));
    }

    @Test
    void aFoilSagsAsTheCubeRootOfItsLoad() {
        assertThat(solve("foil").last("sag"))
                .isCloseTo(Math.cbrt(3 * 1000 / (64 * 2e11 * 3e-5)), withinPercentage(0.2));
    }

    @Test
    void aRequirementMayBeUndefinedOnAnAxis() {
        Solved run = solve("axisymmetric");

        assertThat(run.last("radial")).isCloseTo(-0.003, withinPercentage(1e-4));
        assertThat(run.last("least_hoop")).isCloseTo(-0.003, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"incompressible", "nearly-incompressible"})
    void aPressureIsNoUnstableMode(String name) {
        Solved run = solve(name);

        assertThat(run.path("unstable_modes")).containsExactly(0, 0);
        assertThat(Arrays.stream(run.path("lowest_eigenvalue"))).allMatch(eigenvalue -> eigenvalue > 0);
        if (name.equals("incompressible")) {
            assertThat(run.path("W"))
                    .containsExactly(
                            Arrays.stream(run.path("s"))
                                    .map(s -> (s * s + 1 / (s * s) - 2) / 2)
                                    .toArray(),
                            within(1e-9));
        }
    }

    @Test
    void cellsTooLongForTheArithmeticAreNamed() {
        Command command = Command.run(
                "run",
                Solved.TRIALS.resolve("solver/long-cells.toml"),
                "--out",
                out,
                "--set",
                "mesh.rectangle=[300, 1]");

        assertThat(command.status()).isEqualTo(3);
        assertThat(command.err()).contains("aspect").doesNotContain("missing");
    }

    @Test
    void anUnloadedShellStaysAtRest() {
        assertThat(solve("unloaded-shell").last("moved")).isCloseTo(0, within(1e-8));
    }

    @Test
    @Tag("slow")
    void theScordelisLoRoofSagsFromACurvedRestValue() {
        assertThat(solve("curved-rest").last("sag")).isCloseTo(0.30059, withinPercentage(0.3));
    }

    @Test
    @Tag("slow")
    void aStripRollsIntoACircle() {
        Solved run = solve("roll-up");
        double[] angles = Arrays.stream(run.path("m")).map(m -> 2 * Math.PI * m).toArray();

        assertThat(run.path("U"))
                .containsExactly(
                        Arrays.stream(angles)
                                .map(a -> 12 * (1 - Math.sin(a) / a))
                                .toArray(),
                        within(0.03));
        assertThat(run.path("W"))
                .containsExactly(
                        Arrays.stream(angles)
                                .map(a -> 12 * (1 - Math.cos(a)) / a)
                                .toArray(),
                        within(0.03));
    }

    /** The lifts are those of Sze, Liu and Lo (2004). */
    @Test
    @Tag("slow")
    void theSlitAnnulusIsLiftedInFewFactorisations() {
        Solved run = solve("slit-annulus");
        double[][] lifts = {{4.277, 10.468, 13.891}, {5.876, 13.768, 17.528}};

        for (int i = 0; i < 3; i++) {
            assertThat(run.path("inner_lift")[i]).isCloseTo(lifts[0][i], withinPercentage(1.5));
            assertThat(run.path("outer_lift")[i]).isCloseTo(lifts[1][i], withinPercentage(1.5));
        }
        Matcher count = Pattern.compile("(\\d+) factorisations in all").matcher(run.said());
        assertThat(count.find()).isTrue();
        assertThat(Integer.parseInt(count.group(1))).isLessThanOrEqualTo(200);
        assertThat(Pattern.compile(", (\\d+) factorisation")
                        .matcher(run.said())
                        .results()
                        .mapToInt(step -> Integer.parseInt(step.group(1)))
                        .sum())
                .isEqualTo(Integer.parseInt(count.group(1)));
    }

    @Test
    @Tag("slow")
    void aWrinkledSheetStaysStableAndHasOneBifurcation() {
        Solved run = solve("wrinkling");

        assertThat(run.path("unstable_modes")).containsOnly(0);
        assertThat(run.column("critical", "lowest_eigenvalue")).containsExactly(new double[] {0}, within(1e-11));
    }

    @Test
    void aMeasureThatIsNoNumberIsNamed() throws IOException {
        Solved run = solve("softening", "measures.odd='mean(sqrt(-1 - x[1]))'");

        assertThat(run.said()).contains("warning", "'odd' is NaN");
        assertThat(Files.readString(out.resolve("report.html"))).contains("is NaN");
    }

    private Solved solve(String name, String... settings) {
        Solved run = Solved.of(Solved.TRIALS.resolve("solver/" + name + ".toml"), out, settings);
        assertThat(Arrays.stream(run.column("steps", "backward_error")))
                .isNotEmpty()
                .allMatch(error -> error < 2e-14);
        return run;
    }
}
