package org.pleat.examples.paper;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.pleat.runtime.output.AtomicFiles;
import org.pleat.runtime.output.Csv;
import org.pleat.templates.figure.Figure;

/** Where studies leave their figures, their data and the numbers to compare. */
final class Results {
    private final Path folder;
    private final Consumer<String> progress;
    private final List<Comparison> comparisons = new ArrayList<>();

    Results(Path folder, Consumer<String> progress) {
        this.folder = folder;
        this.progress = progress;
    }

    /** Says what is being computed next. */
    void announce(String work) {
        progress.accept("      " + work);
    }

    void figure(String name, Figure figure) {
        write(name + ".svg", figure.svg());
    }

    void data(String name, Csv table) {
        write(name + ".csv", table.toString());
    }

    /** Records a number for comparison with the entry of the same name in published.csv. */
    void compare(String quantity, double value) {
        comparisons.add(Comparison.of(quantity, value));
    }

    /** The same, for a number that the independent implementation's tables have. */
    void compare(String quantity, double value, double reference) {
        comparisons.add(Comparison.of(quantity, value).withReference(reference));
    }

    /** Writes the comparisons as CSV and as Markdown, and returns the latter. */
    String writeComparisons() {
        data("comparison", Comparison.csv(comparisons));
        String table = Comparison.markdown(comparisons);
        write("comparison.md", table);
        return table;
    }

    private void write(String file, String text) {
        try {
            Files.createDirectories(folder);
            AtomicFiles.write(folder.resolve(file), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
