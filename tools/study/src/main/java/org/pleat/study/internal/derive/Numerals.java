package org.pleat.study.internal.derive;

import java.math.BigDecimal;
import java.math.MathContext;
import org.pleat.study.internal.derive.Piece.Binding;
import org.pleat.templates.typeset.Box;
import org.pleat.templates.typeset.Box.Kind;

/** Typesets numbers. */
final class Numerals {
    private Numerals() {}

    /** A number of the model, which has no sign. It gets a power of ten in place of six zeros or more. */
    static Piece exact(BigDecimal number) {
        return set(number, number.scale() < -5 || exponent(number) < -6);
    }

    /** A computed value, to this many significant digits. */
    static Box rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Box.of(Kind.WORDS, "undefined");
        }
        BigDecimal number = round(Math.abs(value), digits);
        return Box.row(
                value < 0 ? Box.NEGATIVE : Box.EMPTY,
                set(number, needsPower(number)).box());
    }

    /** A computed value as plain text, such as 0.25 or −2.5e7. */
    static String label(double value, int digits) {
        BigDecimal number = round(value, digits);
        return (needsPower(number) ? mantissa(number) + "e" + exponent(number) : number.toPlainString())
                .replace('-', '−');
    }

    private static Piece set(BigDecimal number, boolean withPower) {
        if (!withPower) {
            return Piece.atom(Box.number(number.toPlainString()));
        }
        Box power = Box.number("10")
                .sup(Box.number(Integer.toString(exponent(number)).replace('-', '−')));
        return mantissa(number).equals("1")
                ? new Piece(power, Binding.POWER)
                : Binding.DOT.row(Box.number(mantissa(number)), Box.of(Kind.PRODUCT, "×"), power);
    }

    private static BigDecimal round(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    }

    private static boolean needsPower(BigDecimal rounded) {
        return exponent(rounded) < -3 || exponent(rounded) > 4;
    }

    private static int exponent(BigDecimal number) {
        return number.precision() - number.scale() - 1;
    }

    private static String mantissa(BigDecimal number) {
        return number.scaleByPowerOfTen(-exponent(number)).toPlainString();
    }
}
