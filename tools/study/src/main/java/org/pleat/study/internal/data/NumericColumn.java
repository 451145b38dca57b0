package org.pleat.study.internal.data;

import java.util.Locale;
import java.util.Set;
import java.util.stream.DoubleStream;

/** Collects the numbers of one column, which must all have one unit. */
final class NumericColumn {
    private static final Set<String> MISSING = Set.of("", "-", "--", "na", "n/a", "#n/a", "nan", "null", "none");

    private final ColumnHeading heading;
    private final boolean required;
    private final DecimalMark mark;
    private final String whyMark;
    private final DoubleStream.Builder numbers = DoubleStream.builder();

    /** The unit that stands above the numbers, which a cell need not repeat. */
    private String declared = "";

    private String unit = "";
    private int unitLine;

    /** The latest lines with a per cent sign, and with a number above 1 that may lack one. */
    private int perCentLine;

    private int largeLine;

    /** @param whyMark where the file shows its decimal mark, or empty if it was given */
    NumericColumn(ColumnHeading heading, boolean required, DecimalMark mark, String whyMark) {
        this.heading = heading;
        this.required = required;
        this.mark = mark;
        this.whyMark = whyMark;
    }

    static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    ColumnHeading heading() {
        return heading;
    }

    /** Takes note of a text above the numbers that may be their unit. */
    void declare(TextRow row, String text) {
        if (Units.isPerCent(text)) {
            throw row.error("'" + heading.name()
                            + "' is given in per cent or per mille, and the case may mean a fraction")
                    .help("give the numbers in the case's own units, and remove the sign");
        }
        if (Units.isKnown(Units.bare(text))) {
            declared = Units.bare(text);
            unit = declared;
            unitLine = row.line();
        }
    }

    /** Reads this column's cell of a row, and tells whether it holds a number. */
    boolean add(TextRow row) {
        String cell = row.cell(heading.place());
        String number = Units.numberOf(cell);
        double value = mark.parse(number);
        if (Double.isFinite(value)) {
            String written = cell.substring(number.length()).strip();
            perCentLine = cell.endsWith("%") ? row.line() : perCentLine;
            largeLine = !cell.endsWith("%") && Math.abs(value) > 1 ? row.line() : largeLine;
            if (perCentLine > 0 && largeLine > 0) {
                throw row.error("'" + heading.name() + "' has a per cent sign in line " + perCentLine
                                + ", but none in line " + largeLine)
                        .help("write the sign in all of a column's cells, or in none");
            }
            // Zero is the same in every unit.
            if (!written.isEmpty() || (declared.isEmpty() && value != 0)) {
                requireUnit(row, written);
            }
        } else if (Double.isNaN(value) && DecimalMark.isNumber(cell) && !whyMark.isEmpty()) {
            throw row.error(
                    "this row has a decimal " + (mark == DecimalMark.POINT ? "comma" : "point") + ", but " + whyMark);
        } else if (required || !isMissing(cell)) {
            throw row.error(
                    cell.isEmpty()
                            ? "this row has no '" + heading.name() + "'"
                            : "'" + heading.name() + "' must be a number, not '" + cell + "'");
        }
        numbers.add(value);
        return !Double.isNaN(value);
    }

    /** Empty if the file gives none that is known. */
    String unit() {
        return unit;
    }

    double[] finish() {
        return numbers.build().toArray();
    }

    private void requireUnit(TextRow row, String written) {
        if (unitLine == 0) {
            unit = written;
            unitLine = row.line();
        } else if (!written.equals(unit)) {
            throw row.error("'" + heading.name() + "' has " + (written.isEmpty() ? "no unit" : "the unit " + written)
                            + " here, but " + (unit.isEmpty() ? "none" : unit) + " in line " + unitLine)
                    .help("units are not converted: give a whole column in one");
        }
    }
}
