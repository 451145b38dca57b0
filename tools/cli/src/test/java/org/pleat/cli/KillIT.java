package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ends real processes without warning. */
@Tag("slow")
class KillIT {
    @TempDir
    Path out;

    @Test
    void aRunThatIsKilledAgainAndAgainEndsWithTheSameFiles() throws Exception {
        Object[] run = {
            "run",
            Command.EXAMPLES.resolve("miura-pinch.toml"),
            "--resume",
            "--set",
            "mesh.cells=[10, 10]",
            "--set",
            "path.values={ from = 0, to = 0.8, count = 40 }"
        };
        assertThat(start("whole", run).waitFor()).isZero();
        // The moments lie before the first step, inside a step's files and between two steps.
        for (String moment : List.of("path.csv", "pattern_0003.obj", "checkpoint_0011.bin", "solution_0020.vtu")) {
            Process process = start("killed", run);
            killWhen(process, () -> Files.exists(out.resolve("killed").resolve(moment)));
            assertThat(Files.readString(out.resolve("whole/path.csv")))
                    .startsWith(Files.readString(out.resolve("killed/path.csv")));
        }
        assertThat(start("killed", run).waitFor()).isZero();
        assertThat(out.resolve("killed.log")).content().contains("resuming after");
        ResumeTest.assertSameResults(out.resolve("killed"), out.resolve("whole"));
    }

    @Test
    void aSweepThatIsKilledDoesNotRepeatItsFinishedDesigns() throws Exception {
        Object[] sweep = {
            "sweep",
            Command.EXAMPLES.resolve("miura-pinch.toml"),
            "--set",
            "mesh.cells=[10, 10]",
            "--vary",
            "d3=0.1:1:16"
        };
        assertThat(start("whole", sweep).waitFor()).isZero();
        killWhen(start("killed", sweep), () -> Files.exists(out.resolve("killed/sweep.csv")));
        assertThat(start("killed", sweep).waitFor()).isZero();
        assertThat(out.resolve("killed.log"))
                .content()
                .contains("resuming after")
                .doesNotContain(" 1 of 16");
        assertThat(out.resolve("killed/sweep.csv")).hasSameBinaryContentAs(out.resolve("whole/sweep.csv"));
    }

    @Test
    void aProblemThatExceedsTheHeapIsRefusedWithItsEstimate() throws Exception {
        ProcessBuilder builder = builder(
                "large", "run", Command.EXAMPLES.resolve("miura-transverse.toml"), "--set", "mesh.cells=[70, 70]");
        builder.environment().put("PLEAT_JAVA_OPTIONS", "-Xmx150m");
        assertThat(builder.start().waitFor()).isEqualTo(2);
        assertThat(out.resolve("large.log"))
                .content()
                .containsPattern("128\\d+ unknowns takes about [\\d.]+ GiB of Java's heap");
    }

    private static void killWhen(Process process, BooleanSupplier moment) throws InterruptedException {
        while (process.isAlive() && !moment.getAsBoolean()) {
            Thread.sleep(1);
        }
        assertThat(process.destroyForcibly().waitFor()).isNotZero();
    }

    private Process start(String name, Object... arguments) throws IOException {
        return builder(name, arguments).start();
    }

    private ProcessBuilder builder(String name, Object... arguments) {
        List<String> command = new ArrayList<>(List.of("target/pleat/bin/pleat"));
        Stream.concat(Stream.of(arguments), Stream.of("--out", out.resolve(name)))
                .forEach(word -> command.add(word.toString()));
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(out.resolve(name + ".log").toFile());
    }
}
