package org.pleat.runtime.kernel;

import java.util.Arrays;
import java.util.List;
import org.pleat.runtime.internal.Internal;

/** The value of a function and its derivatives, which together are its <em>jets</em>: up to the second in the plane, and the first in space. */
public enum Derivative {
    VALUE(),
    X(0),
    Y(1),
    XX(0, 0),
    XY(0, 1),
    YY(1, 1),
    Z(2);

    /** All those of the plane, in the order in which a state holds them. */
    public static final List<Derivative> ALL = List.of(VALUE, X, Y, XX, XY, YY);

    private static final List<Derivative> IN_SPACE = List.of(VALUE, X, Y, Z);

    private final int alongX;
    private final int alongY;
    private final int order;
    private final int index;

    Derivative(int... axes) {
        alongX = (int) Arrays.stream(axes).filter(axis -> axis == 0).count();
        alongY = (int) Arrays.stream(axes).filter(axis -> axis == 1).count();
        order = axes.length;
        index = order * (order + 1) / 2 + Arrays.stream(axes).sum();
    }

    public static Derivative of(int alongX, int alongY) {
        int order = alongX + alongY;
        return ALL.get(order * (order + 1) / 2 + alongY);
    }

    /** The one with these {@link #axes}. */
    @Internal
    public static Derivative along(int... axes) {
        int sum = Arrays.stream(axes).sum();
        return axes.length == 1 && sum == 2 ? Z : of(axes.length - sum, sum);
    }

    /** Those of a domain, in the order in which a state holds them. */
    @Internal
    public static List<Derivative> in(int dimension) {
        return dimension == 2 ? ALL : IN_SPACE;
    }

    /** Those of one order. */
    @Internal
    public static List<Derivative> ofOrder(int order, int dimension) {
        List<Derivative> all = in(dimension);
        return all.subList(order == 2 ? 1 + dimension : order, order == 2 ? all.size() : 1 + order * dimension);
    }

    public int alongX() {
        return alongX;
    }

    public int alongY() {
        return alongY;
    }

    /** The direction of each differentiation, ascending. */
    @Internal
    public int[] axes() {
        int[] axes = new int[order];
        Arrays.fill(axes, alongX, order, this == Z ? 2 : 1);
        return axes;
    }

    public int order() {
        return order;
    }

    /** The place among the six that a state has for each component. In space, {@link #Z} takes that of {@link #XX}. */
    public int index() {
        return index;
    }
}
