package org.pleat.generator.form;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.model.Field;
import org.pleat.spec.graph.Variable;

/**
 * The value or one derivative of one component, of an unknown or of a known field: a variable that a density is a function of.
 *
 * @param side 1 for the other side of an interior facet, and otherwise 0
 */
public record Jet(Layout.Slot slot, Derivative derivative, int side) implements Input.Operator {
    public Jet(Layout.Slot slot, Derivative derivative) {
        this(slot, derivative, 0);
    }

    /** Its place in a state, if it is on side 0. */
    public int index() {
        return slot.jet(derivative);
    }

    @Override
    public int rank() {
        return derivative.index();
    }

    /** The graph's variable for it, without any tags. */
    public Variable.Jet variable() {
        Field.Component component = slot.component();
        Variable.Jet jet = new Variable.Jet(component.field().name(), component.firstComponent());
        for (int axis : derivative.axes()) {
            jet = jet.along(axis);
        }
        return jet;
    }

    /** Such as {@code y[3],12} for a mixed second derivative. */
    @Override
    public String toString() {
        String axes = Arrays.stream(derivative.axes())
                .mapToObj(axis -> Integer.toString(axis + 1))
                .collect(Collectors.joining());
        return slot.component() + (axes.isEmpty() ? "" : "," + axes) + (side == 0 ? "" : " across");
    }
}
