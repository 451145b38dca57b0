package org.pleat.study.internal.sweep;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pleat.runtime.output.AtomicFiles;
import org.pleat.runtime.store.CacheFolder;
import org.pleat.spec.text.InputException;
import org.pleat.study.internal.run.FileProblems;
import org.pleat.study.internal.run.ResultFolder;

/**
 * The outcomes so far, in a file that only grows: a header with the format's version and the sweep's identity, and then
 * a line for each design. A line ends in its checksum, so one that a kill has torn is passed over.
 */
final class Journal {
    static final String NAME = "sweep.journal";

    private static final String FORMAT = "pleat-sweep ";
    private static final String VERSION = "1 ";

    private final ResultFolder folder;
    private final String header;

    Journal(ResultFolder folder, String identity) {
        this.folder = folder;
        header = FORMAT + VERSION + identity;
    }

    /** The stored outcomes by design. Another sweep's journal gives none, or an error when resuming. */
    SortedMap<Integer, Outcome> read(boolean wanted) {
        Path file = folder.path().resolve(NAME);
        SortedMap<Integer, Outcome> outcomes = new TreeMap<>();
        try {
            List<String> lines = folder.has(NAME) ? Files.readAllLines(file, StandardCharsets.ISO_8859_1) : List.of();
            if (!lines.isEmpty() && lines.get(0).equals(header)) {
                lines.stream()
                        .filter(Journal::isSound)
                        .map(Journal::parse)
                        .forEach(outcome -> outcomes.put(outcome.design(), outcome));
            } else if (!lines.isEmpty()
                    && lines.get(0).startsWith(FORMAT)
                    && !lines.get(0).startsWith(FORMAT + VERSION)) {
                throw new InputException(file + " comes from a newer Pleat").help("choose another folder with `out`");
            } else if (wanted && !lines.isEmpty()) {
                throw new InputException("cannot resume: " + file + " is of another case or other designs")
                        .help("leave out `resume` to start anew, or choose another folder with `out`");
            }
        } catch (IOException e) {
            throw new InputException("cannot read " + file + ": " + FileProblems.describe(e));
        }
        return outcomes;
    }

    void begin() {
        folder.write(NAME, file -> AtomicFiles.write(file, header));
    }

    /** The line break comes first, so that it also closes a torn line. */
    void add(Outcome outcome) {
        String rows = outcome.rows().stream()
                .map(row -> row.stream().map(Object::toString).collect(Collectors.joining(",")))
                .collect(Collectors.joining(";"));
        String line =
                outcome.design() + " " + rows + " " + URLEncoder.encode(outcome.failure(), StandardCharsets.UTF_8) + " "
                        + (outcome.warning().isEmpty()
                                ? ""
                                : URLEncoder.encode(outcome.warning(), StandardCharsets.UTF_8) + " ");
        folder.write(NAME, file -> Files.writeString(file, "\n" + line + checksum(line), StandardOpenOption.APPEND));
    }

    private static boolean isSound(String line) {
        int end = line.lastIndexOf(' ') + 1;
        return end > 0 && line.substring(end).equals(checksum(line.substring(0, end)));
    }

    private static Outcome parse(String line) {
        String[] words = line.split(" ", -1);
        List<List<Double>> rows = Stream.of(words[1].split(";", -1))
                .filter(row -> !row.isEmpty())
                .map(row -> Stream.of(row.split(",", -1)).map(Double::valueOf).toList())
                .toList();
        return new Outcome(
                Integer.parseInt(words[0]),
                rows,
                URLDecoder.decode(words[2], StandardCharsets.UTF_8),
                words.length > 4 ? URLDecoder.decode(words[3], StandardCharsets.UTF_8) : "",
                true);
    }

    private static String checksum(String text) {
        return Long.toHexString(CacheFolder.checksum(text.getBytes(StandardCharsets.ISO_8859_1)));
    }
}
