package org.pleat.templates.figure;

/** A curve, or the closed outline of a band. */
record Series(String label, double[] x, double[] y, Style style) {
    Series {
        if (x.length != y.length) {
            throw new IllegalArgumentException(
                    "the series '" + label + "' has " + x.length + " x values but " + y.length + " y values");
        }
    }
}
