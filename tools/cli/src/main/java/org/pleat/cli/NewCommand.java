package org.pleat.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.pleat.cli.run.FileProblems;
import org.pleat.cli.run.Release;
import org.pleat.spec.text.InputException;
import org.pleat.templates.NewProject;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        name = "new",
        description = "Writes a Maven project that generates its kernels during the build.",
        footerHeading = "%nExamples:%n",
        footer = "  pleat new my-sheet")
final class NewCommand extends Console implements Runnable {
    @CommandLine.Parameters(paramLabel = "DIR", description = "A new or empty folder. The project is named after it.")
    private Path folder = Path.of("");

    @Override
    public void run() {
        String title = Objects.toString(folder.toAbsolutePath().normalize().getFileName(), "");
        Map<String, String> files = new NewProject(title, Release.VERSION).files();
        try {
            requireEmpty();
            for (Map.Entry<String, String> file : files.entrySet()) {
                Path path = folder.resolve(file.getKey());
                Files.createDirectories(path.toAbsolutePath().getParent());
                Files.writeString(path, file.getValue(), StandardOpenOption.CREATE_NEW);
                out().println(path);
            }
        } catch (IOException e) {
            throw new InputException("cannot write a project into " + folder + ": " + FileProblems.describe(e));
        }
        out().printf("""

                        The project needs Pleat %s in your local Maven repository. Once, in Pleat's checkout:
                          mvn install -DskipTests

                        Then run it, test it, and edit src/main/energy/plate.energy:
                          cd %s
                          mvn -q compile exec:exec
                          mvn verify
                        """, Release.VERSION, forShell(folder.toString()));
    }

    private void requireEmpty() throws IOException {
        if (!Files.exists(folder)) {
            return;
        }
        if (!Files.isDirectory(folder)) {
            throw new InputException(folder + " is a file, not a folder");
        }
        try (Stream<Path> entries = Files.list(folder)) {
            Optional<Path> first = entries.sorted().findFirst();
            if (first.isPresent()) {
                throw new InputException(folder.toAbsolutePath().normalize() + " is not empty: it holds "
                                + first.get().getFileName())
                        .help("name a new or empty folder; nothing was written");
            }
        }
    }

    /** The path as it can be pasted after {@code cd}. */
    private static String forShell(String path) {
        if (path.isEmpty() || path.startsWith("-")) {
            return forShell("./" + path);
        }
        if (path.matches("[\\p{L}\\p{N}_./:-]+")) {
            return path;
        }
        return File.separatorChar == '/' ? "'" + path.replace("'", "'\\''") + "'" : '"' + path + '"';
    }
}
