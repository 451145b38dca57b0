package org.pleat.study.internal.run;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pleat.runtime.output.AtomicFiles;
import org.pleat.runtime.store.PartialFiles;
import org.pleat.spec.text.InputException;

/**
 * A folder of results that lists the files which Pleat wrote into it. A new run removes those and no others, and never
 * writes over a file of the user's. One command at a time may have it open.
 */
final class OwnedFolder implements ResultFolder {
    private static final String MANIFEST = ".pleat-results";
    private static final String LOCK = ".pleat-lock";
    private static final String HEADER = "pleat-results 1";

    private final Path folder;
    private final Set<String> own = new LinkedHashSet<>();

    private final FileChannel lock;

    /** The tables that could not be removed or replaced. Windows allows neither while a spreadsheet has them open. */
    private final Set<String> stale = new LinkedHashSet<>();

    private OwnedFolder(Path folder, FileChannel lock) {
        this.folder = folder;
        this.lock = lock;
    }

    static OwnedFolder open(Path path, Pattern wanted) {
        try {
            Files.createDirectories(path);
            OwnedFolder folder = new OwnedFolder(
                    path, FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
            try {
                folder.claim(wanted);
                return folder;
            } catch (IOException | InputException e) {
                folder.close();
                throw e;
            }
        } catch (IOException e) {
            throw new InputException("cannot write results to " + path + ": " + FileProblems.describe(e));
        }
    }

    @Override
    public Path path() {
        return folder;
    }

    @Override
    public synchronized void remove(Predicate<String> chosen) {
        try {
            for (String name : list()) {
                if ((own.contains(name) && chosen.test(name)) || name.endsWith(PartialFiles.SUFFIX)) {
                    delete(name);
                }
            }
            own.removeIf(name -> chosen.test(name) && !stale.contains(name));
            writeManifest();
        } catch (IOException e) {
            throw new InputException("cannot clear the old results from " + folder + ": " + FileProblems.describe(e));
        }
    }

    /** The file is listed before it exists, so that no crash can leave it looking like the user's. */
    @Override
    public synchronized void write(String name, Content content) {
        try {
            if (own.add(name)) {
                Files.writeString(folder.resolve(MANIFEST), name + "\n", StandardOpenOption.APPEND);
            }
            replace(name, content);
        } catch (IOException e) {
            throw new InputException("cannot write " + folder.resolve(name) + ": " + FileProblems.describe(e))
                    .help("what has been written is sound, and a run or a sweep goes on from there with `resume`");
        }
    }

    @Override
    public synchronized List<String> finish(Progress progress, String pointer) {
        List<String> warnings = stale.stream()
                .map(name -> name + " is out of date, since another program has it open"
                        + (has(spare(name)) ? "; these results are in " + spare(name) : ""))
                .toList();
        warnings.forEach(warning -> progress.say("warning: " + warning));
        progress.say(pointer + folder);
        return warnings;
    }

    @Override
    public synchronized boolean has(String name) {
        return own.contains(name) && Files.exists(folder.resolve(name));
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            // The lock ends with the process.
        }
    }

    private void delete(String name) throws IOException {
        try {
            Files.delete(folder.resolve(name));
        } catch (FileSystemException e) {
            if (!name.endsWith(".csv")) {
                throw e;
            }
            stale.add(name);
        }
    }

    private void replace(String name, Content content) throws IOException {
        try {
            content.writeTo(folder.resolve(name));
        } catch (FileSystemException e) {
            if (!name.matches("\\w+\\.csv") || !has(name)) {
                throw e;
            }
            write(spare(name), content);
            stale.add(name);
            return;
        }
        if (stale.remove(name)) {
            remove(spare(name)::equals);
        }
    }

    private static String spare(String table) {
        return table.replace(".csv", ".new.csv");
    }

    private void claim(Pattern wanted) throws IOException {
        if (isInUse()) {
            throw refusal("another Pleat is writing to " + folder, "wait for it");
        }
        readManifest();
        for (String name : list()) {
            boolean ours = wanted.matcher(name.replace(".new.csv", ".csv")).matches();
            if (ours && !own.contains(name)) {
                throw refusal(folder.resolve(name) + " is in the way, and Pleat did not write it", "move it");
            }
            if (!ours && own.contains(name)) {
                throw refusal(folder + " holds the results of another command, such as " + name, "remove them");
            }
        }
        writeManifest();
    }

    private boolean isInUse() {
        try {
            return lock.tryLock() == null;
        } catch (OverlappingFileLockException e) {
            return true;
        } catch (IOException noLocksOnThisFileSystem) {
            return false;
        }
    }

    private static InputException refusal(String problem, String remedy) {
        return new InputException(problem).help(remedy + ", or choose another folder with `out`");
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
                        .help("choose another folder with `out`");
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
