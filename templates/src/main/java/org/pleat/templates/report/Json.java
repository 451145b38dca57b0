package org.pleat.templates.report;

import freemarker.template.utility.StringUtil;
import java.util.Base64;
import java.util.stream.IntStream;

/** The values that the page's data.js reads. All are safe inside a script element. */
final class Json {
    /** The code for a value that is not finite. Those below it divide the range. */
    private static final int MISSING = 0xFFFF;

    private Json() {}

    static String text(String words) {
        return '"' + StringUtil.jsonStringEnc(words).replace("<", "\\u003c") + '"';
    }

    /** Indices below 65,536. */
    static String indices(int[] values) {
        byte[] bytes = new byte[2 * values.length];
        for (int i = 0; i < values.length; i++) {
            bytes[2 * i] = (byte) values[i];
            bytes[2 * i + 1] = (byte) (values[i] >> 8);
        }
        return '"' + Base64.getEncoder().encodeToString(bytes) + '"';
    }

    /** The least and the greatest of all values, then the chosen ones in 16 bits each unless all are the same. */
    static String channel(double[] values, int[] chosen) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        boolean complete = true;
        for (double value : values) {
            if (Double.isFinite(value)) {
                low = value < low ? value : low;
                high = value > high ? value : high;
            } else {
                complete = false;
            }
        }
        if (complete && low == high) {
            return "[" + low + "," + high + "]";
        }
        double scale = high > low ? (MISSING - 1) / (high - low) : 0;
        int[] codes = new int[chosen.length];
        for (int i = 0; i < chosen.length; i++) {
            double value = values[chosen[i]];
            codes[i] = Double.isFinite(value) ? (int) ((value - low) * scale + 0.5) : MISSING;
        }
        return "[" + (low > high ? "0,0" : low + "," + high) + "," + indices(codes) + "]";
    }

    /** All of the values. */
    static String channel(double[] values) {
        return channel(values, IntStream.range(0, values.length).toArray());
    }
}
