package org.pleat.spec.text;

import java.text.Normalizer;

/** Undoes the characters that come with pasting from a paper. */
public final class Typography {
    private Typography() {}

    /** A name's one spelling: composed, and with the Greek μ for the keyboard's µ. */
    public static String name(String word) {
        return word.chars().allMatch(c -> c < 128)
                ? word
                : Normalizer.normalize(word, Normalizer.Form.NFC).replace('µ', 'μ');
    }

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
