package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code .ci/new-project} builds such a project with Maven. */
class NewTest {
    @TempDir
    Path folder;

    @Test
    void theProgramAndItsTestCompileAgainstTheModelsKernels() {
        Path project = folder.resolve("deep/R&D's sheet");

        Command command = Command.run("new", project);

        assertThat(command.status()).as(command.err()).isZero();
        assertThat(command.out()).contains("mvn install", "mvn verify", "cd '" + folder + "/deep/R&D'\\''s sheet'");
        assertThat(project.resolve(".gitignore")).content().contains("target/");
        Command generate = Command.run(
                "generate",
                project.resolve("src/main/energy/plate.energy"),
                "--out",
                folder,
                "--class",
                "org.example.r_d_s_sheet.PlateKernels");
        assertThat(generate.status()).as(generate.err()).isZero();
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        messages,
                        messages,
                        "-proc:none",
                        "-d",
                        folder.toString(),
                        generate.out().strip(),
                        project.resolve("src/main/java/org/example/r_d_s_sheet/Main.java")
                                .toString(),
                        project.resolve("src/test/java/org/example/r_d_s_sheet/MainTest.java")
                                .toString());
        assertThat(status).as(messages.toString(StandardCharsets.UTF_8)).isZero();
    }

    @Test
    void anEmptyFolderIsUsed() {
        assertThat(Command.run("new", folder).status()).isZero();
        assertThat(folder.resolve("pom.xml")).isNotEmptyFile();
    }

    @Test
    void aFolderWithAnythingInItIsLeftAsItIs() throws IOException {
        Files.writeString(folder.resolve(".notes"), "mine");

        Command command = Command.run("new", folder);

        assertThat(command.status()).isEqualTo(2);
        assertThat(command.err()).contains("is not empty: it holds .notes");
        assertThat(folder.toFile().list()).containsExactly(".notes");
        assertThat(folder.resolve(".notes")).hasContent("mine");
    }

    @Test
    void aFileInTheWayIsKept() throws IOException {
        Path file = Files.writeString(folder.resolve("sheet"), "mine");

        for (Path target : List.of(file, file.resolve("below"))) {
            Command command = Command.run("new", target);

            assertThat(command.status()).isEqualTo(2);
            assertThat(command.err())
                    .startsWith("error: ")
                    .contains(target.toString())
                    .hasLineCount(1);
        }
        assertThat(file).hasContent("mine");
    }
}
