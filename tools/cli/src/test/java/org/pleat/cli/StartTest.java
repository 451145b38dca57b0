package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StartTest {
    @TempDir
    Path folder;

    /** The solution is w = 3 + x[1]² and a = 6. At rest, the energy is not defined. */
    @ParameterizedTest
    @ValueSource(strings = {"P2", "P3"})
    void theTwoStageGuessStartsWhereRestCannot(String degree) throws IOException {
        Files.writeString(folder.resolve("far.energy"), """
                field w : %s
                field a : P1 = 5
                energy bending = inner(hess(w), hess(w))
                energy tie = (a - 3 * hess(w)[1, 1])^2 + (w - 3 - x[1]^2)^2 * log(w)
                """.formatted(degree));
        Path far = Files.writeString(folder.resolve("far.toml"), """
                model = "far.energy"
                mesh = { rectangle = [1, 1], cells = [3, 3] }
                boundary = [{ on = "boundary", value.w = "3 + x[1]^2", slope.w = "2 * x[1] * normal[1]" }]
                measures = { w_error = "maximum(abs(w - 3 - x[1]^2))", a_error = "maximum(abs(a - 6))" }
                """);

        Command plain = Command.run("run", far, "--out", folder.resolve("out"));
        Command staged = Command.run("run", far, "--out", folder.resolve("out"), "--set", "start.method=two-stage");

        assertThat(plain.status()).isEqualTo(3);
        assertThat(staged.err()).containsPattern("converged in [01] iteration");
        Map<String, String> row = Command.table(folder.resolve("out/path.csv")).get(0);
        assertThat(Command.number(row, "w_error") + Command.number(row, "a_error"))
                .isLessThan(1e-9);
    }

    @ParameterizedTest
    @CsvSource({
        "soap-film,     two-stage, the two-stage guess needs an energy that uses second derivatives",
        "clamped-plate, two_stage, did you mean 'two-stage'"
    })
    void aMethodThatCannotApplyIsRefused(String example, String method, String message) {
        Command run = Command.run(
                "run",
                Command.EXAMPLES.resolve("classical/" + example + ".toml"),
                "--out",
                folder,
                "--set",
                "start.method=" + method);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
