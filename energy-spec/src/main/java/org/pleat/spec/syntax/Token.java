package org.pleat.spec.syntax;

import org.pleat.spec.text.Span;

/** A word, number or symbol. Typographic variants of symbols have their ASCII spelling in {@code text}. */
record Token(Kind kind, String text, Span span) {
    enum Kind {
        NAME,
        NUMBER,
        STRING,
        SYMBOL,
        LINE_END,
        END
    }

    boolean is(String symbol) {
        return kind == Kind.SYMBOL && text.equals(symbol);
    }

    boolean endsStatement() {
        return kind == Kind.LINE_END || kind == Kind.END;
    }

    String describe() {
        return endsStatement() ? "the end of the " + (kind == Kind.END ? "text" : "line") : "'" + span.text() + "'";
    }
}
