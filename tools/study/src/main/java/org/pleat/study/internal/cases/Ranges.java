package org.pleat.study.internal.cases;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.IntStream;

/** Evenly spaced values. */
public final class Ranges {
    private Ranges() {}

    /** Evenly spaced values with both ends, in decimal arithmetic, so that 0.1 × 3 is exactly 0.3. */
    public static List<Double> evenlySpaced(double from, double to, int count) {
        BigDecimal first = BigDecimal.valueOf(from);
        BigDecimal span = BigDecimal.valueOf(to).subtract(first);
        BigDecimal intervals = BigDecimal.valueOf(Math.max(1, count - 1));
        return IntStream.range(0, count)
                .mapToObj(i -> first.add(span.multiply(BigDecimal.valueOf(i)).divide(intervals, MathContext.DECIMAL128))
                        .doubleValue())
                .toList();
    }
}
