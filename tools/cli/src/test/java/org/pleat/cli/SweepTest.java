package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pleat.study.internal.run.ResultFolder;
import org.pleat.study.internal.sweep.SweepRunner;

class SweepTest {
    private static final Path PINCH = Command.EXAMPLES.resolve("miura-pinch.toml");
    private static final Path STORED = Path.of("src/test/resources/stored");

    @TempDir
    Path out;

    /** Here psi moves the mesh and the boundary data as well. */
    @Test
    void eachRowEqualsTheSingleRunOfItsDesign() {
        assertThat(sweep("--vary", "psi=0:pi/8:2", "--vary", "d3=0.1,1").status())
                .isZero();
        List<Map<String, String>> rows = Command.table(out.resolve("sweep.csv"));
        assertThat(rows).hasSize(8);
        for (int first = 0; first < rows.size(); first += 2) {
            List<Map<String, String>> single = Command.solve(
                    PINCH,
                    out.resolve("single"),
                    "mesh.cells=[5, 5]",
                    "path.values=[0.1, 0.3]",
                    "parameters.psi=" + rows.get(first).get("psi"),
                    "parameters.d3=" + rows.get(first).get("d3"));
            assertThat(rows.get(first)).containsAllEntriesOf(single.get(0)).containsEntry("status", "ok");
            assertThat(rows.get(first + 1)).containsAllEntriesOf(single.get(1));
        }
        assertThat(out.resolve("report.html"))
                .content()
                .contains("Chart of force against psi", "Along the path", "--vary psi=0:pi/8:2");
    }

    @Test
    @Tag("slow")
    void aComponentOfARestCreaseCanBeVaried() {
        Path morph = Command.EXAMPLES.resolve("morph.toml");
        String[] small = {"mesh.cells=[5, 5]", "path.values=[0.01]"};
        Command command = Command.run(
                "sweep", morph, "--out", out, "--set", small[0], "--set", small[1], "--vary", "rest1[3]=0.5,0.6");
        assertThat(command.status()).as(command.err()).isZero();
        Map<String, String> single = Command.solve(
                        morph, out.resolve("single"), small[0], small[1], "parameters.rest1=[0.6, 0, 0.5]")
                .get(0);
        assertThat(Command.table(out.resolve("sweep.csv")).get(0)).containsAllEntriesOf(single);
    }

    @Test
    void aDesignThatFailsIsARowWithItsReason() throws IOException {
        Command command = sweep("--vary", "psi=5,0");
        assertThat(command.status()).isZero();
        assertThat(command.err()).contains("1 of 2 designs failed");
        List<String> lines = Files.readAllLines(out.resolve("sweep.csv"));
        assertThat(lines).hasSize(4);
        assertThat(lines.get(1)).matches("5.0,,+\"?failed: \\w.*");
        assertThat(lines.get(3)).endsWith(",ok");
        assertThat(sweep("--vary", "psi=5,6").status()).isEqualTo(3);
    }

    @Test
    void aSampleIsSeededAndFillsItsRanges() {
        List<List<Double>> samples = Stream.of(1, 1, 2)
                .map(seed -> {
                    sweep("--sample", 8, "--seed", seed, "--vary", "d1=0.01:0.02", "--vary", "d3=1:9");
                    return Command.table(out.resolve("sweep.csv")).stream()
                            .map(row -> Command.number(row, "d3"))
                            .distinct()
                            .toList();
                })
                .toList();
        assertThat(samples.get(0)).isEqualTo(samples.get(1)).isNotEqualTo(samples.get(2));
        assertThat(samples.get(0).stream().map(Double::intValue)).containsExactlyInAnyOrder(1, 2, 3, 4, 5, 6, 7, 8);
    }

    /** The journal has two whole designs of three, in version 1 of its format, and a torn line. */
    @Test
    void anUnfinishedSweepOfVersionOneGoesOn() throws IOException {
        for (String name : List.of("sweep.journal", ".pleat-results")) {
            Files.copy(STORED.resolve("sweep-1").resolve(name), out.resolve(name));
        }
        Function<String, Command> sweep = axis ->
                Command.run("sweep", STORED.resolve("sweep-1/spring.toml"), "--out", out, "--resume", "--vary", axis);
        assertThat(sweep.apply("p=2,10,31").err()).contains("cannot resume", "other designs");
        assertThat(sweep.apply("p=2,10,30").err()).contains("resuming after 2", "solving 1 design");
        assertThat(Command.table(out.resolve("sweep.csv")).stream()
                        .mapToDouble(row -> Command.number(row, "stretch"))
                        .toArray())
                .containsExactly(new double[] {1, 2, 3}, within(1e-8));
    }

    @Test
    void aSweepThatStoppedBeforeItsReportKeepsItsDesignsUnlessItsColumnsMoved() throws IOException {
        Function<String, Command> sweep = measures -> sweep("--vary", "d3=1", "--set", "measures={ " + measures + " }");
        assertThat(sweep.apply("a = 1, b = 2").status()).isZero();
        Files.delete(out.resolve("report.html"));
        assertThat(sweep.apply("a = 1, b = 2").err()).contains("solving 0 designs");

        Files.delete(out.resolve("report.html"));
        assertThat(sweep.apply("b = 2, a = 1").err()).contains("solving 1 design");
    }

    @Test
    void aFolderThatIsInUseOrHoldsOtherResultsIsRefused() throws IOException {
        try (ResultFolder folder = ResultFolder.open(out, SweepRunner.FILES)) {
            folder.write("sweep.journal", file -> Files.writeString(file, "pleat-sweep 2 "));
            assertThat(sweep("--vary", "d3=1").err()).contains("another Pleat is writing");
        }
        assertThat(sweep("--vary", "d3=1").err()).contains("comes from a newer Pleat");
        assertThat(Command.run("run", PINCH, "--out", out).err()).contains("results of another command");
        assertThat(out.resolve("sweep.journal")).hasContent("pleat-sweep 2 ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            d4=1,2 | unknown name 'd4'
            strain=1,2 | is the path's parameter
            theta=1,2 | neither a parameter
            d1 | takes name=from:to:count
            d1=1:2 | takes name=from:to:count
            d1=0,5:1:3 | takes name=from:to:count
            d1=1:2:2.5 | a whole number
            d1=1,d3 | depends on no parameter
            """)
    void aBadAxisIsNamed(String axis, String message) {
        Command command = sweep("--vary", axis);
        assertThat(command.status()).isEqualTo(2);
        assertThat(command.err()).contains(message);
    }

    @Test
    @Tag("slow")
    void theStiffnessExampleHasThePapersFigures() {
        assertThat(Command.run(
                                "sweep",
                                Command.EXAMPLES.resolve("sweep/stiffness.toml"),
                                "--out",
                                out,
                                "--vary",
                                "psi=0")
                        .status())
                .isZero();
        Map<String, String> row = Command.table(out.resolve("sweep.csv")).get(0);
        assertThat(Command.number(row, "estimate")).isCloseTo(31.9, within(0.05));
        assertThat(Command.number(row, "stiffness") * 0.01 * 1.7 * 1.7).isCloseTo(0.72, within(0.0144));
    }

    private Command sweep(Object... options) {
        return Command.run(Stream.concat(
                        Stream.of(
                                "sweep",
                                PINCH,
                                "--out",
                                out,
                                "--set",
                                "mesh.cells=[5, 5]",
                                "--set",
                                "path.values=[0.1, 0.3]"),
                        Stream.of(options))
                .toArray());
    }
}
