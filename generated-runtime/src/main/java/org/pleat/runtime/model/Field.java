package org.pleat.runtime.model;

import java.util.Objects;

/**
 * An unknown of the model, or a data field.
 *
 * @param degree the degree of its continuous Lagrange elements. With 0, an unknown is global, and data are constant in each cell.
 * @param vector whether it was declared with a number of components
 * @param bends whether the energy uses its second derivatives, so that it has jump terms, slopes and moments
 */
public record Field(String name, int degree, int size, boolean vector, boolean bends) implements FieldPart {
    /** One component of a field, from 0. */
    public record Component(Field field, int firstComponent) implements FieldPart {
        public Component {
            Objects.checkIndex(firstComponent, field.size());
        }

        @Override
        public int size() {
            return 1;
        }

        /** The component as an energy file writes it, from 1. */
        @Override
        public String toString() {
            return field.vector() ? field + "[" + (firstComponent + 1) + "]" : field.name();
        }
    }

    /** A component, counted from 0 as Java does. */
    public Component component(int index) {
        return new Component(this, index);
    }

    @Override
    public Field field() {
        return this;
    }

    @Override
    public int firstComponent() {
        return 0;
    }

    @Override
    public String toString() {
        return name;
    }
}
