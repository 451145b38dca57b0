package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles derivations. Without pdflatex they are skipped, unless CI_STRICT is set. */
@Tag("slow")
class DeriveLatexTest {
    @TempDir
    Path folder;

    @BeforeAll
    static void findPdflatex() {
        assumeTrue(System.getenv("CI_STRICT") != null || isInstalled(), "pdflatex is not installed");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "miura origami --no-verify",
                "cell origami --no-verify --scheme symmetric",
                "eggbox origami_planar crease_folding --no-verify",
                "src/test/resources/acceptance/miura-plate.energy",
                "../../examples/classical/kirchhoff.energy",
                "../../examples/classical/neo-hookean.energy",
                "../../examples/classical/soap-film.energy",
                "../../examples/classical/von-karman.energy --scheme symmetric"
            })
    void theModelsCompileAndFitThePage(String arguments) throws IOException, InterruptedException {
        Derived derived = Derived.of(folder, Stream.of(arguments.split(" ", -1)).toArray());

        assertThat(derived.tex()).doesNotContain("has no formulas");
        assertCompiles();
    }

    @Test
    void usersTextCompiles() throws IOException, InterruptedException {
        Derived.of(folder, Files.writeString(folder.resolve("a&b_{%}#$.energy"), Derived.MARKUP));

        assertCompiles();
    }

    private void assertCompiles() throws IOException, InterruptedException {
        Path output = folder.resolve("output.txt");
        Process latex = new ProcessBuilder(
                        "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "derivation.tex")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(latex.waitFor(2, TimeUnit.MINUTES)).isTrue();
            assertThat(latex.exitValue())
                    .as(Files.readString(output, StandardCharsets.ISO_8859_1))
                    .isZero();
        } finally {
            latex.destroy();
        }
        assertThat(Files.readString(folder.resolve("derivation.log"), StandardCharsets.ISO_8859_1))
                .contains("Output written")
                .doesNotContain("Overfull", "Missing character");
    }

    private static boolean isInstalled() {
        try {
            new ProcessBuilder("pdflatex", "--version").start().destroy();
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
