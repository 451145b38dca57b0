package org.pleat.generator.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** How the remainder of a first-order Taylor expansion falls with the step: at order 2 if the derivative is right. */
final class Remainders {
    private static final double LARGEST_STEP = 1e-2;
    private static final int HALVINGS = 24;
    private static final int HALVINGS_JUDGED = 3;
    private static final double ABOVE_ROUNDING = 1e3;
    private static final double LEAST_ORDER = 1.8;

    /** The lowest order among the last halvings that stand clear of rounding; infinite if none does. */
    private final double order;

    private final boolean resolved;

    /** @param slope the claimed derivative of the function at 0 */
    Remainders(DoubleFunction<double[]> function, double[] slope) {
        double[] centre = function.apply(0);
        DoubleUnaryOperator remainder = step -> {
            double[] moved = function.apply(step);
            return IntStream.range(0, moved.length)
                    .mapToDouble(i -> Math.abs(moved[i] - centre[i] - step * slope[i]))
                    .reduce(0, Math::max);
        };
        double rounding = Math.ulp(Arrays.stream(centre).map(Math::abs).reduce(0, Math::max));
        for (int k = 1; k <= 4; k++) {
            rounding = Math.max(rounding, remainder.applyAsDouble(k * 1e-15));
        }
        List<Double> clear = new ArrayList<>();
        for (int k = 0; k <= HALVINGS; k++) {
            double size = remainder.applyAsDouble(Math.scalb(LARGEST_STEP, -k));
            if (size <= ABOVE_ROUNDING * rounding) {
                break;
            }
            clear.add(size);
        }
        order = IntStream.range(Math.max(1, clear.size() - HALVINGS_JUDGED), clear.size())
                .mapToDouble(k -> Math.log(clear.get(k - 1) / clear.get(k)) / Math.log(2))
                .reduce(Double.POSITIVE_INFINITY, Math::min);
        resolved = order >= LEAST_ORDER
                || bend(function, Math.scalb(LARGEST_STEP, 1 - clear.size())) < clear.get(clear.size() - 1) / 2;
    }

    /** False if the function bends within the smallest step, so that the test says nothing of the slope. */
    boolean isResolved() {
        return resolved;
    }

    /** Half the second difference. */
    private static double bend(DoubleFunction<double[]> function, double step) {
        double[] before = function.apply(-step);
        double[] centre = function.apply(0);
        double[] after = function.apply(step);
        return IntStream.range(0, centre.length)
                .mapToDouble(i -> Math.abs((before[i] + after[i]) / 2 - centre[i]))
                .reduce(0, Math::max);
    }

    boolean pass() {
        return order >= LEAST_ORDER;
    }

    @Override
    public String toString() {
        return Double.isInfinite(order)
                ? "the remainder is at rounding level"
                : String.format(
                        Locale.ROOT, "the remainder falls at order %.2f%s", order, pass() ? "" : " instead of 2");
    }
}
