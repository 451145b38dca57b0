package org.pleat.study.internal.data;

import java.nio.file.Path;
import java.util.List;
import org.pleat.spec.text.Source;

/**
 * Named columns of numbers.
 *
 * @param names the keys, and then the values that the file has
 * @param columns by name and then by row; NaN where a value is missing
 * @param notices which lines and columns were used, and which were not
 * @param warnings what may have been misread
 */
public record NumericTable(List<String> names, double[][] columns, List<String> notices, List<String> warnings) {
    private static final int MAX_BYTES = 256 << 20;

    /**
     * Reads the table of a file, and refuses what could be read in two ways.
     *
     * @param keys the columns that every row must fill; at least one
     * @param values the columns that may have gaps, of which the file must have one
     */
    public static NumericTable read(Path file, List<String> keys, List<String> values, DecimalMark mark) {
        return of(text(file), keys, values, mark);
    }

    public static Source text(Path file) {
        return Source.read(file, MAX_BYTES);
    }

    /** Like {@link #read}, for a text at hand. */
    public static NumericTable of(Source text, List<String> keys, List<String> values, DecimalMark mark) {
        return new TableReader(TableHeader.find(text, keys, values), mark).read();
    }
}
