package org.pleat.study.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.pleat.runtime.output.Csv;
import org.pleat.runtime.text.Numbers;

/** The content of one CSV file of the results. A cell is a {@link Number} or a {@link String}. */
public record Table(List<String> columns, List<? extends List<?>> rows) {
    public Table {
        columns = List.copyOf(columns);
        rows = List.copyOf(rows);
    }

    /** A column's numbers, with NaN for a cell that holds none. */
    public double[] numbers(String column) {
        return cells(column)
                .mapToDouble(cell -> cell instanceof Number number ? number.doubleValue() : Double.NaN)
                .toArray();
    }

    /** A column as text, with numbers to seven digits. */
    public List<String> texts(String column) {
        return cells(column).map(Table::text).toList();
    }

    /** Whether any of a column's cells holds words. */
    public boolean hasWords(String column) {
        return cells(column).anyMatch(cell -> cell instanceof String words && !words.isEmpty());
    }

    /** The header and then the rows, with numbers to seven digits. */
    public List<List<String>> lines() {
        List<List<String>> lines = new ArrayList<>(List.of(columns));
        rows.forEach(row -> lines.add(row.stream().map(Table::text).toList()));
        return lines;
    }

    /** With every digit. */
    public Csv toCsv() {
        Csv csv = new Csv(columns);
        rows.forEach(csv::add);
        return csv;
    }

    /** The {@link #lines()} in right-aligned columns. */
    @Override
    public String toString() {
        List<List<String>> lines = lines();
        int[] widths = new int[columns.size()];
        Arrays.setAll(
                widths,
                column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .max()
                        .orElse(0));
        StringBuilder text = new StringBuilder();
        for (List<String> line : lines) {
            for (int column = 0; column < widths.length; column++) {
                text.append(" ".repeat(widths[column] - line.get(column).length() + (column == 0 ? 0 : 2)))
                        .append(line.get(column));
            }
            text.append('\n');
        }
        return text.toString();
    }

    private Stream<Object> cells(String column) {
        int index = columns.indexOf(column);
        if (index < 0) {
            throw new IllegalArgumentException(
                    "there is no column '" + column + "', only " + String.join(", ", columns));
        }
        return rows.stream().map(row -> row.get(index));
    }

    private static String text(Object cell) {
        return cell instanceof Double number ? Numbers.withDigits(number, 7) : cell.toString();
    }
}
