package org.pleat.study.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Source;

/**
 * The row that names a table's columns, found among whatever a testing machine or a spreadsheet put round it.
 *
 * @param commented whether it is written as a comment
 * @param columns the keys, and then the values that it names
 * @param keys how many columns every row must fill
 */
record TableHeader(TextRow row, Delimiter delimiter, boolean commented, List<ColumnHeading> columns, int keys) {
    private static final int LONGEST_PREAMBLE = 1000;

    /** The words that make a title of two names. */
    private static final Pattern PROSE =
            Pattern.compile("(?i).*\\S\\s+(vs\\.?|v\\.|versus|against|over|and|of|for|-+)\\s+\\S.*");

    /** Finds the first row of numbers that has names above it, and takes the nearest names that fit the row. */
    static TableHeader find(Source source, List<String> keys, List<String> values) {
        List<String> names = Stream.concat(keys.stream(), values.stream()).toList();
        List<TableHeader> above = new ArrayList<>();
        String text = source.text();
        for (int line = 1, at = 0; at < text.length() && line <= LONGEST_PREAMBLE; line++) {
            List<TableHeader> fitting = new ArrayList<>();
            for (Delimiter delimiter : Delimiter.values()) {
                TextRow row = delimiter.row(source, at, line);
                above.stream()
                        .filter(header -> header.delimiter == delimiter && header.heads(row))
                        .forEach(fitting::add);
                TableHeader header = of(row, delimiter, names, keys.size());
                if (header.names().containsAll(keys) && (values.isEmpty() || header.columns.size() > keys.size())) {
                    above.add(header);
                }
            }
            if (!fitting.isEmpty()) {
                return nearest(fitting).checked(names, line);
            }
            at = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at) + 1;
        }
        if (!above.isEmpty()) {
            // No row fits, and reading says why.
            return nearest(above).checked(names, 0);
        }
        if (text.startsWith("PK\3\4") || text.contains("\0")) {
            throw new InputException(source.name() + ": this is no text file").help("save the sheet as CSV");
        }
        throw new InputException(source.name() + ": no line names the column '" + String.join("', '", keys) + "'"
                        + (values.isEmpty() ? "" : " and one of '" + String.join("', '", values) + "'"))
                .help("the names go just above the numbers, one to a column");
    }

    /** A row as this table's: without a comment at its end and, between spaces, with units joined to their numbers. */
    TextRow tidy(TextRow other) {
        int last = 0;
        for (ColumnHeading column : columns) {
            last = Math.max(last, column.place());
        }
        TextRow bare = other.uncommented(delimiter == Delimiter.SPACES ? row.width() : last);
        return delimiter == Delimiter.SPACES && bare.width() > row.width()
                ? bare.joined((number, unit) -> Units.isKnown(unit) && DecimalMark.isNumber(number))
                : bare;
    }

    /** Whether a row has as many cells as this header. Empty ones at the end may be left out, except between spaces. */
    boolean spans(TextRow other) {
        return delimiter == Delimiter.SPACES
                ? other.width() == row.width()
                : other.width() <= row.cells().size();
    }

    /** Whether a row has a number in one of the columns. */
    boolean hasNumber(TextRow other) {
        for (ColumnHeading column : columns) {
            if (DecimalMark.isNumber(other.cell(column.place()))) {
                return true;
            }
        }
        return false;
    }

    /** Whether a row fits below this header, with numbers for all the keys and for a value. */
    boolean heads(TextRow other) {
        TextRow tidy = tidy(other);
        List<Boolean> numbers = columns.stream()
                .map(column -> DecimalMark.isNumber(tidy.cell(column.place())))
                .toList();
        return !other.isComment()
                && spans(tidy)
                && !numbers.subList(0, keys).contains(false)
                && (numbers.size() == keys
                        || numbers.subList(keys, numbers.size()).contains(true));
    }

    private static TableHeader of(TextRow written, Delimiter delimiter, List<String> names, int keys) {
        TextRow row = delimiter.unmarked(written);
        boolean commented = row.start() > written.start();
        if (delimiter == Delimiter.SPACES) {
            row = row.uncommented(1)
                    .joined((name, unit) -> unit.matches("[\\[(].*|%") || name.matches(".*[\\[(][^\\])]*"));
        } else {
            row = row.uncommented(Math.max(1, row.width() - 1));
        }
        boolean title = delimiter == Delimiter.SPACES
                && PROSE.matcher(String.join(" ", row.cells()).replaceAll("[\\[(].*?[\\])]", ""))
                        .matches();
        return new TableHeader(row, delimiter, commented, title ? List.of() : ColumnHeading.in(row, names), keys);
    }

    List<String> names() {
        return columns.stream().map(ColumnHeading::name).toList();
    }

    /** A comment is the header only if no other line is, and if no other comment contradicts it. */
    private static TableHeader nearest(List<TableHeader> candidates) {
        TableHeader best = candidates.get(0);
        for (TableHeader other : candidates) {
            if (other.commented == best.commented ? other.row.line() > best.row.line() : best.commented) {
                best = other;
            }
        }
        for (TableHeader other : candidates) {
            if (best.commented && other.row.line() != best.row.line() && best.isContradictedBy(other.columns)) {
                throw best.rival(other.row);
            }
        }
        return best;
    }

    private TableHeader checked(List<String> names, int firstNumbers) {
        for (int i = 1; i < columns.size(); i++) {
            ColumnHeading column = columns.get(i);
            if (column.name().equals(columns.get(i - 1).name())) {
                throw row.error("columns " + (columns.get(i - 1).place() + 1) + " and " + (column.place() + 1)
                                + " could both be '" + column.name() + "'")
                        .help("rename the one that is not to be used");
            }
        }
        for (TextRow next = delimiter.after(row); next.line() < firstNumbers; next = delimiter.after(next)) {
            if (!next.isComment() && isRival(next, names)) {
                throw rival(next);
            }
        }
        return this;
    }

    /** A row of words below the names holds units or descriptions, unless it is the true header below a title. */
    private boolean isRival(TextRow words, List<String> names) {
        if (words.width() < Math.max(2, row.width() - 1)
                || hasNumber(words)
                || words.text().chars().noneMatch(Character::isLetter)
                || words.cells().stream().allMatch(Units::isUnit)) {
            return false;
        }
        List<ColumnHeading> named = ColumnHeading.in(words, names);
        if (!named.isEmpty()) {
            return isContradictedBy(named);
        }
        boolean likeTitle =
                commented || delimiter == Delimiter.SPACES || row.text().contains(delimiter.spaced());
        return likeTitle && words.cells().stream().noneMatch(cell -> cell.length() > 1 && Units.isKnown(cell));
    }

    private boolean isContradictedBy(List<ColumnHeading> others) {
        return others.stream()
                .anyMatch(other -> columns.stream()
                        .anyMatch(column -> column.name().equals(other.name()) != (column.place() == other.place())));
    }

    private InputException rival(TextRow other) {
        return other.error("both this line and line " + row.line() + " could be the header, and they differ")
                .help("name the columns in one line just above the numbers; units below it go in brackets");
    }
}
