package org.pleat.study.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.pleat.spec.text.Source;
import org.pleat.spec.text.Typography;

/** What stands between cells. Quotes are those of RFC 4180, except that none may hide a line of numbers. */
enum Delimiter {
    TABS('\t'),
    SEMICOLONS(';'),
    COMMAS(','),
    BARS('|'),
    /** Any run of spaces and tabs. */
    SPACES(' ');

    private final char sign;

    Delimiter(char sign) {
        this.sign = sign;
    }

    /** The row that starts at a place, which is in the given line. */
    TextRow row(Source source, int start, int line) {
        String text = source.text();
        List<String> cells = new ArrayList<>();
        String fault = "";
        int nextLine = line + 1;
        int at = start;
        do {
            at = skipBlanks(text, at);
            String quoted = "";
            if (text.startsWith("\"", at)) {
                int close = closingQuote(text, at);
                String inside = close < 0 ? "" : text.substring(at + 1, close);
                boolean hides =
                        inside.indexOf('\n') >= 0 && inside.lines().skip(1).anyMatch(this::holdsNumbers);
                // A quote that is alone in its cell is a ditto mark, unless it opens a well-formed cell.
                boolean ditto = endsCell(text, skipSpaces(text, at + 1))
                        && (close < 0
                                || hides
                                || !endsCell(text, skipSpaces(text, close + 1))
                                || (this != SPACES && endsCell(text, close - 1) && text.charAt(close - 1) != '\n'));
                if (!ditto && (close < 0 || hides)) {
                    fault = "a quote in this row is never closed" + (hides ? " before the next line of numbers" : "");
                } else if (!ditto) {
                    quoted = inside.replace("\"\"", "\"").replace('\n', ' ');
                    nextLine += inside.length() - inside.replace("\n", "").length();
                    at = close + 1;
                }
            }
            int from = at;
            while (!endsCell(text, at)) {
                at++;
            }
            if (this != SPACES || at > from || !quoted.isEmpty() || text.startsWith("\"", at - 1)) {
                cells.add(plain(quoted.concat(text.substring(from, at))));
            }
        } while (at++ < text.length() && text.charAt(at - 1) != '\n');
        return new TextRow(source, line, nextLine, start, Math.min(at, text.length()), cells, fault);
    }

    /** The row below another. Past the end of the text it is empty. */
    TextRow after(TextRow row) {
        return row(row.source(), row.end(), row.nextLine());
    }

    /** A row split anew, without the sign that makes it a comment. */
    TextRow unmarked(TextRow row) {
        String text = row.text();
        int sign = text.length() - text.replaceFirst("^\\s*(#+|%|//)", "").length();
        return row(row.source(), row.start() + sign, row.line());
    }

    /** As prose would write it. */
    String spaced() {
        return sign + " ";
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private boolean holdsNumbers(String line) {
        return Arrays.stream(line.split(this == SPACES ? "\\s+" : "[\t;" + sign + "]", -1))
                        .filter(cell -> DecimalMark.isNumber(plain(cell.replace("\"", ""))))
                        .count()
                > 1;
    }

    private boolean endsCell(String text, int at) {
        char c = at < text.length() ? text.charAt(at) : '\n';
        return c == sign || c == '\n' || (this == SPACES && c == '\t');
    }

    private int skipSpaces(String text, int from) {
        return this == SPACES ? from : skipBlanks(text, from);
    }

    private int skipBlanks(String text, int from) {
        int at = from;
        while (at < text.length() && (text.charAt(at) == ' ' || (text.charAt(at) == '\t' && this != TABS))) {
            at++;
        }
        return at;
    }

    private static int closingQuote(String text, int open) {
        int at = text.indexOf('"', open + 1);
        while (at >= 0 && text.startsWith("\"", at + 1)) {
            at = text.indexOf('"', at + 2);
        }
        return at;
    }

    /** Full-width forms count as ASCII, as pasted signs do, and µ as μ. */
    private static String plain(String cell) {
        char[] signs = cell.toCharArray();
        for (int i = 0; i < signs.length; i++) {
            char c = signs[i];
            signs[i] =
                    c < 128 ? c : c >= '！' && c <= '～' ? (char) (c - '！' + '!') : c == 'µ' ? 'μ' : Typography.plain(c);
        }
        return new String(signs).strip();
    }
}
