package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResumeTest {
    private static final Path PINCH = Command.EXAMPLES.resolve("miura-pinch.toml");
    private static final Path STORED = Path.of("src/test/resources/stored/checkpoint-1");

    @TempDir
    Path out;

    @Test
    void aPathCanBeExtendedAndEndsAsIfItHadNeverStopped() throws IOException {
        assertThat(run("whole", "path.values=[0.2, 0.4, 0.6]").status()).isZero();
        assertThat(run("parts", "path.values=[0.2, 0.4]").err()).contains("no checkpoint");
        Files.delete(out.resolve("parts/solution_0000.vtu"));
        Command second = run("parts", "path.values=[0.2, 0.4, 0.6]");
        assertThat(second.err()).contains("resuming after").doesNotContain("strain = 0.2:");
        assertSameResults(out.resolve("parts"), out.resolve("whole"));
    }

    @Test
    void aDamagedCheckpointIsPassedOver() throws IOException {
        run("whole", "path.values=[0.2, 0.4]");
        run("parts", "path.values=[0.2, 0.4]");
        Path checkpoint = out.resolve("parts/checkpoint_0001.bin");
        byte[] bytes = Files.readAllBytes(checkpoint);
        bytes[bytes.length / 2] ^= 1;
        Files.write(checkpoint, bytes);
        assertThat(run("parts", "path.values=[0.2, 0.4]").err()).contains("damaged", "resuming after 1 stored");
        assertSameResults(out.resolve("parts"), out.resolve("whole"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            model=['eggbox', 'origami_planar'] | is of another model
            mesh.rectangle=[1.7, 'lambda2(0)'] | is of another mesh
            parameters.d3=0.2 | is of another set of parameters
            path.values=[0.1, 0.2] | a path with other values
            """)
    void theCheckpointOfAnotherProblemIsRefusedAndKept(String setting, String message) throws IOException {
        run("run", "path.values=[0.2]");
        String before = Files.readString(out.resolve("run/path.csv"));
        Command refused = run("run", setting);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains(message);
        assertThat(out.resolve("run/path.csv")).hasContent(before);
        assertThat(out.resolve("run/checkpoint_0001.bin")).exists();
    }

    @Test
    void patternsFollowTheCaseThatResumes() throws IOException {
        run("whole", "origami.cells=[3, 3]");
        run("parts", "origami.cells=[4, 4]");
        run("parts", "origami.cells=[3, 3]");

        assertSameResults(out.resolve("parts"), out.resolve("whole"));
    }

    @Test
    void aTracedPathCanBeExtendedButNotCutShort() {
        Function<String, Command> until = condition -> Command.run(
                "run",
                Command.ACCEPTANCE.resolve("bratu.toml"),
                "--out",
                out,
                "--resume",
                "--set",
                "mesh.cells=[4, 4]",
                "--set",
                "path.until=" + condition);
        assertThat(until.apply("peak > 1").status()).isZero();

        assertThat(until.apply("peak > 2").err()).contains("resuming after", "limit point");
        assertThat(until.apply("peak > 1").err()).contains("can only be extended");
    }

    @Test
    void aPathWhoseTablesAreWrittenLessOftenStillEndsWhole() {
        assertThat(Command.solve(STORED.resolve("spring.toml"), out, "path.values={ from = 0, to = 1, count = 520 }"))
                .hasSize(520);
    }

    /** The folder is what a run to p = 0.2 left in version 1 of the format. Uniform states solve u + u³ = p. */
    @Test
    void aCheckpointOfVersionOneStillOpens() throws IOException {
        try (Stream<Path> files = Files.list(STORED)) {
            for (Path file : files.toList()) {
                Files.copy(file, out.resolve(file.getFileName()));
            }
        }
        Command command = Command.run(
                "run", STORED.resolve("spring.toml"), "--out", out, "--resume", "--set", "path.values=[0.1, 0.2, 2]");
        assertThat(command.err()).contains("resuming after 3 stored steps");
        assertThat(Command.table(out.resolve("path.csv"))).hasSize(3).allSatisfy(row -> {
            double u = Command.number(row, "stretch");
            assertThat(u + u * u * u).isCloseTo(Command.number(row, "p"), within(1e-8));
        });
    }

    /** All but the report, which tells the time. */
    static void assertSameResults(Path actual, Path expected) throws IOException {
        try (Stream<Path> ours = Files.list(actual);
                Stream<Path> theirs = Files.list(expected)) {
            List<Path> names = theirs.map(Path::getFileName).toList();
            assertThat(ours.map(Path::getFileName)).containsExactlyInAnyOrderElementsOf(names);
            for (Path name : names) {
                if (!name.toString().matches("report.html|\\.pleat-results")) {
                    assertThat(actual.resolve(name)).hasSameBinaryContentAs(expected.resolve(name));
                }
            }
        }
    }

    private Command run(String folder, String setting) {
        return Command.run(
                "run", PINCH, "--out", out.resolve(folder), "--resume", "--set", "mesh.cells=[5, 5]", "--set", setting);
    }
}
