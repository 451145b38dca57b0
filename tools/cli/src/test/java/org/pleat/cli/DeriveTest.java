package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeriveTest {
    private static final Path KIRCHHOFF = Command.EXAMPLES.resolve("classical/kirchhoff.energy");
    private static final String JUMP = "[\\![\\partial_{\\mathbf{n}}w]\\!]";

    @TempDir
    Path folder;

    @Test
    void thePlateModelGetsEverySection() throws IOException {
        Derived derived = Derived.of(folder, Command.ACCEPTANCE.resolve("miura-plate.energy"), "--no-verify");

        for (String title : new String[] {
            "The model", "Generalized stresses", "Weak form", "Tangent", "Stiffness matrices", "Operation counts"
        }) {
            assertThat(derived.html()).contains(">" + title + "</h2>");
            assertThat(derived.tex()).contains("\\section{" + title + "}");
        }
        assertThat(derived.formulas())
                .contains(
                        "\\frac{\\partialW_{1}}{\\partial\\mathbf{F}}=2\\mathbf{F}\\frac{\\partialW_{1}}{\\partial\\mathbf{G}}")
                .contains("W_{\\mathrm{plate}}=\\mathbf{z}\\cdot\\mathbf{K}(\\theta)\\mathbf{z}")
                // The first row of plate-density.csv
                .contains("$K_{44}$&$0.6356$");
        assertThat(derived.html())
                .contains("<mfrac>", "The verification was left out")
                .doesNotContain("has no formulas", "<script", "<link", "src=", "url(", "http");
    }

    @Test
    void theJumpTermsAreThoseOfTheScheme() throws IOException {
        Derived incomplete = Derived.of(folder, KIRCHHOFF, "--no-verify");
        Derived symmetric = Derived.of(folder, KIRCHHOFF, "--no-verify", "--scheme", "symmetric");

        String penalized = "\\{M_{w}\\}-\\frac{\\alpha}{\\lvertE\\rvert}" + JUMP;
        assertThat(incomplete.formulas()).contains(penalized).doesNotContain("\\deltaM");
        assertThat(incomplete.html()).contains("incomplete interior-penalty", "compute 4 of the 6 entries");
        assertThat(symmetric.formulas()).contains(penalized, "\\{\\deltaM_{w}\\}" + JUMP, "\\deltaM_{w}=");
        assertThat(symmetric.html()).contains("symmetric interior-penalty").doesNotContain("incomplete");
    }

    @Test
    void aModelWithoutSecondGradientsHasNoJumpTerms() throws IOException {
        Derived derived = Derived.of(
                folder,
                Command.EXAMPLES.resolve("classical/neo-hookean.energy"),
                "--no-verify",
                "--scheme",
                "symmetric");

        assertThat(derived.html()).contains("there are no jump terms").doesNotContain("⟦", "penalty", "on one side");
    }

    @Test
    void aFailedCheckIsAnnouncedAndGivesStatus1() throws IOException {
        Path model = write("wrong.energy", "field u : P1\nenergy W = u^3\ncheck slope : diff(W, u) == -3 * u^2");

        Command derive = Command.run("derive", model, "--out", folder);

        assertThat(derive.status()).isEqualTo(1);
        assertThat(Derived.in(folder).html()).contains("Verification FAILED</strong> for check slope");
        assertThat(Derived.in(folder).formulas()).contains("VerificationFAILED", "$\\partialW/\\partialu$&proved&");
    }

    /** The energy is defined nowhere near rest, where the formulas are compared. */
    @Test
    void aStressThatCannotBeConfirmedIsNotShown() throws IOException {
        Path model = write("far.energy", """
                field y : P1[2] = x
                energy W = log(y[1] - 50) * trace(inv(transpose(grad(y)) * grad(y)))
                """);

        Derived derived = Derived.of(folder, model, "--no-verify");

        assertThat(derived.html()).contains("has no formulas");
        assertThat(derived.formulas()).doesNotContain("{\\partial\\nabla\\mathbf{y}}=");
    }

    @Test
    void usersTextStaysText() throws IOException {
        Derived derived = Derived.of(folder, write("a&b_{%}#$.energy", Derived.MARKUP), "--no-verify");

        assertThat(derived.html())
                .contains("<title>The model a&amp;b_{%}#$</title>", "&lt;script&gt;alert(1)&lt;/script&gt; &amp;")
                .contains("${1 + 1} &lt;#if x&gt;", "&lt;/td&gt;&lt;b&gt;", "&lt;/math&gt;&lt;u&gt;", "<code>&lt;i&gt;")
                .doesNotContain("<script", "<b>", "<i>", "<u>");
        assertThat(derived.tex())
                .matches("\\p{ASCII}*")
                .contains("a\\&b\\_", "100\\%", "\\ensuremath{\\backslash}input", "[U+4E2D]", "\\'{e}")
                .containsOnlyOnce("\\end{document}")
                .doesNotContain("\\input", "\\relax", "^^");
    }

    @ParameterizedTest
    @ValueSource(strings = {"derivation.html", "derivation.tex"})
    void aFileThatPleatDidNotWriteIsKept(String name) throws IOException {
        Path mine = write(name, "my own work");

        Command derive = Command.run("derive", KIRCHHOFF, "--out", folder);

        assertThat(derive.status()).isEqualTo(2);
        assertThat(derive.err()).contains(name + " is in the way");
        assertThat(mine).hasContent("my own work");
        assertThat(folder.toFile().list()).containsExactly(name);
    }

    @Test
    void aFileInPlaceOfTheFolderIsBadInput() throws IOException {
        Command derive = Command.run("derive", KIRCHHOFF, "--out", write("taken", ""));

        assertThat(derive.status()).isEqualTo(2);
        assertThat(derive.err()).contains("cannot write the derivation to");
    }

    @ParameterizedTest
    @CsvSource({"energy W = u^2 + stiffnes, stiffnes", "energy W = grad(u), bad.energy:2", "energy W = (u, bad.energy:2"
    })
    void aBadModelLeavesNothingBehind(String statement, String message) throws IOException {
        Path out = folder.resolve("out");

        Command derive = Command.run("derive", write("bad.energy", "field u : P1\n" + statement), "--out", out);

        assertThat(derive.status()).isEqualTo(2);
        assertThat(derive.err()).contains(message);
        assertThat(out).doesNotExist();
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
