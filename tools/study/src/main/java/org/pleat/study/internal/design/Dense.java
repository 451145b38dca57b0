package org.pleat.study.internal.design;

import java.util.Arrays;

/** Arithmetic on vectors. */
final class Dense {
    private Dense() {}

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Adds {@code a x} to {@code y}, and returns that. */
    static double[] add(double a, double[] x, double[] y) {
        for (int i = 0; i < y.length; i++) {
            y[i] += a * x[i];
        }
        return y;
    }

    /** A new vector {@code y + a x}. */
    static double[] plus(double[] y, double a, double[] x) {
        return add(a, x, y.clone());
    }

    static double[] scaled(double a, double[] x) {
        return add(a, x, new double[x.length]);
    }

    static double[] clamped(double[] x, double[] lower, double[] upper) {
        double[] inside = new double[x.length];
        Arrays.setAll(inside, i -> Math.max(lower[i], Math.min(upper[i], x[i])));
        return inside;
    }
}
