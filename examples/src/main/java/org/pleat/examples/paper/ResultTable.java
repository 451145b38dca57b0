package org.pleat.examples.paper;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Values to compare with, from CSV without quotes. */
record ResultTable(List<Row> rows) {
    record Row(Map<String, String> cells) {
        String text(String column) {
            return Objects.requireNonNull(cells.get(column), column);
        }

        double number(String column) {
            return Double.parseDouble(text(column));
        }
    }

    /** A table of the independent implementation in DOLFINx and NumPy. */
    static ResultTable reference(String name) {
        return read("reference/" + name + ".csv");
    }

    static ResultTable read(String resource) {
        try (InputStream in = Objects.requireNonNull(ResultTable.class.getResourceAsStream(resource), resource)) {
            return parse(new String(in.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static ResultTable parse(String csv) {
        List<String[]> lines = csv.lines().map(line -> line.split(",", -1)).toList();
        return new ResultTable(
                lines.stream().skip(1).map(line -> row(lines.get(0), line)).toList());
    }

    ResultTable where(String column, String text) {
        return new ResultTable(
                rows.stream().filter(row -> row.text(column).equals(text)).toList());
    }

    ResultTable where(String column, double number) {
        return new ResultTable(
                rows.stream().filter(row -> row.number(column) == number).toList());
    }

    Row only() {
        if (rows.size() != 1) {
            throw new IllegalStateException("expected one row, not " + rows);
        }
        return rows.get(0);
    }

    private static Row row(String[] header, String[] line) {
        return new Row(
                IntStream.range(0, header.length).boxed().collect(Collectors.toMap(i -> header[i], i -> line[i])));
    }
}
