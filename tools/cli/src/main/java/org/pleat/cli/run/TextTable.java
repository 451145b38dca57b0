package org.pleat.cli.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pleat.runtime.internal.Numbers;

/** Lays out results for a terminal. */
public final class TextTable {
    private TextTable() {}

    /** Right-aligned columns, with numbers to seven digits. */
    public static String format(List<String> header, List<? extends List<?>> rows) {
        List<List<String>> cells = new ArrayList<>(List.of(header));
        rows.forEach(row -> cells.add(row.stream().map(TextTable::cell).toList()));
        int[] widths = new int[header.size()];
        Arrays.setAll(
                widths,
                column -> cells.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0));
        StringBuilder text = new StringBuilder();
        for (List<String> row : cells) {
            for (int column = 0; column < widths.length; column++) {
                text.append(" ".repeat(widths[column] - row.get(column).length() + (column == 0 ? 0 : 2)))
                        .append(row.get(column));
            }
            text.append('\n');
        }
        return text.toString();
    }

    public static String cell(Object value) {
        return value instanceof Double number ? Numbers.withDigits(number, 7) : value.toString();
    }
}
