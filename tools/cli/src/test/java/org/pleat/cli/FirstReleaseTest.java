package org.pleat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What was written for Pleat 0.1.0, or by it, still works. That release made the stored files and the expected numbers. */
class FirstReleaseTest {
    private static final Path STORED = Path.of("src/test/resources/stored");

    @TempDir
    Path out;

    @Test
    void everyPublicClassAndMemberIsStillThere() throws Exception {
        List<String> released = Files.readAllLines(STORED.resolve("program-1/api.txt"));
        List<String> present = new ArrayList<>();
        for (String line : released) {
            if (!line.contains(" ")) {
                present.addAll(PublicApi.of(line));
            }
        }

        assertThat(present).containsAll(released);
    }

    @Test
    void aProgramPrintsTheSameNumbers() throws Exception {
        Process program = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        STORED.resolve("program-1/Program.java").toString())
                .redirectError(out.resolve("errors").toFile())
                .start();
        List<String> lines = new String(program.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .toList();
        assertThat(program.waitFor())
                .as(Files.readString(out.resolve("errors")))
                .isZero();

        assertThat(lines).zipSatisfy(Files.readAllLines(STORED.resolve("program-1/output.txt")), (line, expected) -> {
            assertThat(line.split(" ", -1)[0]).isEqualTo(expected.split(" ", -1)[0]);
            assertThat(Double.parseDouble(line.split(" ", -1)[1]))
                    .as(expected)
                    .isCloseTo(Double.parseDouble(expected.split(" ", -1)[1]), withinPercentage(1e-5));
        });
    }

    /** The stored steps' rows are measured anew from the checkpoints, so they show how the unknowns are numbered. */
    @ParameterizedTest
    @CsvSource({"checkpoint-1-origami, 2, 2", "checkpoint-1-cubic, 3, 3"})
    void aRunResumesFromItsCheckpoints(String name, int stored, int comparedRows) throws IOException {
        copy(name, "checkpoint_.*|\\.pleat-results");

        Command command = Command.run("run", STORED.resolve(name + "/case.toml"), "--out", out, "--resume");

        assertThat(command.status()).as(command.err()).isZero();
        assertThat(command.err()).contains("resuming after " + stored + " stored steps");
        assertAgree(Command.table(out.resolve("path.csv")), name, comparedRows);
    }

    @Test
    void aSweepResumesFromItsJournal() throws IOException {
        copy("sweep-1-origami", "sweep.journal|\\.pleat-results");

        Command command = Command.run(
                "sweep", STORED.resolve("checkpoint-1-origami/case.toml"), "--vary", "d3=0.1,0.2,0.4", "--out", out);

        assertThat(command.err()).contains("3 of 3: d3 = 0.4").doesNotContain("d3 = 0.1", "d3 = 0.2");
        assertAgree(Command.table(out.resolve("sweep.csv")), "sweep-1-origami", 6);
    }

    private void copy(String name, String files) throws IOException {
        try (Stream<Path> all = Files.list(STORED.resolve(name))) {
            for (Path file : all.filter(each -> each.getFileName().toString().matches(files))
                    .toList()) {
                Files.copy(file, out.resolve(file.getFileName()));
            }
        }
    }

    private static void assertAgree(List<Map<String, String>> rows, String name, int count) {
        List<Map<String, String>> expected = Command.table(STORED.resolve(name + "/expected.csv"));
        for (int i = 0; i < count; i++) {
            Map<String, String> row = rows.get(i);
            expected.get(i).forEach((column, value) -> {
                if (!column.equals("status")) {
                    assertThat(Command.number(row, column))
                            .as(column)
                            .isCloseTo(Double.parseDouble(value), withinPercentage(1e-4));
                }
            });
        }
    }
}
