package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits to files as people save them, to long records, and with parameters that end at zero. */
class MeasuredFilesTest {
    private static final Path FILES = Solved.TRIALS.resolve("files");

    @TempDir
    Path out;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "comment-after-row",
                "comment-names-columns",
                "ditto-marks",
                "summary-rows",
                "title-above-commas",
                "title-names-columns",
                "units-after-underscore",
                "wrapped-header"
            })
    void aSavedFileGivesTheCleanFilesFit(String name) {
        assertThat(trial(name, "k,c").err()).contains("7 measurements", "'force' from column");
        assertThat(fitted("value")).containsExactly(new double[] {1.5, 0.25}, within(2e-4));
    }

    @Test
    void rowsWithAnotherDelimiterAreRefused() {
        Command command = trial("rows-with-tabs", "k,c");
        assertThat(command.status()).isEqualTo(2);
        assertThat(command.err()).contains(":7:1: error: this row has tabs");
    }

    /** The data are exact for c2 = -5e4. */
    @ParameterizedTest
    @ValueSource(strings = {"c1=1e5", "c1=1e7", "c1=1e3", "c2=1e6", "c2=1"})
    void aParameterAtItsBoundIsNamedAndTheOthersAreTheBestThere(String start) {
        trial("fitted-at-bound", "c1", "--set", "parameters.c2=0");
        double alone = fitted("value")[0];
        assertThat(trial("fitted-at-bound", "c1,c2", "--set", "parameters." + start)
                        .err())
                .contains("'c2' has run into its bound", "--signed c2")
                .doesNotContain("do not depend");
        assertThat(fitted("value")[0]).isCloseTo(alone, withinPercentage(1e-3));
        assertThat(trial("fitted-at-bound", "c1,c2", "--signed", "c2").err()).doesNotContain("bound at zero");
        assertThat(fitted("value")[1]).isCloseTo(-5e4, withinPercentage(1e-3));
    }

    /** The force is a s + b s². The residuals are ±0.0024 and ±0.0012 twice over, and the sum of s⁴ is 0.0034. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0, -30})
    void aParameterThatIsFittedToZeroHasItsStandardError(double start) {
        assertThat(trial("fitted-zero", "a,b", "--signed", "b", "--set", "parameters.b=" + start)
                        .err())
                .doesNotContain("do not depend");
        assertThat(fitted("standard_error")[1])
                .isCloseTo(Math.sqrt(2 * (0.0024 * 0.0024 + 0.0012 * 0.0012) / 3 / 0.0034), withinPercentage(0.01));
    }

    /** The stretch is p / k until it meets a stop at g, which has the stiffness 9. */
    @Test
    void aLongRecordWithAKinkIsSolvedAtFewLoads() throws IOException {
        Files.writeString(
                out.resolve("stop.energy"),
                "param k = 1.5\nparam g = 0.4\nfield u : P1\nenergy W = k * u^2 / 2 + 9 * max(u - g, 0)^2 / 2");
        Path file = Files.writeString(out.resolve("stop.toml"), """
                model = "stop.energy"
                parameters = { p = 0 }
                mesh = { rectangle = [1, 1], cells = [1, 1] }
                load.u = "p"
                path = { parameter = "p", values = [1] }
                measures.stretch = "mean(u)"
                """);
        StringBuilder rows = new StringBuilder("p,stretch\n");
        for (int i = 0; i < 200_000; i++) {
            double p = i / 1e5 - 0.5;
            rows.append(p)
                    .append(',')
                    .append(Math.min(p / 2, (p + 9 * 0.3) / 11))
                    .append('\n');
        }
        Command command = fit(file, Files.writeString(out.resolve("stop.csv"), rows), "k,g");
        assertThat(command.err()).contains("200000 measurements", "of 200000 loads");
        assertThat(fitted("value")).containsExactly(new double[] {2, 0.3}, within(1e-6));
        assertThat(Command.table(out.resolve("fit/path.csv"))).hasSizeLessThan(250);
        assertThat(Files.size(out.resolve("fit/report.html"))).isLessThan(500_000);
    }

    private Command trial(String name, String free, Object... more) {
        return fit(FILES.resolve(name + ".toml"), FILES.resolve(name + ".csv"), free, more);
    }

    private Command fit(Path file, Path data, String free, Object... more) {
        return Command.run(Stream.concat(
                        Stream.of(
                                "fit",
                                file,
                                "--data",
                                data,
                                "--free",
                                free,
                                "--out",
                                out.resolve("fit"),
                                "--threads",
                                1),
                        Stream.of(more))
                .toArray());
    }

    private double[] fitted(String column) {
        List<Map<String, String>> rows = Command.table(out.resolve("fit/fit.csv"));
        return rows.stream().mapToDouble(row -> Command.number(row, column)).toArray();
    }
}
