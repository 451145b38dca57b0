package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pleat.generator.Generator;
import org.pleat.runtime.solve.Solver;
import org.pleat.runtime.solve.Step;
import org.pleat.spec.text.Source;
import org.pleat.study.internal.cases.CaseFile;
import org.pleat.study.internal.cases.Simulation;
import org.pleat.study.internal.cases.Variants;
import org.pleat.study.internal.cases.Variation;

class FitTest {
    private static final Path CASE = Command.EXAMPLES.resolve("fit/pinch.toml");
    private static final String COARSE = "mesh.cells=[5, 5]";

    @TempDir
    Path out;

    /** d2 follows d1 here, and the modulus in the measure and the load in the boundary data count too. */
    @Test
    void derivativesOfTheOrigamiResultsAgreeWithDifferences() {
        List<String> settings = List.of(
                COARSE,
                "parameters.d2=d1 / 2",
                "parameters.squeeze=1",
                "measures.scaled=force / d3",
                "measures.peak=maximum(theta)",
                "boundary.1.value.y=A(angle_at(squeeze * strain)) * x",
                "path.values=[0.4]",
                "method.tolerance=1e-12");
        Variants variants = new Variants(
                new CaseFile(Source.read(CASE), CASE.getParent(), settings), Generator.standard(), () -> {});
        List<String> names = List.of("d1", "d3", "squeeze");
        double[] values = {0.01, 0.1, 1};
        Simulation simulation = variants.with(new Variation("test", names, values, true));
        try (Solver solver = new Solver(simulation.problem(), simulation.options())) {
            double[][] derivatives = simulation.derivatives(solver, last(simulation, solver));
            for (int i = 0; i < values.length; i++) {
                List<Double> above = row(variants, names, values, i, 1 + 1e-4);
                List<Double> below = row(variants, names, values, i, 1 - 1e-4);
                for (int column = 1; column < above.size(); column++) {
                    assertThat(derivatives[i][column])
                            .isCloseTo(
                                    (above.get(column) - below.get(column)) / (2e-4 * values[i]),
                                    withinPercentage(1e-3));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0.03, 0.3", "0.03, 0.0333", "0.00333, 0.3", "0.00333, 0.0333"})
    @Tag("slow")
    void aStartThatIsWrongThreefoldRecoversTheModuli(double d1, double d3) throws IOException {
        Command command = fit(curve(0), "d1,d3", "--set", "parameters.d1=" + d1, "--set", "parameters.d3=" + d3);
        assertThat(command.status()).as(command.err()).isZero();
        assertThat(command.err()).doesNotContain("warning");
        List<Map<String, String>> rows = Command.table(out.resolve("fit/fit.csv"));
        assertThat(rows.get(0).keySet()).containsExactly("parameter", "value", "standard_error");
        assertThat(Command.number(rows.get(0), "value")).isCloseTo(0.01, withinPercentage(0.1));
        assertThat(Command.number(rows.get(1), "value")).isCloseTo(0.1, withinPercentage(0.1));
    }

    @Test
    void noisyDataGiveTheModuliWithinThreeStandardErrors() throws IOException {
        assertThat(fit(curve(0.01), "d1,d3").status()).isZero();
        assertWithinThreeErrors();
        assertThat(out.resolve("fit/report.html"))
                .content()
                .contains("Chart of force", "standard_error", "Correlations");
    }

    @Test
    @Tag("slow")
    void theExampleRecoversItsModuli() {
        Command.run(
                "fit",
                CASE,
                "--data",
                CASE.resolveSibling("synthetic-force.csv"),
                "--free",
                "d1,d3",
                "--out",
                out.resolve("fit"));
        assertWithinThreeErrors();
    }

    /** The stretch is a + b p, so this is the straight line through four points, whose errors every textbook gives. */
    @Test
    void standardErrorsAreThoseOfALinearRegression() throws IOException {
        Files.writeString(out.resolve("line.energy"), "param a = 1\nfield u : P1\nenergy W = (u - a)^2 / 2");
        Path file = Files.writeString(out.resolve("line.toml"), """
                model = "line.energy"
                parameters = { b = 1, p = 0 }
                mesh = { rectangle = [1, 1], cells = [1, 1] }
                load.u = "b * p"
                path = { parameter = "p", values = [1] }
                measures.stretch = "mean(u)"
                """);
        Path data = Files.writeString(out.resolve("line.csv"), "p,stretch\n2,3\n-1,-3\n0,-2\n1,2\n");
        Command.run("fit", file, "--data", data, "--free", "a,b", "--signed", "a", "--out", out.resolve("fit"));
        List<Map<String, String>> rows = Command.table(out.resolve("fit/fit.csv"));
        assertThat(rows.stream()
                        .flatMapToDouble(row ->
                                DoubleStream.of(Command.number(row, "value"), Command.number(row, "standard_error")))
                        .toArray())
                .containsExactly(new double[] {-1.1, Math.sqrt(0.9 * 0.3), 2.2, Math.sqrt(0.9 / 5)}, within(1e-5));
        assertThat(Command.number(
                        Command.table(out.resolve("fit/correlations.csv")).get(0), "b"))
                .isCloseTo(-0.5 / Math.sqrt(1.5), within(1e-6));
    }

    /** Each parameter is the mean of one column, so its error is that column's scatter over the root of the count. */
    @Test
    void eachColumnHasItsOwnNoise() throws IOException {
        Files.writeString(out.resolve("two.energy"), "param a = 2\nfield u : P1\nenergy W = (u - a)^2 / 2");
        Path file = Files.writeString(out.resolve("two.toml"), """
        model = "two.energy"
        parameters = { b = 2, p = 0 }
        mesh = { rectangle = [1, 1], cells = [1, 1] }
        path = { parameter = "p", values = [1] }
        measures = { fine = "mean(u)", rough = "b + 0 * p" }
        """);
        Path data = Files.writeString(out.resolve("two.csv"), "p,fine,rough\n1,0.999,0.9\n2,1.001,1.1\n");

        Command.run("fit", file, "--data", data, "--free", "a,b", "--out", out.resolve("fit"));

        assertThat(Command.table(out.resolve("fit/fit.csv")).stream()
                        .mapToDouble(row -> Command.number(row, "standard_error"))
                        .toArray())
                .containsExactly(new double[] {0.001, 0.1}, within(1e-6));
    }

    /** The energy has d1 and d2 only as products with L². */
    @Test
    @Tag("slow")
    void parametersThatTheDataCannotTellApartAreNamed() throws IOException {
        Command command = fit(curve(0.01), "d1,L,d3,c2", "--set", "parameters.d2=d1");
        assertThat(command.err()).contains("can hardly tell 'd1' and 'L' apart", "do not depend on 'c2'");
        assertThat(Command.table(out.resolve("fit/fit.csv")).stream()
                        .map(row -> Double.isFinite(Command.number(row, "standard_error"))))
                .containsExactly(false, false, true, false);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            psi | no derivatives by 'psi', because 'mesh.rectangle' depends on it
            d1,d1 | is given twice
            D1 | did you mean 'd1'?
            strain | is the path's parameter
            """)
    void aParameterThatCannotBeFittedIsRefusedByName(String free, String message) {
        Command command = fit(CASE.resolveSibling("synthetic-force.csv"), free);
        assertThat(command.status()).isEqualTo(2);
        assertThat(command.err()).contains(message);
    }

    private void assertWithinThreeErrors() {
        for (Map<String, String> row : Command.table(out.resolve("fit/fit.csv"))) {
            double truth = row.get("parameter").equals("d1") ? 0.01 : 0.1;
            assertThat(Command.number(row, "standard_error")).isBetween(1e-3 * truth, 0.5 * truth);
            assertThat(Command.number(row, "value"))
                    .isCloseTo(truth, within(3 * Command.number(row, "standard_error")));
        }
    }

    private Path curve(double noise) throws IOException {
        Random random = new Random(1);
        String rows =
                Command.solve(CASE, out.resolve("truth"), COARSE, "parameters.d1=0.01", "parameters.d3=0.1").stream()
                        .map(row -> row.get("strain") + ","
                                + Command.number(row, "force") * (1 + noise * random.nextGaussian()) + "\n")
                        .collect(Collectors.joining());
        return Files.writeString(out.resolve("data.csv"), "strain,force\n" + rows);
    }

    private Command fit(Path data, String free, Object... more) {
        return Command.run(Stream.concat(
                        Stream.of(
                                "fit",
                                CASE,
                                "--data",
                                data,
                                "--free",
                                free,
                                "--out",
                                out.resolve("fit"),
                                "--set",
                                COARSE,
                                "--threads",
                                1),
                        Stream.of(more))
                .toArray());
    }

    private static List<Double> row(Variants variants, List<String> names, double[] values, int moved, double factor) {
        double[] shifted = values.clone();
        shifted[moved] *= factor;
        Simulation simulation = variants.with(new Variation("test", names, shifted, true));
        try (Solver solver = new Solver(simulation.problem(), simulation.options())) {
            return simulation.row(last(simulation, solver));
        }
    }

    private static Step last(Simulation simulation, Solver solver) {
        List<Step> steps = new ArrayList<>();
        simulation.solve(solver, steps::add);
        return steps.get(steps.size() - 1);
    }
}
