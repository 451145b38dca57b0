package org.pleat.study.internal.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.runtime.text.Numbers;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Source;

/** Reads measured curves, and refuses what could be read in two ways. */
final class DataReader {
    private static final int MAX_BYTES = 16 << 20;
    private static final Set<String> MISSING = Set.of("", "-", "--", "na", "n/a", "#n/a", "nan", "null", "none");

    private final Spreadsheet sheet;

    /** The load and then the results, with their places in a row. */
    private final Map<String, Integer> columns = new LinkedHashMap<>();

    private final List<String> notices = new ArrayList<>();

    private DataReader(Spreadsheet sheet, List<String> names) {
        this.sheet = sheet;
        names.forEach(name -> locate(name, names).ifPresent(column -> columns.put(name, column)));
        List<String> ignored = IntStream.range(0, sheet.header().width())
                .filter(column -> !columns.containsValue(column)
                        && !sheet.header().cell(column).isEmpty())
                .mapToObj(column -> "'" + sheet.header().cell(column) + "'")
                .toList();
        if (!ignored.isEmpty()) {
            notices.add(
                    "the case has no result for the columns " + String.join(", ", ignored) + ", which are passed over");
        }
    }

    /** @param names the path's parameter, and then the results that may have been measured */
    static Measurements read(Path file, List<String> names, DecimalMark mark) {
        Spreadsheet sheet =
                Spreadsheet.find(Source.read(file, MAX_BYTES), names.get(0), names.subList(1, names.size()));
        DataReader reader = new DataReader(sheet, names);
        if (!reader.columns.containsKey(names.get(0)) || reader.columns.size() < 2) {
            throw sheet.error(
                    sheet.header(), "this header needs '" + names.get(0) + "' and a result, in their own letter case");
        }
        return reader.measurements(file, mark);
    }

    private Measurements measurements(Path file, DecimalMark wanted) {
        List<Spreadsheet.Row> rows = dataRows();
        DecimalMark mark = wanted == DecimalMark.AUTO ? findMark(rows) : wanted;
        List<String> names = List.copyOf(columns.keySet());
        double[][] values = names.stream()
                .map(name -> rows.stream()
                        .mapToDouble(row -> number(row, name, name.equals(names.get(0)), mark))
                        .toArray())
                .toArray(double[][]::new);
        for (int i = 1; i < values.length; i++) {
            if (Arrays.stream(values[i]).allMatch(Double::isNaN)) {
                throw sheet.error(sheet.header(), "the column '" + names.get(i) + "' holds no number");
            }
        }
        long missing = Arrays.stream(values)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isNaN)
                .count();
        if (missing > 0) {
            notices.add(missing + " cells hold no measurement, and are left out");
        }
        return new Measurements(
                file,
                names.subList(1, names.size()),
                values[0],
                Arrays.copyOfRange(values, 1, values.length),
                List.copyOf(notices));
    }

    /** Where names differ only in letter case, the case decides. */
    private Optional<Integer> locate(String name, List<String> names) {
        List<String> cells = sheet.header().cells();
        List<Integer> found = IntStream.range(0, cells.size())
                .filter(i -> Spreadsheet.names(cells.get(i), name))
                .filter(i -> cells.get(i).startsWith(name)
                        || names.stream()
                                        .filter(other -> Spreadsheet.names(cells.get(i), other))
                                        .count()
                                == 1)
                .boxed()
                .toList();
        if (found.size() > 1) {
            throw sheet.error(
                            sheet.header(),
                            "columns " + (found.get(0) + 1) + " and " + (found.get(1) + 1) + " could both be '" + name
                                    + "'")
                    .help("rename the one that is not to be used");
        }
        return found.stream().findFirst();
    }

    /** Rows of text may stand above and below the numbers, as units and remarks do, but not among them. */
    private List<Spreadsheet.Row> dataRows() {
        List<Spreadsheet.Row> rows = new ArrayList<>();
        Spreadsheet.Row remark = null;
        refusePercent(sheet.header());
        for (Spreadsheet.Row row : sheet.rows()) {
            if (cellsOf(row).anyMatch(DecimalMark::isNumber) && !(rows.isEmpty() && isUnits(row))) {
                if (remark != null) {
                    throw sheet.error(remark, "this text stands among the numbers")
                            .help("a file holds one table; a comment starts with #");
                }
                int width = sheet.header().cells().size();
                if (row.width() > width || (sheet.delimiter() == ' ' && row.width() < width)) {
                    throw sheet.error(row, "this row has " + row.width() + " cells, and the header " + width)
                            .help(
                                    sheet.delimiter() == ' '
                                            ? "between spaces, no name may have a space and no cell may be empty"
                                            : "numbers with a decimal comma need semicolons or tabs between them");
                }
                rows.add(row);
            } else if (rows.isEmpty()) {
                refusePercent(row);
                notices.add("line " + row.line() + " is taken for units, which are not converted");
            } else if (!cellsOf(row).allMatch(DataReader::isMissing)
                    && !row.cells().equals(sheet.header().cells())) {
                remark = remark == null ? row : remark;
            }
        }
        if (rows.isEmpty()) {
            throw sheet.error(sheet.header(), "no numbers follow this header");
        }
        if (remark != null) {
            notices.add("the text from line " + remark.line() + " on is passed over");
        }
        return rows;
    }

    /** The unit of a strain may be written 1. */
    private boolean isUnits(Spreadsheet.Row row) {
        return cellsOf(row).filter(DecimalMark::isNumber).allMatch("1"::equals)
                && cellsOf(row).anyMatch(cell -> !DecimalMark.isNumber(cell) && !isMissing(cell));
    }

    private void refusePercent(Spreadsheet.Row units) {
        columns.forEach((name, column) -> {
            if (units.cell(column).contains("%")) {
                throw sheet.error(units, "'" + name + "' is given in per cent, and the case may mean a fraction")
                        .help("give the numbers in the case's own units, and remove the sign");
            }
        });
    }

    /** A cell such as 1,234 is a number either way, so it takes another cell, or the delimiter, to tell. */
    private DecimalMark findMark(List<Spreadsheet.Row> rows) {
        Map<DecimalMark, Spreadsheet.Row> shown = new EnumMap<>(DecimalMark.class);
        InputException doubt = null;
        for (Spreadsheet.Row row : rows) {
            for (String cell : cellsOf(row).toList()) {
                OptionalDouble point = DecimalMark.POINT.parse(cell);
                OptionalDouble comma = DecimalMark.COMMA.parse(cell);
                if (point.isPresent() != comma.isPresent()) {
                    shown.putIfAbsent(point.isPresent() ? DecimalMark.POINT : DecimalMark.COMMA, row);
                } else if (doubt == null && !point.equals(comma) && (sheet.delimiter() != ',' || cell.contains(","))) {
                    doubt = sheet.error(
                            row,
                            "'" + cell + "' may be " + Numbers.brief(point.orElseThrow()) + " or "
                                    + Numbers.brief(comma.orElseThrow()));
                }
            }
        }
        if (shown.size() > 1) {
            throw sheet.error(
                    Objects.requireNonNull(shown.get(DecimalMark.COMMA)),
                    "this row has a decimal comma, but line "
                            + Objects.requireNonNull(shown.get(DecimalMark.POINT))
                                    .line() + " has a decimal point");
        }
        if (shown.isEmpty() && doubt != null) {
            throw doubt.help("say which with `decimal` point or `decimal` comma");
        }
        return shown.containsKey(DecimalMark.COMMA) ? DecimalMark.COMMA : DecimalMark.POINT;
    }

    private double number(Spreadsheet.Row row, String name, boolean required, DecimalMark mark) {
        String cell = row.cell(Objects.requireNonNull(columns.get(name)));
        double value = mark.parse(cell).orElse(Double.NaN);
        if (!Double.isFinite(value) && (required || !isMissing(cell))) {
            throw sheet.error(
                    row,
                    cell.isEmpty()
                            ? "this row has no '" + name + "'"
                            : "'" + name + "' must be a number, not '" + cell + "'");
        }
        return value;
    }

    private Stream<String> cellsOf(Spreadsheet.Row row) {
        return columns.values().stream().map(row::cell);
    }

    private static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }
}
