package org.pleat.study.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.text.Numbers;
import org.pleat.spec.text.InputException;

/** Reads the rows below a header. Each line of numbers is used, named in a notice, or refused. */
final class TableReader {
    /** What is meant as a number, such as (2) or 1.5*. Units such as 1/s, dates, times and phrases are not. */
    private static final Pattern NUMERAL =
            Pattern.compile("(?!1/|10\\^|\\d+[-/:]\\d|.*\\p{L}{4})[-+(<>~=$€£'\" ]*[.,]?\\d.*");

    private final TableHeader header;
    private final Delimiter delimiter;
    private final List<NumericColumn> columns = new ArrayList<>();
    private final SummaryRows summaries;

    /** The rows above the numbers, which come again on each page or in each of several joined files. */
    private final Set<List<String>> headRows = new HashSet<>();

    private final BitSet used = new BitSet();
    private final BitSet unitLines = new BitSet();
    private final BitSet textLines = new BitSet();
    private final BitSet summaryLines = new BitSet();
    private final BitSet outside = new BitSet();
    private final BitSet gaps = new BitSet();
    private int missing;
    private String whyMark = "";
    private @Nullable TextRow remark;

    TableReader(TableHeader header, DecimalMark given) {
        this.header = header;
        delimiter = header.delimiter();
        summaries = new SummaryRows(header);
        DecimalMark mark = given == DecimalMark.AUTO ? findMark() : given;
        for (ColumnHeading heading : header.columns()) {
            NumericColumn column = new NumericColumn(heading, columns.size() < header.keys(), mark, whyMark);
            column.declare(header.row(), heading.unit());
            columns.add(column);
        }
    }

    NumericTable read() {
        for (TextRow row = delimiter.row(header.row().source(), 0, 1);
                row.line() <= header.row().line();
                row = delimiter.after(row)) {
            if (header.heads(delimiter.unmarked(row))) {
                outside.set(row.line());
            } else {
                headRows.add(header.tidy(row).cells());
            }
        }
        boolean apart = false;
        for (TextRow row : body()) {
            if (row.isComment()) {
                readComment(row);
            } else if (!row.fault().isEmpty()) {
                throw row.error(row.fault());
            } else if (row.width() > 0) {
                readRow(header.tidy(row), apart);
            }
            apart = row.width() == 0;
        }
        if (used.isEmpty()) {
            throw header.row().error("no numbers follow this header");
        }
        double[][] values = columns.stream().map(NumericColumn::finish).toArray(double[][]::new);
        BitSet dropped = summaries.find(values, summaryLines);
        used.andNot(summaryLines);
        for (int i = 0; i < values.length; i++) {
            double[] all = values[i];
            values[i] = IntStream.range(0, all.length)
                    .filter(row -> !dropped.get(row))
                    .mapToDouble(row -> all[row])
                    .toArray();
            if (Arrays.stream(values[i]).allMatch(Double::isNaN)) {
                throw header.row()
                        .error("the column '" + columns.get(i).heading().name() + "' holds no number");
            }
        }
        return new NumericTable(header.names(), values, notices(), doubts());
    }

    private Iterable<TextRow> body() {
        return () -> Stream.iterate(delimiter.after(header.row()), row -> row.start() < row.end(), delimiter::after)
                .iterator();
    }

    private void readComment(TextRow row) {
        TextRow words = delimiter.unmarked(row);
        if (header.heads(words) || row.nextLine() > row.line() + 1) {
            outside.set(row.line(), row.nextLine());
        } else if (used.isEmpty() && words.width() > 1 && words.cells().stream().allMatch(Units::isUnit)) {
            readUnits(words);
        } else if (header.commented()
                && !used.isEmpty()
                && words.width() == header.row().width()) {
            List<ColumnHeading> named = ColumnHeading.in(words, header.names());
            if (named.size() == columns.size() && !named.equals(header.columns())) {
                throw row.error("this header differs from that in line "
                                + header.row().line())
                        .help("a file holds one table, whose header may come again unchanged");
            }
        }
    }

    private void readRow(TextRow row, boolean apart) {
        boolean keyed = DecimalMark.isNumber(row.cell(columns.get(0).heading().place()));
        if (used.isEmpty() && isUnits(row)) {
            readUnits(row);
        } else if (!used.isEmpty() && headRows.contains(row.cells())) {
            textLines.set(row.line());
        } else if (!keyed && row.cells().stream().anyMatch(SummaryRows::isLabel) && header.hasNumber(row)) {
            summaryLines.set(row.line());
        } else if (keyed || header.hasNumber(row)) {
            readNumbers(row, apart);
        } else {
            refuseNumbersIn(row);
            if (used.isEmpty()) {
                readUnits(row);
            } else {
                textLines.set(row.line());
                remark = remark == null && !cellsOf(row).allMatch(NumericColumn::isMissing) ? row : remark;
            }
        }
    }

    private void readNumbers(TextRow row, boolean apart) {
        if (remark != null) {
            throw remark.error("this text stands among the numbers")
                    .help("a file holds one table, whose header may come again unchanged; a comment starts with #");
        }
        if (!header.spans(row)) {
            throw row.error("this row has " + row.width() + " cells, and the header "
                            + header.row().cells().size() + ", in line "
                            + header.row().line())
                    .help(
                            delimiter == Delimiter.SPACES
                                    ? "between spaces, no name may have a space and no cell may be empty"
                                    : "numbers with a decimal comma need semicolons or tabs between them");
        }
        for (NumericColumn column : columns) {
            if (!column.add(row)) {
                missing++;
                gaps.set(row.line());
            }
        }
        summaries.add(row, apart);
        used.set(row.line());
    }

    private void readUnits(TextRow row) {
        columns.forEach(column -> column.declare(row, row.cell(column.heading().place())));
        headRows.add(row.cells());
        (cellsOf(row).allMatch(Units::isUnit) ? unitLines : textLines).set(row.line());
    }

    /** The unit of a strain may be written 1. */
    private boolean isUnits(TextRow row) {
        return cellsOf(row).anyMatch("1"::equals)
                && cellsOf(row).filter(DecimalMark::isNumber).allMatch("1"::equals)
                && cellsOf(row).anyMatch(cell -> !NUMERAL.matcher(cell).matches() && !NumericColumn.isMissing(cell));
    }

    /** A row that cannot be read is no remark if it has numbers in the columns, with whatever delimiter. */
    private void refuseNumbersIn(TextRow row) {
        if (cellsOf(row).filter(NUMERAL.asMatchPredicate()).count() > 1) {
            readNumbers(row, false);
        }
        for (Delimiter other : Delimiter.values()) {
            TextRow split = other.row(row.source(), row.start(), row.line()).uncommented(1);
            boolean numeric = split.cells().stream().allMatch(DecimalMark::isNumber)
                    || (split.width() <= header.row().width()
                            && cellsOf(split).filter(DecimalMark::isNumber).count() > 1);
            if (other != delimiter && split.width() > 1 && numeric) {
                throw row.error("this row has " + other + " between its numbers, and the header in line "
                                + header.row().line() + " has " + delimiter)
                        .help("use one delimiter in the whole table; a comment starts with #");
            }
        }
    }

    /** A cell such as 1,234 is a number either way, so it takes another cell, or the delimiter, to tell. */
    private DecimalMark findMark() {
        InputException doubt = null;
        for (TextRow row : body()) {
            for (String cell : row.isComment()
                    ? List.<String>of()
                    : cellsOf(header.tidy(row)).toList()) {
                double point = DecimalMark.POINT.parse(Units.numberOf(cell));
                double comma = DecimalMark.COMMA.parse(Units.numberOf(cell));
                if (Double.isNaN(point) != Double.isNaN(comma)) {
                    whyMark = "line " + row.line() + " has a decimal " + (Double.isNaN(point) ? "comma" : "point");
                    return Double.isNaN(point) ? DecimalMark.COMMA : DecimalMark.POINT;
                }
                if (doubt == null
                        && Double.compare(point, comma) != 0
                        && (delimiter != Delimiter.COMMAS || cell.contains(","))) {
                    doubt = row.error("'" + cell + "' may be " + Numbers.brief(point) + " or " + Numbers.brief(comma));
                }
            }
        }
        if (doubt != null) {
            throw doubt.help("say which with `decimal` point or `decimal` comma");
        }
        return DecimalMark.POINT;
    }

    private List<String> notices() {
        TextRow names = header.row();
        List<String> notices = new ArrayList<>();
        StringJoiner places = new StringJoiner(", ");
        boolean hasUnits = false;
        for (NumericColumn column : columns) {
            ColumnHeading heading = column.heading();
            String unit = column.unit().isEmpty() ? "" : " in " + column.unit();
            places.add("'" + heading.name() + "' from column " + (heading.place() + 1) + unit);
            hasUnits |= !unit.isEmpty() || !heading.unit().isEmpty();
        }
        notices.add(
                "reading " + LineRanges.of(used) + " of " + names.source().fileName() + ", under the header in line "
                        + names.line() + ": " + places + (hasUnits ? "; units are not converted" : ""));
        String ignored = IntStream.range(0, names.width())
                .filter(i ->
                        !names.cell(i).isEmpty() && header.columns().stream().noneMatch(column -> column.place() == i))
                .mapToObj(i -> "'" + names.cell(i) + "'")
                .collect(Collectors.joining(", "));
        if (!ignored.isEmpty()) {
            notices.add("passed over, since the case has no such names: the columns " + ignored);
        }
        note(notices, "taken for units, which are not converted: ", unitLines);
        note(notices, "passed over as text: ", textLines);
        note(notices, "passed over as a summary of the other rows: ", summaryLines);
        note(notices, "passed over, being in a comment or above the header: the numbers in ", outside);
        note(notices, missing + " cells hold no measurement, and are left out: ", gaps);
        return List.copyOf(notices);
    }

    /** The columns that may be another quantity: by more words than a unit, or by the case of a single letter. */
    private List<String> doubts() {
        List<String> doubts = new ArrayList<>();
        for (ColumnHeading column : header.columns()) {
            String cell = header.row().cell(column.place());
            if (!Units.isUnit(column.unit()) || (column.name().length() == 1 && !cell.startsWith(column.name()))) {
                doubts.add("the data's column '" + cell + "' is taken for '" + column.name()
                        + "'; rename it if it is something else");
            }
        }
        return doubts;
    }

    private static void note(List<String> notices, String what, BitSet lines) {
        if (!lines.isEmpty()) {
            notices.add(what + LineRanges.of(lines));
        }
    }

    private Stream<String> cellsOf(TextRow row) {
        return header.columns().stream().map(column -> row.cell(column.place()));
    }
}
