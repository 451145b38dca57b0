package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Energies as they come out of a paper, and meshes as they come out of Gmsh. */
class PastedFilesTest {
    private static final Path FILES = Solved.TRIALS.resolve("models");

    @TempDir
    Path out;

    @Test
    void superscriptsArePowers() {
        assertThat(Solved.of(FILES.resolve("superscripts.toml"), out).last("z")).isCloseTo(1.5 * 9.16, within(1e-11));
    }

    @Test
    void aParameterMayBeSpeltWithEitherMu() {
        Solved run = Solved.of(FILES.resolve("superscripts.toml"), out, "parameters.\"µ2\"=4", "measures.twice=2 * μ2");

        assertThat(run.last("twice")).isEqualTo(8);
    }

    @ParameterizedTest
    @CsvSource({"lost-superscript, write 1e-3", "times-between-vectors, cross(a", "save-all, with 'Save all'"})
    void whatCouldBeMisreadIsRefused(String name, String advice) {
        Command command = Command.run("run", FILES.resolve(name + ".toml"), "--out", out);

        assertThat(command.status()).isEqualTo(2);
        assertThat(command.err()).contains(advice);
    }

    @ParameterizedTest
    @CsvSource({"unjoined, BooleanFragments", "overlapping, BooleanDifference"})
    void aMeshInPiecesBringsAWarning(String name, String advice) throws IOException {
        assertThat(Solved.of(FILES.resolve(name + ".toml"), out).said())
                .contains("warning: the mesh is in 2 pieces", advice);
        assertThat(Files.readString(out.resolve("report.html"))).contains("2 pieces");
    }

    @Test
    void untilAndMeasuresMayNameAnEnergyTerm() {
        Solved run = Solved.of(
                FILES.resolve("superscripts.toml"),
                out,
                "path={ parameter = 'd', control = 'arc-length', until = 'bed > 2' }",
                "measures.half=bed / 2");

        assertThat(Arrays.stream(run.path("bed")).filter(energy -> energy > 2)).containsExactly(run.last("bed"));
        assertThat(run.last("half")).isCloseTo(run.last("bed") / 2, within(1e-11));
    }
}
