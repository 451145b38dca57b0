package org.pleat.study.internal.derive;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.pleat.templates.typeset.Box;
import org.pleat.templates.typeset.Box.Kind;

/** Typesets numbers. */
final class Numerals {
    static final Box MINUS = Box.of(Kind.SIGN, "−");

    private Numerals() {}

    /** A decimal without a sign, as {@link BigDecimal} writes it. */
    static Piece decimal(String digits) {
        String[] parts = digits.split("E\\+?", -1);
        if (parts.length == 1) {
            return Piece.atom(Box.of(Kind.NUMBER, digits));
        }
        Box power = Box.of(Kind.NUMBER, "10").sup(Box.of(Kind.NUMBER, parts[1].replace('-', '−')));
        return parts[0].equals("1")
                ? new Piece(power, Piece.Binding.POWER)
                : new Piece(
                        Box.row(Box.of(Kind.NUMBER, parts[0]), Box.of(Kind.PRODUCT, "×"), power), Piece.Binding.DOT);
    }

    /** A measured value, to this many significant digits. */
    static Box rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Box.of(Kind.WORDS, "undefined");
        }
        return Box.row(
                value < 0 ? MINUS : Box.EMPTY,
                decimal(text(Math.abs(value), digits)).box());
    }

    /** Such as 0.25 or 2.5E+7. */
    static String text(double value, int digits) {
        BigDecimal number =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = number.precision() - number.scale() - 1;
        return exponent >= -3 && exponent <= 4
                ? number.toPlainString()
                : number.scaleByPowerOfTen(-exponent).toPlainString() + "E" + exponent;
    }

    static String grouped(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }
}
