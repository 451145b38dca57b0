package org.pleat.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pleat.generator.export.Target;

class ExportedModelsTest {
    @Test
    void eachModelGetsAFolderAndARefusalNamesItsFile(@TempDir Path folder) throws IOException {
        Project project = new Project(folder);
        project.write("soap-film.energy", Project.MEMBRANE);
        ExportedModels exported = new ExportedModels(project.output, Project.GENERATOR, line -> {});

        exported.write(project.models(), Target.C);

        assertThat(project.output.resolve("soap_film/soap_film.h")).content().contains("int soap_film_cells(");
        assertThatThrownBy(() -> exported.write(project.models(), Target.UMAT))
                .hasMessageContainingAll("soap-film.energy", "this model is plane");
    }
}
