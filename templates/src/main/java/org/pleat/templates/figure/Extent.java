package org.pleat.templates.figure;

/** An interval of values. */
record Extent(double low, double high) {
    static final Extent EMPTY = new Extent(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    /** Below this, a width and its margins do not overflow. */
    private static final double LARGEST = 1e305;

    /** An interval that a caller chose. */
    static Extent checked(double low, double high) {
        if (!(low < high) || !Double.isFinite(high - low)) {
            throw new IllegalArgumentException("a range must rise and be finite, unlike " + low + " to " + high);
        }
        return new Extent(low, high);
    }

    /** This interval, widened to hold the finite values, or only the positive ones among them. */
    Extent including(double[] values, boolean positive) {
        double least = low;
        double most = high;
        for (double value : values) {
            if (Math.abs(value) < LARGEST && (!positive || value > 0)) {
                least = Math.min(least, value);
                most = Math.max(most, value);
            }
        }
        return new Extent(least, most);
    }

    /** This interval, widened if it is empty or as narrow as rounding error, so that it can be divided into ticks. */
    Extent spread() {
        double size = Math.max(Math.abs(low), Math.abs(high));
        if (low > high || size < 1e-290) {
            return new Extent(low > high ? 0 : -1, 1);
        }
        return width() > 1e-9 * size ? this : new Extent(low - size / 10, high + size / 10);
    }

    double width() {
        return high - low;
    }
}
