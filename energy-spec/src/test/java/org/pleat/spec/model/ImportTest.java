package org.pleat.spec.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportTest {
    @TempDir
    Path folder;

    @Test
    void namesResolveInAnyOrder() {
        Model model = Models.of(Definitions.load("crease_folding", "origami_planar", "miura"))
                .validate();

        assertThat(model.terms())
                .extracting(Model.Term::name)
                .containsExactly("W1", "hessian", "angle_gradient", "crease_folding");
        assertThat(model.fields().get(0).variables().size()).isEqualTo(2);
    }

    @Test
    void anImportStartsFromTheImportingFile() throws IOException {
        write("parts/moduli.energy", "param k = 3");
        write("parts/spring.energy", "import \"moduli.energy\"\nfield u : P1\nenergy W = k * u^2");
        Path top = write(
                "top.energy", "import \"parts/spring.energy\"\nimport \"parts/moduli.energy\"\noverride let k = 7");

        assertThat(Models.of(Definitions.load(top.toString()))
                        .validate()
                        .evaluate("k")
                        .entries())
                .hasToString("[7]");
    }

    @Test
    void aCycleOfImportsIsAnError() throws IOException {
        write("b.energy", "import \"a.energy\"");
        Path a = write("a.energy", "import \"b.energy\"");

        assertThatThrownBy(() -> Definitions.load(a.toString()))
                .hasMessageContaining("b.energy:1:8")
                .hasMessageContaining("cycle");
    }

    @Test
    void unrelatedOverridesOfOneNameAreAnError() throws IOException {
        Path a = write("a.energy", "override param psi = 1");
        Path b = write("b.energy", "override param psi = 2");

        assertThatThrownBy(() -> Definitions.load("miura", a.toString(), b.toString()))
                .hasMessageContaining("changed twice");
    }

    @Test
    void importedChecksRetireWithTheirTerms() {
        Model model = Models.parse("import miura\nimport origami\ndrop angle_gradient\noverride energy W2 = k^4")
                .validate();

        assertThat(model.checks()).extracting(Model.Identity::name).containsExactly("P1", "q1");
    }

    @Test
    void usingADroppedNameIsAnError() {
        assertThatThrownBy(() ->
                        Models.parse("import miura\nimport origami\ndrop G").validate())
                .hasMessageContaining("'G' is used here, but was dropped")
                .hasMessageContaining("test.energy:3:6");
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }
}
