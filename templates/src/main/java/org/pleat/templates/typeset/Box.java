package org.pleat.templates.typeset;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A piece of typeset mathematics. Its text is plain Unicode, and never markup. */
public record Box(Kind kind, String text, List<Box> parts) {
    public static final Box EMPTY = row();
    public static final Box GAP = of(Kind.GAP, "");
    public static final Box QUAD = of(Kind.QUAD, "");
    public static final Box COMMA = of(Kind.COMMA, ",");
    public static final Box ZERO = number("0");
    public static final Box PLUS = of(Kind.ADDITION, "+");
    public static final Box MINUS = of(Kind.ADDITION, "−");
    public static final Box NEGATIVE = sign("−");
    public static final Box PARTIAL = sign("∂");
    public static final Box NABLA = sign("∇");

    /** How a box is set. */
    public enum Kind {
        ITALIC,
        UPRIGHT,
        BOLD,
        /** Text as it stands in a file. */
        CODE,
        NUMBER,
        /** Words of the surrounding language. */
        WORDS,
        /** A symbol with no space around it. */
        SIGN,
        RELATION,
        ADDITION,
        PRODUCT,
        COMMA,
        /** The thin space between factors. */
        GAP,
        /** The space between words. */
        SPACE,
        QUAD,
        /** A sum or an integral sign. */
        LARGE,
        ROW,
        /** One part between the two brackets of the text. */
        FENCED,
        /** One bracket of a pair that may span lines. Its part is not shown, and only sets its height. */
        BRACKET,
        FRACTION,
        RADICAL,
        /** A base, a subscript and a superscript. */
        SCRIPTS,
        /** Rows, whose parts are the entries, in square brackets. */
        MATRIX,
        /** Rows of a value and its condition, behind a brace. */
        CASES
    }

    public Box {
        parts = List.copyOf(parts);
    }

    public static Box of(Kind kind, String text) {
        return new Box(kind, text, List.of());
    }

    public static Box number(String digits) {
        return of(Kind.NUMBER, digits);
    }

    public static Box sign(String symbol) {
        return of(Kind.SIGN, symbol);
    }

    /** The terms joined by plus signs, or zero if there are none. */
    public static Box sum(List<Box> terms) {
        return terms.isEmpty() ? ZERO : joined(terms, PLUS);
    }

    /** A matrix from its rows, each of which is a row of entries. */
    public static Box matrix(List<Box> rows) {
        return new Box(Kind.MATRIX, "", rows);
    }

    public static Box row(Box... parts) {
        return row(List.of(parts));
    }

    public static Box row(List<Box> parts) {
        return new Box(Kind.ROW, "", parts);
    }

    /** A row with a separator between the items. */
    public static Box joined(List<Box> items, Box separator) {
        return row(items.stream()
                .flatMap(item -> Stream.of(separator, item))
                .skip(1)
                .toList());
    }

    /** Text that can be broken into lines at its spaces. */
    public static Box words(String text) {
        return joined(
                Arrays.stream(text.split("\\s+", -1))
                        .map(word -> of(Kind.WORDS, word))
                        .toList(),
                of(Kind.SPACE, ""));
    }

    public static Box equation(Box left, Box right) {
        return row(left, of(Kind.RELATION, "="), right);
    }

    /** This box between a pair of brackets, such as {@code "()"}. */
    public Box fenced(String brackets) {
        return new Box(Kind.FENCED, brackets, List.of(this));
    }

    public Box over(Box denominator) {
        return new Box(Kind.FRACTION, "", List.of(this, denominator));
    }

    public Box sub(Box subscript) {
        return new Box(Kind.SCRIPTS, "", List.of(this, subscript, EMPTY));
    }

    /** The superscript stands above this box's subscript, if it has only that. */
    public Box sup(Box superscript) {
        boolean free = kind == Kind.SCRIPTS && part(2).equals(EMPTY);
        return new Box(Kind.SCRIPTS, "", List.of(free ? part(0) : this, free ? part(1) : EMPTY, superscript));
    }

    Box part(int index) {
        return parts.get(index);
    }

    /** Whether it is higher than a line of text. */
    boolean isTall() {
        return switch (kind) {
            case FRACTION, LARGE, MATRIX, CASES -> true;
            case SCRIPTS -> part(0).isTall();
            default -> parts.stream().anyMatch(Box::isTall);
        };
    }

    /** The formula in lines of at most this many ems. */
    public List<Line> lines(double width) {
        return LineBreaker.lines(this, width);
    }
}
