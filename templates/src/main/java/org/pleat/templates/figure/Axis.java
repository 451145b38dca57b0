package org.pleat.templates.figure;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * A scale with ticks at round numbers.
 *
 * @param exponent the power of ten that the labels leave out
 */
record Axis(Extent extent, boolean logarithmic, List<Tick> ticks, int exponent) {
    /** A minor tick has an empty label. */
    record Tick(double value, String label) {}

    /** An axis with about this many intervals. The step is 1, 2 or 5 times a power of ten, and not below the least. */
    static Axis linear(Extent extent, double intervals, double leastStep) {
        double rough = Math.max(leastStep, extent.width() / intervals);
        int power = (int) Math.floor(Math.log10(rough));
        double lead = rough / Math.pow(10, power);
        int multiple = lead < 1.42 ? 1 : lead < 3.17 ? 2 : lead < 7.08 ? 5 : 1;
        power += lead < 7.08 ? 0 : 1;
        double step = multiple * Math.pow(10, power);
        int size = (int) Math.floor(Math.log10(Math.max(Math.abs(extent.low()), Math.abs(extent.high()))));
        int exponent = size < -2 || size > 4 ? size : 0;
        List<Tick> ticks = new ArrayList<>();
        for (long i = (long) Math.ceil(extent.low() / step - 1e-9); i <= extent.high() / step + 1e-9; i++) {
            ticks.add(new Tick(i * step, decimal(i * multiple, power - exponent)));
        }
        return new Axis(extent, false, ticks, exponent);
    }

    static Axis logarithmic(Extent extent, double intervals) {
        double low = Math.log10(extent.low());
        double high = Math.log10(extent.high());
        if (high - low < 0.7) {
            Axis even = linear(extent, intervals, 0);
            return new Axis(extent, true, even.ticks, even.exponent);
        }
        int stride = (int) Math.ceil((high - low) / (1.4 * intervals));
        boolean narrow = high - low < 2;
        List<Tick> ticks = new ArrayList<>();
        for (int power = (int) Math.floor(low); power <= high + 1e-9; power++) {
            for (int lead = 1; lead <= (high - low < 8 ? 9 : 1); lead++) {
                double place = power + Math.log10(lead);
                if (place < low - 1e-9 || place > high + 1e-9) {
                    continue;
                }
                String label = lead == 1 && power % stride == 0 ? powerOfTen(power) : "";
                if (narrow && (lead <= 2 || lead == 5)) {
                    boolean plain = low > -3.3 && high < 5;
                    label = plain ? decimal(lead, power) : (lead == 1 ? "" : lead + "×") + powerOfTen(power);
                }
                ticks.add(new Tick(lead * Math.pow(10, power), label));
            }
        }
        return new Axis(extent, true, ticks, 0);
    }

    /** Where a value lies, from 0 at the low end to 1 at the high end. Not finite if it has no place. */
    double fraction(double value) {
        return logarithmic
                ? (Math.log(value) - Math.log(extent.low())) / (Math.log(extent.high()) - Math.log(extent.low()))
                : (value - extent.low()) / extent.width();
    }

    /** The title with the factor that the labels leave out. */
    String titled(String title) {
        return exponent == 0 ? title : title + " (×" + powerOfTen(exponent) + ")";
    }

    double labelWidth() {
        double width = 0;
        for (Tick tick : ticks) {
            width = Math.max(width, Svg.width(tick.label()));
        }
        return width;
    }

    private static String powerOfTen(int power) {
        return "10^{" + decimal(power, 0) + "}";
    }

    /** The digits times a power of ten, written out. */
    private static String decimal(long digits, int power) {
        return digits == 0
                ? "0"
                : BigDecimal.valueOf(digits, -power).toPlainString().replace('-', '−');
    }
}
