package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Points, facets, hinges, periodic cells, bounds, data, history and vibration, on cases with known answers. */
class StructuresTest {
    private static final Path CASES = Solved.TRIALS.resolve("structures");

    @TempDir
    Path out;

    static Stream<Path> cases() throws IOException {
        return KnownAnswers.casesIn(CASES);
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1", "2, 1, 1e-6", "3, 2, 1e6", "8, 4, 1"})
    void aBodyThatIsFreeToTurnIsRefusedOnAnyMeshAndPath(int columns, int rows, double load, @TempDir Path results) {
        for (String loading : List.of("parameters.p=" + load, "path={parameter='p', values=[" + load + "]}")) {
            Command command = Command.run(
                    "run",
                    Solved.TRIALS.resolve("structures/free-rotation.toml"),
                    "--out",
                    results,
                    "--set",
                    "mesh.cells=" + List.of(columns, rows),
                    "--set",
                    "load.u=[0, 'p']",
                    "--set",
                    "parameters.p=0",
                    "--set",
                    loading);
            assertThat(command.status()).isEqualTo(3);
            assertThat(command.err()).contains("free to rotate");
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aCaseGivesItsKnownAnswer(Path file) throws IOException {
        KnownAnswers.check(file, out);
    }
}
