package org.pleat.spec.graph;

import java.util.stream.IntStream;

/** A leaf of the graph. Components and axes count from 0. */
public sealed interface Variable {
    /** What a {@link Tagged} variable makes of the one that it holds. Tags nest in this order, the outermost first. */
    enum Tag {
        /** Its value on the other side of a facet: the side that the normal points into. */
        ACROSS,
        /** Its derivative in time. */
        RATE,
        /** Its value at the last accepted step. */
        PREVIOUS,
        /** The jet is one of a data field, and so no unknown. */
        DATA
    }

    /** The variable without its tags. */
    default Variable base() {
        return this instanceof Tagged tagged ? tagged.of.base() : this;
    }

    default boolean has(Tag tag) {
        return this instanceof Tagged tagged && (tagged.tag == tag || tagged.of.has(tag));
    }

    /** This variable with one more tag. */
    default Variable with(Tag tag) {
        return this instanceof Tagged outer && outer.tag.compareTo(tag) < 0
                ? new Tagged(outer.tag, outer.of.with(tag))
                : new Tagged(tag, this);
    }

    /** The same tags on another variable. */
    default Variable rebased(Variable base) {
        return this instanceof Tagged tagged ? new Tagged(tagged.tag, tagged.of.rebased(base)) : base;
    }

    /** A variable that is defined in terms of another, and is independent of it. */
    record Tagged(Tag tag, Variable of) implements Variable {}

    /** A component of a facet's unit normal. */
    record Normal(int axis) implements Variable {}

    /** A component of a parameter. */
    record Parameter(String name, int component) implements Variable {}

    /** A coordinate of the position {@code x}. */
    record Position(int axis) implements Variable {}

    /** A field's component, differentiated so many times by x[1], x[2] and x[3]. */
    record Jet(String field, int component, int alongX, int alongY, int alongZ) implements Variable {
        /** The value itself. */
        public Jet(String field, int component) {
            this(field, component, 0, 0, 0);
        }

        public int order() {
            return alongX + alongY + alongZ;
        }

        public Jet along(int axis) {
            return new Jet(
                    field,
                    component,
                    alongX + (axis == 0 ? 1 : 0),
                    alongY + (axis == 1 ? 1 : 0),
                    alongZ + (axis == 2 ? 1 : 0));
        }

        /** The direction of each differentiation, ascending. */
        public int[] axes() {
            return IntStream.range(0, order())
                    .map(k -> k < alongX ? 0 : k < alongX + alongY ? 1 : 2)
                    .toArray();
        }
    }

    /** A stand-in whose meaning is known only to the code that made it. */
    record Placeholder(String label, int serial) implements Variable {}
}
