package org.pleat.templates.report;

import java.nio.charset.StandardCharsets;
import java.util.Base64;

/** The values that the page's data.js reads. All are safe inside a script element. */
final class Json {
    /** The code for a value that is not finite. Those below it divide the range. */
    private static final int MISSING = 0xFFFF;

    private Json() {}

    static String text(String words) {
        StringBuilder json = new StringBuilder("\"");
        for (int i = 0; i < words.length(); i++) {
            char c = words.charAt(i);
            if (c < ' ' || c == '"' || c == '\\' || c == '<') {
                json.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
            } else {
                json.append(c);
            }
        }
        return json.append('"').toString();
    }

    /** Indices below 65,536. */
    static String indices(int[] values) {
        byte[] bytes = new byte[2 * values.length];
        for (int i = 0; i < values.length; i++) {
            bytes[2 * i] = (byte) values[i];
            bytes[2 * i + 1] = (byte) (values[i] >> 8);
        }
        return base64(bytes);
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
        byte[] bytes = new byte[2 * chosen.length];
        for (int i = 0; i < chosen.length; i++) {
            double value = values[chosen[i]];
            int code = Double.isFinite(value) ? (int) ((value - low) * scale + 0.5) : MISSING;
            bytes[2 * i] = (byte) code;
            bytes[2 * i + 1] = (byte) (code >> 8);
        }
        return "[" + (low > high ? "0,0" : low + "," + high) + "," + base64(bytes) + "]";
    }

    /** All of the values. */
    static String channel(double[] values) {
        int[] all = new int[values.length];
        for (int i = 0; i < all.length; i++) {
            all[i] = i;
        }
        return channel(values, all);
    }

    private static String base64(byte[] bytes) {
        return '"' + new String(Base64.getEncoder().encode(bytes), StandardCharsets.ISO_8859_1) + '"';
    }
}
