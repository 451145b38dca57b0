package org.pleat.runtime.output;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A table that grows row by row, as comma-separated text. Numbers keep every bit, and text stays text. */
public final class Csv {
    private final int columns;
    private final StringBuilder text = new StringBuilder();

    public Csv(List<String> header) {
        columns = header.size();
        add(header);
    }

    /** Adds a row of numbers and strings. */
    public Csv add(List<?> row) {
        if (row.size() != columns) {
            throw new IllegalArgumentException("the table has " + columns + " columns, not " + row.size());
        }
        text.append(row.stream().map(Csv::cell).collect(joining(","))).append('\n');
        return this;
    }

    public void write(Path file) throws IOException {
        AtomicFiles.write(file, text);
    }

    @Override
    public String toString() {
        return text.toString();
    }

    private static String cell(Object value) {
        String text = value.toString();
        if (value instanceof Number) {
            return text;
        }
        // A spreadsheet would run text that starts like a formula.
        String inert = !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
        return inert.chars().anyMatch(c -> ",;\"\n\r".indexOf(c) >= 0)
                ? '"' + inert.replace("\"", "\"\"") + '"'
                : inert;
    }
}
