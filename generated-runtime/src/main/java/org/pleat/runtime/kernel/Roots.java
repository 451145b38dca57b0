package org.pleat.runtime.kernel;

import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import org.pleat.runtime.internal.Internal;

/** Solves the scalar equations of {@code root}. */
public final class Roots {
    /** Ranges often end where a formula just ceases to exist, so an end may be moved in by up to this share. */
    private static final double LARGEST_INSET = 1e-3;

    private Roots() {}

    /** A root between the bounds, to the last bit; NaN if the function has the same sign at both. */
    public static double find(DoubleUnaryOperator function, double low, double high) {
        double a = usableEnd(function, low, high);
        double b = usableEnd(function, high, low);
        double atA = function.applyAsDouble(a);
        double atB = function.applyAsDouble(b);
        if (!(Math.signum(atA) * Math.signum(atB) <= 0)) {
            return Double.NaN;
        }
        // Rest states are roots at exactly 0, which halving would only approach.
        double middle = Math.min(a, b) < 0 && Math.max(a, b) > 0 ? 0 : a + (b - a) / 2;
        while (atA != 0 && atB != 0 && middle != a && middle != b) {
            double value = function.applyAsDouble(middle);
            if (Double.isNaN(value)) {
                return value;
            }
            if (Math.signum(value) == Math.signum(atA)) {
                a = middle;
                atA = value;
            } else {
                b = middle;
                atB = value;
            }
            middle = a + (b - a) / 2;
        }
        return Math.abs(atA) <= Math.abs(atB) ? a : b;
    }

    /** Like the other {@code find}, for an equation that reads its unknown and then its arguments from an array. */
    public static double find(BiConsumer<double[], double[]> equation, double low, double high, double[] arguments) {
        double[] state = new double[1 + arguments.length];
        double[] residual = new double[1];
        System.arraycopy(arguments, 0, state, 1, arguments.length);
        return find(
                unknown -> {
                    state[0] = unknown;
                    equation.accept(state, residual);
                    return residual[0];
                },
                low,
                high);
    }

    /** Like the other {@code find}, for generated code that reads its unknown from slot 0 and writes its residual to slot 1. */
    @Internal
    public static double find(Runnable equation, double[] slots, double low, double high) {
        return find(
                unknown -> {
                    slots[0] = unknown;
                    equation.run();
                    return slots[1];
                },
                low,
                high);
    }

    private static double usableEnd(DoubleUnaryOperator function, double end, double other) {
        double point = end;
        for (double inset = 1e-15; inset < LARGEST_INSET && Double.isNaN(function.applyAsDouble(point)); inset *= 10) {
            point = end + inset * (other - end);
        }
        return point;
    }
}
