package org.pleat.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.pleat.spec.text.InputException;
import org.pleat.study.internal.run.FileProblems;
import org.pleat.templates.NewProject;

/** Starts Maven projects that generate their kernels during the build. */
public final class Projects {
    private Projects() {}

    /** Writes one into a new or empty folder, after which it is named, and returns its files. */
    public static List<Path> create(Path folder) {
        String title = Objects.toString(folder.toAbsolutePath().normalize().getFileName(), "");
        List<Path> written = new ArrayList<>();
        try {
            requireEmpty(folder);
            for (Map.Entry<String, String> file :
                    new NewProject(title, Study.version()).files().entrySet()) {
                Path path = folder.resolve(file.getKey());
                Files.createDirectories(path.toAbsolutePath().getParent());
                written.add(Files.writeString(path, file.getValue(), StandardOpenOption.CREATE_NEW));
            }
            return written;
        } catch (IOException e) {
            throw new InputException("cannot write a project into " + folder + ": " + FileProblems.describe(e));
        }
    }

    private static void requireEmpty(Path folder) throws IOException {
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
}
