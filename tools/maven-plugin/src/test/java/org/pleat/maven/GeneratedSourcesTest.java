package org.pleat.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pleat.maven.Project.MEMBRANE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pleat.spec.text.InputException;

class GeneratedSourcesTest {
    private static final FileTime LONG_AGO = FileTime.from(Instant.parse("2001-01-01T00:00:00Z"));
    private static final String GENERATING = "Generating lab.FilmKernels from film.energy";

    private Project project;
    private Path film;

    @BeforeEach
    void buildOnce(@TempDir Path folder) throws IOException {
        project = new Project(folder);
        project.write("film.energy", MEMBRANE);
        assertThat(project.generate()).containsExactly(GENERATING);
        film = Files.setLastModifiedTime(project.output.resolve("lab/FilmKernels.java"), LONG_AGO);
    }

    @Test
    void anUnchangedModelIsNotGeneratedAgainEvenIfItsFileWasSaved() throws IOException {
        project.write("film.energy", MEMBRANE);

        assertThat(project.generate()).containsExactly("lab.FilmKernels is up to date");
        assertThat(Files.getLastModifiedTime(film)).isEqualTo(LONG_AGO);
    }

    @Test
    void anEditThatChangesNoCodeLeavesTheFileAlone() throws IOException {
        project.write("film.energy", MEMBRANE + "# A remark.");

        assertThat(project.generate()).containsExactly(GENERATING);
        assertThat(Files.getLastModifiedTime(film)).isEqualTo(LONG_AGO);
    }

    @Test
    void aChangedImportRegeneratesOnlyItsImporter() throws IOException {
        project.write("../shared.energy", "param k = 2");
        project.write("spring.energy", "import \"../shared.energy\"\nfield u : P1\nenergy W = k * u^2");
        project.generate();
        project.write("../shared.energy", "param k = 7.25");

        assertThat(project.generate())
                .containsExactly("lab.FilmKernels is up to date", "Generating lab.SpringKernels from spring.energy");
        assertThat(project.output.resolve("lab/SpringKernels.java")).content().contains("7.25");
    }

    @Test
    void aChangedQuadratureRegenerates() throws IOException {
        project.list("film.energy").quadrature = 5;

        assertThat(project.generate()).containsExactly(GENERATING);
        assertThat(film).content().contains("The quadrature has degree 5");
    }

    @Test
    void editedOrDeletedOutputAndADamagedLedgerAreMended() throws IOException {
        String code = Files.readString(film);

        Files.writeString(film, code.substring(0, 200));
        project.generate();
        assertThat(film).hasContent(code);

        Files.delete(film);
        project.generate();
        assertThat(film).hasContent(code);

        Files.writeString(project.ledger, "\\uZZ");
        assertThat(project.generate()).containsExactly(GENERATING);
    }

    @Test
    void theClassOfARenamedOrRemovedModelGoes() throws IOException {
        Path renamed = Files.move(project.sources.resolve("film.energy"), project.sources.resolve("skin.energy"));
        project.generate();
        assertThat(film.getParent().toFile().list()).containsExactly("SkinKernels.java");

        Files.delete(renamed);
        project.generate();
        assertThat(project.output).isEmptyDirectory();
    }

    @Test
    void filesThatThisGoalDidNotWriteAreNeitherReplacedNorRemoved() throws IOException {
        Path fromElsewhere = Files.copy(film, film.resolveSibling("OtherKernels.java"));
        Files.writeString(film, "class Mine {}");

        assertThatThrownBy(project::generate).hasMessageContaining("Pleat did not write it");
        Files.delete(project.sources.resolve("film.energy"));
        project.generate();

        assertThat(film).hasContent("class Mine {}");
        assertThat(fromElsewhere).exists();
    }

    @Test
    void aFaultHasItsPathLineAndCaretInEveryBuildUntilItIsMended() throws IOException {
        Path file = project.write("film.energy", "field u : P1\nenergy W = k * u^2");

        for (int build = 0; build < 2; build++) {
            assertThatThrownBy(project::generate)
                    .isInstanceOf(InputException.class)
                    .hasMessageStartingWith(file + ":2:12: error:")
                    .hasMessageContaining(" 2 | energy W = k * u^2\n   |            ^");
        }
    }

    @Test
    void aFaultInTheLibraryNamesTheModelThatLedThere() {
        project.list("origami");

        assertThatThrownBy(project::generate)
                .hasMessageContainingAll("<library>/origami.energy", "in the model origami");
    }
}
