package org.pleat.examples.paper;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Numbers for load paths, curves and their labels. */
final class Steps {
    private Steps() {}

    /** Both ends and the values between them, rounded to twelve decimals so that 0.6 is the literal 0.6. */
    static double[] between(double first, double last, int intervals) {
        return IntStream.rangeClosed(0, intervals)
                .mapToDouble(i -> Math.rint(1e12 * (first + (last - first) * i / intervals)) / 1e12)
                .toArray();
    }

    static String percent(double share) {
        return Math.round(100 * share) + "%";
    }

    /** One number of each item. */
    static <T> double[] of(List<T> items, ToDoubleFunction<T> number) {
        return items.stream().mapToDouble(number).toArray();
    }
}
