package org.pleat.runtime.kernel;

import java.util.List;

/** The six jets of a component: its value and its derivatives up to the second. */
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

    public int order() {
        return alongX + alongY;
    }

    /** The place among the six. */
    public int index() {
        return order() * (order() + 1) / 2 + alongY;
    }
}
