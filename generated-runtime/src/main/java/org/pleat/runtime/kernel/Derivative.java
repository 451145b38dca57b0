package org.pleat.runtime.kernel;

import java.util.Arrays;
import java.util.List;
import org.pleat.runtime.internal.Internal;

/** The value of a function and its derivatives up to the second, which together are its <em>jets</em>. */
public enum Derivative {
    VALUE(0, 0),
    X(1, 0),
    Y(0, 1),
    XX(2, 0),
    XY(1, 1),
    YY(0, 2);

    /** All of them, in the order in which a state holds them. */
    public static final List<Derivative> ALL = List.of(values());

    private final int alongX;
    private final int alongY;

    Derivative(int alongX, int alongY) {
        this.alongX = alongX;
        this.alongY = alongY;
    }

    public static Derivative of(int alongX, int alongY) {
        int order = alongX + alongY;
        return ALL.get(order * (order + 1) / 2 + alongY);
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
        int[] axes = new int[order()];
        Arrays.fill(axes, alongX, axes.length, 1);
        return axes;
    }

    /** Those of one order. */
    @Internal
    public static List<Derivative> ofOrder(int order) {
        return ALL.subList(of(order, 0).index(), of(0, order).index() + 1);
    }

    public int order() {
        return alongX + alongY;
    }

    /** The place among the six. */
    public int index() {
        return order() * (order() + 1) / 2 + alongY;
    }
}
