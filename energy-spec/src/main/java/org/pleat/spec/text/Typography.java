package org.pleat.spec.text;

/** Undoes the characters that come with pasting from a paper. */
public final class Typography {
    private Typography() {}

    /** The ASCII character that {@code c} stands for, or {@code c} itself. */
    public static char plain(char c) {
        return switch (c) {
            case '−', '–', '‐', '‑' -> '-';
            case '×', '·', '⋅', '∗' -> '*';
            case '÷', '∕' -> '/';
            case '′', '’', '‘' -> '\'';
            case '“', '”' -> '"';
            case '\u200B', '\uFEFF' -> ' ';
            default -> Character.isSpaceChar(c) ? ' ' : c;
        };
    }
}
