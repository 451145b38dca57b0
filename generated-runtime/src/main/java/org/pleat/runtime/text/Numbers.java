package org.pleat.runtime.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers in messages. */
public final class Numbers {
    private Numbers() {}

    /** Six significant digits, without trailing zeros, in any locale. */
    public static String brief(double value) {
        return withDigits(value, 6);
    }

    public static String withDigits(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7);
        return plain ? rounded.toPlainString() : rounded.toString().toLowerCase(Locale.ROOT);
    }
}
