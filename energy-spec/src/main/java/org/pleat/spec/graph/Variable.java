package org.pleat.spec.graph;

/** A leaf of the graph. Components and axes count from 0. */
public sealed interface Variable {
    /** A component of a parameter. */
    record Parameter(String name, int component) implements Variable {}

    /** A coordinate of the position {@code x}. */
    record Position(int axis) implements Variable {}

    /** A field's component, differentiated {@code alongX} times by x[1] and {@code alongY} times by x[2]. */
    record Jet(String field, int component, int alongX, int alongY) implements Variable {
        public int order() {
            return alongX + alongY;
        }

        public Jet along(int axis) {
            return new Jet(field, component, alongX + 1 - axis, alongY + axis);
        }
    }

    /** A stand-in whose meaning is known only to the code that made it. */
    record Placeholder(String label, int serial) implements Variable {}
}
