package org.pleat.templates.typeset;

import java.util.List;
import java.util.stream.Stream;

/** Running text, with code and formulas in it. */
public record Prose(List<Run> runs) {
    /** How a run is set. */
    public enum Style {
        PLAIN,
        CODE,
        /** What the reader must not miss. */
        ALARM,
        MATH
    }

    /** A stretch of text in one style, or a formula. */
    public record Run(Style style, String text, Box formula) {
        public String tex() {
            return TexText.of(text);
        }
    }

    public Prose {
        runs = List.copyOf(runs);
    }

    /** Text that is taken as it is. */
    public static Prose styled(Style style, String text) {
        return new Prose(List.of(new Run(style, text, Box.EMPTY)));
    }

    public static Prose plain(String text) {
        return styled(Style.PLAIN, text);
    }

    public static Prose code(String text) {
        return styled(Style.CODE, text);
    }

    /** Fills each {@code {}} of a pattern with a value, as {@link #from} sets it. */
    public static Prose of(String pattern, Object... values) {
        String[] between = pattern.split("\\{}", -1);
        if (between.length != values.length + 1) {
            throw new IllegalArgumentException(values.length + " values do not fit '" + pattern + "'");
        }
        Prose prose = plain(between[0]);
        for (int i = 0; i < values.length; i++) {
            prose = prose.then(from(values[i])).then(plain(between[i + 1]));
        }
        return prose;
    }

    /** A {@link Box} becomes a formula, a list "a, b and c", and any other value but prose plain text. */
    public static Prose from(Object value) {
        if (value instanceof Box formula) {
            return new Prose(List.of(new Run(Style.MATH, "", formula)));
        } else if (value instanceof List<?> items) {
            Prose all = plain("");
            for (int i = 0; i < items.size(); i++) {
                all = all.then(plain(i == 0 ? "" : i == items.size() - 1 ? " and " : ", "))
                        .then(from(items.get(i)));
            }
            return all;
        }
        return value instanceof Prose prose ? prose : plain(value.toString());
    }

    public Prose then(Prose more) {
        return new Prose(Stream.concat(runs.stream(), more.runs.stream()).toList());
    }
}
