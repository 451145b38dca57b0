package org.pleat.spec.text;

/** The characters {@code start .. end - 1} of a source. */
public record Span(Source source, int start, int end) {
    private static final int EXCERPT_MARGIN = 100;

    public String text() {
        return source.text().substring(start, end);
    }

    /** The text on one line, without comments. */
    public String compactText() {
        return text().replaceAll("#.*", "").replaceAll("\\s+", " ").strip();
    }

    /** The span from this one's start to the other's end. */
    public Span through(Span other) {
        return new Span(source, start, other.end);
    }

    /** The line of the first character, from 1. */
    public int line() {
        return 1
                + (int) source.text()
                        .chars()
                        .limit(start)
                        .filter(c -> c == '\n')
                        .count();
    }

    /** The column of the first character, from 1. */
    public int column() {
        return 1 + source.text().codePointCount(lineStart(), start);
    }

    /** The place as {@code file:line}, without the file's folder, so that it is the same in every checkout. */
    public String fileAndLine() {
        return source.fileName() + ":" + line();
    }

    /** The first line of the span, with carets under it. */
    String excerpt() {
        String text = source.text();
        int lineEnd = text.indexOf('\n', start) < 0 ? text.length() : text.indexOf('\n', start);
        int from = Math.max(lineStart(), start - EXCERPT_MARGIN);
        int to = Math.min(lineEnd, start + EXCERPT_MARGIN);
        String number = Integer.toString(line());
        return " " + number + " | " + text.substring(from, to).replaceAll("\\p{Cc}", " ") + "\n"
                + " ".repeat(number.length() + 1) + " | " + " ".repeat(text.codePointCount(from, start))
                + "^".repeat(Math.max(1, text.codePointCount(start, Math.min(end, to))));
    }

    private int lineStart() {
        return source.text().lastIndexOf('\n', start - 1) + 1;
    }

    /** The place as {@code file:line:column}. */
    @Override
    public String toString() {
        return source.name() + ":" + line() + ":" + column();
    }
}
