package org.pleat.cli.run;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pleat.runtime.output.AtomicFiles;
import org.pleat.spec.text.InputException;

/**
 * A folder of results that lists the files which Pleat wrote into it. A new run removes those and no others, and never
 * writes over a file of the user's.
 */
public final class ResultFolder {
    private static final String MANIFEST = ".pleat-results";
    private static final String HEADER = "pleat-results 1";

    /** Writes one file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Path file) throws IOException;
    }

    private final Path folder;
    private final Set<String> own = new LinkedHashSet<>();

    /** @param wanted matches the names of the files that will be written */
    public ResultFolder(Path folder, Pattern wanted) {
        this.folder = folder;
        try {
            Files.createDirectories(folder);
            readManifest();
            for (String name : list()) {
                if (wanted.matcher(name).matches() && !own.contains(name)) {
                    throw new InputException(folder.resolve(name) + " is in the way, and Pleat did not write it")
                            .help("move it, or choose another folder with --out");
                }
            }
            writeManifest();
        } catch (IOException e) {
            throw new InputException("cannot write results to " + folder + ": " + FileProblems.describe(e));
        }
    }

    public Path path() {
        return folder;
    }

    /** Removes what earlier runs wrote. */
    public void clear() {
        remove(name -> true);
    }

    /** Removes some of what earlier runs wrote, and whatever they left half written. */
    public synchronized void remove(Predicate<String> chosen) {
        try {
            for (String name : list()) {
                if ((own.contains(name) && chosen.test(name)) || name.endsWith(AtomicFiles.PARTIAL)) {
                    Files.delete(folder.resolve(name));
                }
            }
            own.removeIf(chosen);
            writeManifest();
        } catch (IOException e) {
            throw new InputException("cannot clear the old results from " + folder + ": " + FileProblems.describe(e));
        }
    }

    /** The file is listed before it exists, so that no crash can leave it looking like the user's. */
    public synchronized void write(String name, Content content) {
        try {
            if (own.add(name)) {
                writeManifest();
            }
            content.writeTo(folder.resolve(name));
        } catch (IOException e) {
            throw new InputException("cannot write " + folder.resolve(name) + ": " + FileProblems.describe(e))
                    .help("what has been written is sound, and --resume goes on from there");
        }
    }

    /** Whether Pleat has written this file, and it is still there. */
    public synchronized boolean has(String name) {
        return own.contains(name) && Files.exists(folder.resolve(name));
    }

    private List<String> list() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    private void readManifest() throws IOException {
        Path manifest = folder.resolve(MANIFEST);
        if (Files.exists(manifest)) {
            List<String> lines = Files.readAllLines(manifest);
            if (lines.isEmpty() || !lines.get(0).equals(HEADER)) {
                throw new InputException(manifest + " is damaged, or comes from a newer Pleat")
                        .help("choose another folder with --out");
            }
            own.addAll(lines.subList(1, lines.size()));
        }
    }

    private void writeManifest() throws IOException {
        AtomicFiles.write(
                folder.resolve(MANIFEST),
                Stream.concat(Stream.of(HEADER), own.stream()).collect(joining("\n", "", "\n")));
    }
}
