package org.pleat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which kernels the built package runs, and what it says of them. */
@DisabledOnOs(OS.WINDOWS)
class BackendIT {
    private static final String TRANSVERSE =
            Command.EXAMPLES.resolve("miura-transverse.toml").toString();

    @TempDir
    Path out;

    @Test
    void withACompilerTheVectorKernelsMeetTheReference() throws Exception {
        Tools.find("cc", "gcc", "clang");

        Command run = pleat(Map.of(), "run", TRANSVERSE, "--out", out.toString());

        assertThat(run.err())
                .containsPattern("with vector kernels \\([248] lanes")
                .doesNotContain("note:");
        assertMeetsTheReference();
    }

    @Test
    @Tag("slow")
    void withoutOneTheJavaKernelsDoAndOneLineSaysWhy() throws Exception {
        Command run = pleat(withoutCompiler(), "run", TRANSVERSE, "--out", out.toString());

        assertThat(run.err())
                .contains("with Java kernels")
                .containsOnlyOnce("note: the slower Java kernels run, because no C compiler");
        assertMeetsTheReference();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PLEAT_KERNELS      | java        | 10 | with Java kernels   | ''
            PLEAT_KERNELS      | ''          | 4  | with Java kernels   | ''
            PLEAT_KERNELS      | native      | 4  | with vector kernels | ''
            CC                 | false       | 10 | with Java kernels   | false does not work as a C compiler
            CC                 | cc -r       | 10 | with Java kernels   | cc failed
            CC                 | cc -c       | 10 | with Java kernels   | the compiled library does not load
            PLEAT_JAVA_OPTIONS | -Xcheck:jni | 10 | with Java kernels   | this JVM copies arrays
            """)
    @Tag("slow")
    void theEnvironmentAndTheSizeDecide(String variable, String value, int rows, String kernels, String reason)
            throws Exception {
        Tools.find("cc");

        Command run = small(Map.of(variable, value), rows);

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains(kernels, reason);
        assertThat(run.err().lines().filter(line -> line.startsWith("note:"))).hasSize(reason.isEmpty() ? 0 : 1);
    }

    @ParameterizedTest
    @CsvSource({"native, 'asks for native kernels, but CC names'", "fast, 'must be java, native or auto'"})
    void aChoiceThatCannotBeMetIsAnError(String choice, String message) throws Exception {
        Command run = small(Map.of("PLEAT_KERNELS", choice, "CC", "no-such-compiler"), 4);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("error: PLEAT_KERNELS " + message).doesNotContain("\tat ");
    }

    @Test
    void verificationSaysWhenItCannotTestTheVectorKernels() throws Exception {
        Command verify = pleat(
                withoutCompiler(),
                "verify",
                Command.EXAMPLES.resolve("classical/bratu.energy").toString());

        assertThat(verify.status()).isZero();
        assertThat(verify.out()).containsPattern("set aside +vector kernels: no C compiler");
    }

    @Test
    void theGeneratedCCompilesByItselfAndKeepsTheModelsNames() throws Exception {
        String compiler = Tools.find("cc", "gcc", "clang").toString();
        for (int twice = 0; twice < 2; twice++) {
            assertThat(Command.run("generate", "miura", "origami", "--c", "--out", out)
                            .status())
                    .isZero();
        }

        Process check = new ProcessBuilder(
                        compiler, "-march=native", "-Wall", "-Werror", "-fsyntax-only", "MiuraOrigamiKernels.c")
                .directory(out.toFile())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(check.getInputStream().readAllBytes(), UTF_8)).isEmpty();
        assertThat(out.resolve("MiuraOrigamiKernels.c")).content().contains("real theta = ", "real misfit_11 = ");
    }

    private void assertMeetsTheReference() {
        List<Map<String, String>> rows = Command.table(out.resolve("path.csv"));
        Map<String, String> reference = Command.table(Path.of("src/test/resources/reference/transverse.csv")).stream()
                .filter(row -> row.get("pattern").equals("miura")
                        && row.get("cells").equals("40")
                        && Command.number(row, "b") == 1)
                .findFirst()
                .orElseThrow();
        for (String column : List.of("W1", "W2", "hessian", "angle_gradient", "fold", "mean_w")) {
            assertThat(Command.number(rows.get(2), column))
                    .isCloseTo(Command.number(reference, column), withinPercentage(1e-4));
        }
    }

    /** A PATH with just the programs that the launcher needs. */
    private Map<String, String> withoutCompiler() throws Exception {
        Path bin = Files.createDirectory(out.resolve("bin"));
        for (String name :
                List.of("dirname", "readlink", "cat", "cksum", "tr", "ls", "awk", "mkdir", "rm", "mv", "touch")) {
            Files.createSymbolicLink(bin.resolve(name), Tools.find(name));
        }
        return Map.of("PATH", bin.toString(), "JAVA_HOME", System.getProperty("java.home"));
    }

    private Command small(Map<String, String> environment, int rows) throws Exception {
        return pleat(
                environment,
                "run",
                TRANSVERSE,
                "--out",
                out.toString(),
                "--set=mesh.cells=[" + rows / 2 + ", 5]",
                "--set=path.values=[0.1]");
    }

    private Command pleat(Map<String, String> environment, String... arguments) throws Exception {
        List<String> line = new ArrayList<>(List.of("target/pleat/bin/pleat"));
        line.addAll(List.of(arguments));
        Path errors = Files.createTempFile(out, "errors", ".txt");
        ProcessBuilder builder = new ProcessBuilder(line).redirectError(errors.toFile());
        builder.environment().keySet().removeAll(List.of("CC", "PLEAT_KERNELS"));
        builder.environment().putAll(environment);
        Process process = builder.start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Command(process.waitFor(), printed, Files.readString(errors));
    }
}
