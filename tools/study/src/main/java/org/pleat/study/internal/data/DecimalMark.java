package org.pleat.study.internal.data;

import java.util.regex.Pattern;

/** How a data file writes its numbers. */
public enum DecimalMark {
    /** As the file itself shows. */
    AUTO('.', ','),
    POINT('.', ','),
    COMMA(',', '.');

    private final char mark;
    private final char grouping;
    private final Pattern number;

    DecimalMark(char mark, char grouping) {
        this.mark = mark;
        this.grouping = grouping;
        String whole = "(\\d+|[1-9]\\d{0,2}([ '" + grouping + "]\\d{3}){1,9})";
        number =
                Pattern.compile("[-+]?(" + whole + "([" + mark + "]\\d*)?|[" + mark + "]\\d+)([eEdD][-+]?\\d+)?( ?%)?");
    }

    /** The number that a text holds when it is read this way, or NaN. A percentage is its hundredth. */
    double parse(String text) {
        if (isPlain(text)) {
            return Double.parseDouble(text.replace(mark, '.'));
        }
        if (!number.matcher(text).matches()) {
            return Double.NaN;
        }
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c != grouping && " '%".indexOf(c) < 0) {
                plain.append(c == mark ? '.' : Character.isLetter(c) ? 'e' : c);
            }
        }
        return Double.parseDouble(plain.toString()) / (text.endsWith("%") ? 100 : 1);
    }

    /** Whether a cell is a number with either mark, with or without a unit. */
    static boolean isNumber(String cell) {
        String text = Units.numberOf(cell);
        return POINT.reads(text) || COMMA.reads(text);
    }

    private boolean reads(String text) {
        return isPlain(text) || number.matcher(text).matches();
    }

    /** A sign, digits and at most one mark: the usual cell, which needs no pattern. */
    private boolean isPlain(String text) {
        int first = text.startsWith("-") ? 1 : 0;
        int marks = 0;
        for (int i = first; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == mark ? ++marks > 1 : c < '0' || c > '9') {
                return false;
            }
        }
        return text.length() > first + marks;
    }
}
