package org.pleat.study.internal.fit;

import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** How a data file writes its numbers. */
enum DecimalMark {
    /** As the file itself shows. */
    AUTO("", ""),
    POINT(".", ","),
    COMMA(",", ".");

    private final String mark;
    private final String grouping;
    private final Pattern number;

    DecimalMark(String mark, String grouping) {
        this.mark = mark;
        this.grouping = grouping;
        String point = Pattern.quote(mark);
        String whole = "(\\d+|[1-9]\\d{0,2}([ '" + grouping + "]\\d{3})+)";
        number = Pattern.compile("[-+]?(" + whole + "(" + point + "\\d*)?|" + point + "\\d+)([eEdD][-+]?\\d+)?( ?%)?");
    }

    /** The number that a cell holds when it is read this way. A percentage is its hundredth. */
    OptionalDouble parse(String cell) {
        if (!number.matcher(cell).matches()) {
            return OptionalDouble.empty();
        }
        String plain = cell.replace(grouping, "")
                .replaceAll("[ '%]", "")
                .replace(mark, ".")
                .replaceAll("[dD]", "e");
        return OptionalDouble.of(Double.parseDouble(plain) / (cell.endsWith("%") ? 100 : 1));
    }

    static boolean isNumber(String cell) {
        return POINT.parse(cell).isPresent() || COMMA.parse(cell).isPresent();
    }
}
