package org.pleat.runtime.internal;

/** Arithmetic on whole states. */
public final class Vectors {
    private static final double[] ZEROS = new double[2048];

    private Vectors() {}

    /** Sets {@code values[from .. to - 1]} to zero, by {@code arraycopy}, which is fast before the JIT has run. */
    public static void clear(double[] values, int from, int to) {
        for (int at = from; at < to; at += ZEROS.length) {
            System.arraycopy(ZEROS, 0, values, at, Math.min(ZEROS.length, to - at));
        }
    }

    /** A hash of the bits of {@code values[from .. to - 1]}. */
    public static long hash(double[] values, int from, int to) {
        long even = 0;
        long odd = Double.doubleToRawLongBits(to > from ? values[to - 1] : 0);
        for (int i = from; i + 1 < to; i += 2) {
            even = mix(even, Double.doubleToRawLongBits(values[i]));
            odd = mix(odd, Double.doubleToRawLongBits(values[i + 1]));
        }
        return mix(mix(0, even), odd);
    }

    /** One step of a hash. It is one-to-one in each argument. */
    public static long mix(long hash, long next) {
        return Long.rotateLeft((hash ^ next) * 0x9E3779B97F4A7C15L, 29);
    }

    public static boolean allFinite(double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    /** A new vector {@code a x + b y}. */
    public static double[] combine(double a, double[] x, double b, double[] y) {
        double[] sum = new double[x.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = a * x[i] + b * y[i];
        }
        return sum;
    }

    /** A new vector {@code a x}. */
    public static double[] scaled(double a, double[] x) {
        return combine(a, x, 0, x);
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** The inner product with a weight for each entry. Entries beyond the weights are left out. */
    public static double inner(double[] weights, double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * a[i] * b[i];
        }
        return sum;
    }

    /** Adds {@code a x} to {@code y}. */
    public static void add(double a, double[] x, double[] y) {
        for (int i = 0; i < y.length; i++) {
            y[i] += a * x[i];
        }
    }
}
