package org.pleat.generator.form;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.model.Field;
import org.pleat.spec.graph.Variable;

/** The value or one derivative of one component: a variable that the density is a function of. */
public record Jet(Layout.Slot slot, Derivative derivative) implements Input.Operator {
    /** Its place in a state. */
    public int index() {
        return slot.jet(derivative);
    }

    @Override
    public int rank() {
        return derivative.index();
    }

    public Variable.Jet variable() {
        Field.Component component = slot.component();
        return new Variable.Jet(
                component.field().name(), component.firstComponent(), derivative.alongX(), derivative.alongY());
    }

    /** Such as {@code y[3],12} for a mixed second derivative. */
    @Override
    public String toString() {
        String axes = Arrays.stream(derivative.axes())
                .mapToObj(axis -> Integer.toString(axis + 1))
                .collect(Collectors.joining());
        return slot.component() + (axes.isEmpty() ? "" : "," + axes);
    }
}
