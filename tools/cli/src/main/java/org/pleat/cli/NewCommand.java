package org.pleat.cli;

import java.io.File;
import java.nio.file.Path;
import org.pleat.study.Projects;
import org.pleat.study.Study;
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
        Projects.create(folder).forEach(out()::println);
        out().printf("""

                        The project needs Pleat %s in your local Maven repository. Once, in Pleat's checkout:
                          mvn install -DskipTests

                        Then run it, test it, and edit src/main/energy/plate.energy:
                          cd %s
                          mvn -q compile exec:exec
                          mvn verify
                        """, Study.version(), forShell(folder.toString()));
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
