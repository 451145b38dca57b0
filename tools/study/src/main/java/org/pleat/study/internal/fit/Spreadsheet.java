package org.pleat.study.internal.fit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Source;
import org.pleat.spec.text.Span;
import org.pleat.spec.text.Typography;

/**
 * A table from its header on, found among whatever a testing machine or a spreadsheet put round it.
 *
 * @param delimiter a space stands for any run of spaces
 */
record Spreadsheet(Source source, char delimiter, Row header, List<Row> rows) {
    /** Cells without spaces round them, and with plain signs. The line counts from 1. */
    record Row(int line, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        /** A spreadsheet's errors, such as #DIV/0! and #N/A, also start with the sign. */
        boolean isComment() {
            return cell(0).startsWith("#") && !cell(0).matches("#{4,}|#N/?[AV]|#[\\p{Lu}/\\d]+[!?]");
        }

        /** Without the empty cells at its end. */
        int width() {
            return IntStream.range(0, cells.size())
                            .filter(i -> !cells.get(i).isEmpty())
                            .max()
                            .orElse(-1)
                    + 1;
        }
    }

    private static final List<Character> DELIMITERS = List.of('\t', ';', ',', '|', ' ');
    private static final int LONGEST_PREAMBLE = 500;

    /** As in "force [N]", "force (N)", "force / N" and "force, N". An index such as "[1]" is none. */
    private static final Pattern UNIT = Pattern.compile("\\s*(\\[[^\\d\\]][^\\]]*]|\\(.*\\)|/.*|,\\s.*| in .*)$");

    /** The header is the first line that names the load and a result. */
    static Spreadsheet find(Source source, String load, List<String> results) {
        List<String> lines = source.text().lines().toList();
        for (int line = 0; line < Math.min(lines.size(), LONGEST_PREAMBLE); line++) {
            for (char delimiter : DELIMITERS) {
                List<String> cells = splitLine(lines.get(line).replaceFirst("^\\s*(#|%|//)", ""), delimiter);
                if (cells.stream().anyMatch(cell -> names(cell, load))
                        && cells.stream().anyMatch(cell -> results.stream().anyMatch(result -> names(cell, result)))) {
                    Spreadsheet sheet = new Spreadsheet(source, delimiter, new Row(line + 1, cells), new ArrayList<>());
                    sheet.readRows(String.join("\n", lines.subList(line + 1, lines.size())));
                    return sheet;
                }
            }
        }
        boolean workbook = source.text().startsWith("PK\3\4") || source.text().contains("\0");
        throw new InputException(source.name() + ": "
                        + (workbook ? "this is no text file" : "no line names the column '" + load + "' and a result"))
                .help(workbook ? "save the sheet as CSV" : "the results are " + String.join(", ", results));
    }

    /** Whether a cell of the header stands for a name, whatever its letter case, its unit and its spaces. */
    static boolean names(String cell, String name) {
        return plain(cell).equals(plain(name))
                || plain(UNIT.matcher(cell).replaceFirst("")).equals(plain(name));
    }

    InputException error(Row row, String problem) {
        int start = source.text()
                .lines()
                .limit(row.line() - 1L)
                .mapToInt(line -> line.length() + 1)
                .sum();
        int end = source.text().indexOf('\n', start);
        return new InputException(
                new Span(source, start, end < 0 ? source.text().length() : end), problem);
    }

    private void readRows(String text) {
        int line = header.line() + 1;
        try (CSVParser parser = parser(text, delimiter)) {
            for (CSVRecord record : parser) {
                Row row = new Row(line, cells(record));
                line = header.line() + 1 + (int) parser.getCurrentLineNumber();
                if (row.width() > 0 && !row.isComment()) {
                    rows.add(row);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw error(new Row(line, List.of()), "a quote in this row is never closed");
        }
    }

    private static List<String> splitLine(String line, char delimiter) {
        try (CSVParser parser = parser(line, delimiter)) {
            List<String> cells =
                    parser.stream().findFirst().map(Spreadsheet::cells).orElse(List.of());
            return delimiter == ' ' ? withUnitsJoined(cells) : cells;
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }

    /** Between spaces, "force [N]" is one cell, and a space at the line's end makes none. */
    private static List<String> withUnitsJoined(List<String> words) {
        List<String> cells = new ArrayList<>();
        for (String word : words) {
            if (!cells.isEmpty() && word.matches("[\\[(].*")) {
                cells.add(cells.remove(cells.size() - 1) + " " + word);
            } else if (!word.isEmpty()) {
                cells.add(word);
            }
        }
        return cells;
    }

    private static CSVParser parser(String text, char delimiter) throws IOException {
        String spaced = delimiter == ' ' ? text.replaceAll("[ \t]+", " ").replaceAll("(?m)^ ", "") : text;
        return CSVParser.parse(
                spaced,
                CSVFormat.DEFAULT
                        .builder()
                        .setDelimiter(delimiter)
                        .setIgnoreEmptyLines(false)
                        .setTrailingData(true)
                        .setIgnoreSurroundingSpaces(delimiter != ' ' && delimiter != '\t')
                        .get());
    }

    private static List<String> cells(CSVRecord record) {
        return record.stream()
                .map(cell -> {
                    StringBuilder plain = new StringBuilder();
                    cell.chars().forEach(c -> plain.append(Typography.plain((char) c)));
                    return plain.toString().strip();
                })
                .toList();
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]+", "_");
    }
}
