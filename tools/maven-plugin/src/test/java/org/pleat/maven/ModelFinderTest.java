package org.pleat.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pleat.maven.Project.MEMBRANE;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFinderTest {
    private Project project;

    @BeforeEach
    void createProject(@TempDir Path folder) {
        project = new Project(folder);
    }

    @Test
    void filesAreClassesAndFoldersArePackages() throws IOException {
        project.write("soap-film.energy", MEMBRANE);
        project.write("new/thin films/θ.energy", MEMBRANE);
        project.write(".#soap-film.energy", "an editor's lock");
        project.write(".backup/old.energy", "an editor's backup");
        project.write("notes.txt", "no energy");

        assertThat(project.classNames()).containsExactly("lab.new_.thin_films.ThetaKernels", "lab.SoapFilmKernels");
    }

    @Test
    void anImportedFileGetsAClassOnlyIfItIsAWholeModel() throws IOException {
        project.write("whole.energy", MEMBRANE + "param c = 1");
        project.write("constants.energy", "param k = 2");
        project.write("parts/stiffer.energy", "override param c = 3");
        project.write("open.energy", "field v : P1\nenergy V = k * v^2");
        project.write("all.energy", """
                import "whole.energy"
                import "constants.energy"
                import "parts/stiffer.energy"
                import "open.energy"
                """);

        assertThat(project.classNames()).containsExactly("lab.AllKernels", "lab.WholeKernels");
    }

    @Test
    void aListedModelTakesThePlaceOfItsFiles() throws IOException {
        project.write("film.energy", MEMBRANE);
        project.write("other.energy", MEMBRANE);
        project.list("./film.energy").quadrature = 5;
        project.list("miura, origami");
        project.list("eggbox,\n origami").className = "Eggbox";
        project.list("cell, origami").className = "org.elsewhere.AnyCell";

        assertThat(project.classNames())
                .containsExactly(
                        "lab.FilmKernels",
                        "lab.MiuraOrigamiKernels",
                        "lab.Eggbox",
                        "org.elsewhere.AnyCell",
                        "lab.OtherKernels");
        assertThat(project.models().get(0).options().quadrature()).isEqualTo(5);
    }

    @Test
    void twoModelsCannotShareAClass() throws IOException {
        project.write("soap-film.energy", MEMBRANE);
        project.write("soapfilm.energy", MEMBRANE);

        assertThatThrownBy(project::models)
                .hasMessageContaining("soap-film.energy and soapfilm.energy would both become");
    }

    @Test
    void aBrokenImporterIsReportedEvenIfItsPartFailsFirst() throws IOException {
        project.write("a_part.energy", "override param c = 3");
        Path broken = project.write("model.energy", "import \"a_part.energy\"\nparam c = )");

        assertThatThrownBy(project::models)
                .satisfies(
                        error -> assertThat(error.getSuppressed()[0]).hasMessageStartingWith(broken + ":2:11: error:"));
    }

    @Test
    void faultsInThePomAreNamed() {
        ListedModel model = project.list("muira, origami");
        assertThatThrownBy(project::models)
                .hasMessageContainingAll("did you mean 'miura'?", "the <model> muira + origami");

        model.sources = "miura, origami";
        model.quadrature = 0;
        assertThatThrownBy(project::models).hasMessageContaining("<quadrature> of miura + origami must be from 1 to");

        model.sources = null;
        assertThatThrownBy(project::models).hasMessageContaining("has no <sources>");

        assertThatThrownBy(() -> new ModelFinder(project.sources, "my-lab", Project.GENERATOR))
                .hasMessageContaining("'my-lab' is not the name of a Java package");
    }
}
