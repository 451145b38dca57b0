package org.pleat.study.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Source;
import org.pleat.spec.text.Span;

/**
 * One row of a table: a line, or several if a quoted cell has line breaks.
 *
 * @param line the first one, counted from 1
 * @param start where it starts in the source
 * @param end where the next row starts
 * @param cells without spaces round them, and with plain signs
 * @param fault why the quotes cannot be trusted, or empty
 */
record TextRow(Source source, int line, int nextLine, int start, int end, List<String> cells, String fault) {
    /** A spreadsheet's errors, such as #DIV/0! and #N/A, start like comments. */
    private static final Pattern ERROR = Pattern.compile("#{4,}|#N/?[AV]|#[\\p{Lu}/\\d]+[!?]");

    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** Without the empty cells at its end. */
    int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** Its first line as it is written. */
    String text() {
        int stop = source.text().indexOf('\n', start);
        return source.text().substring(start, stop < 0 ? source.text().length() : stop);
    }

    /** A per cent sign alone is a unit. */
    boolean isComment() {
        String first = cell(0);
        return opensComment(first) || first.startsWith("//") || (first.startsWith("%") && !Units.isKnown(first));
    }

    /** Without a comment that starts in or after a column. */
    TextRow uncommented(int column) {
        for (int i = column; i < cells.size(); i++) {
            int sign = cell(i).indexOf('#');
            if (sign >= 0 && opensComment(cell(i).substring(sign))) {
                List<String> kept = new ArrayList<>(cells.subList(0, i));
                kept.add(cell(i).substring(0, sign).strip());
                return with(kept);
            }
        }
        return this;
    }

    /** With each cell joined to the one before it where the two pass a test. */
    TextRow joined(BiPredicate<String, String> belongTogether) {
        List<String> joined = new ArrayList<>();
        for (String cell : cells) {
            int last = joined.size() - 1;
            if (last >= 0 && belongTogether.test(joined.get(last), cell)) {
                joined.set(last, joined.get(last) + " " + cell);
            } else {
                joined.add(cell);
            }
        }
        return with(joined);
    }

    InputException error(String problem) {
        return new InputException(new Span(source, start, start + text().length()), problem);
    }

    private TextRow with(List<String> others) {
        return new TextRow(source, line, nextLine, start, end, others, fault);
    }

    private static boolean opensComment(String text) {
        return text.startsWith("#") && !ERROR.matcher(text).matches();
    }
}
