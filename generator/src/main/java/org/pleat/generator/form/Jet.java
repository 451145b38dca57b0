package org.pleat.generator.form;

import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.model.Field;
import org.pleat.spec.graph.Variable;

/** One derivative of one component: a variable that the density is a function of. */
public record Jet(Layout.Slot slot, Derivative derivative) implements Comparable<Jet> {
    /** Its place in a state. */
    public int index() {
        return slot.jet(derivative);
    }

    /** Whether it is the same all over a cell. */
    public boolean isConstantInCell() {
        return derivative.order() >= slot.degree();
    }

    public Variable.Jet variable() {
        Field.Component component = slot.component();
        return new Variable.Jet(
                component.field().name(), component.firstComponent(), derivative.alongX(), derivative.alongY());
    }

    @Override
    public int compareTo(Jet other) {
        return Integer.compare(index(), other.index());
    }

    /** Such as {@code y[3],12} for a mixed second derivative. */
    @Override
    public String toString() {
        String axes = "1".repeat(derivative.alongX()) + "2".repeat(derivative.alongY());
        return slot.component() + (axes.isEmpty() ? "" : "," + axes);
    }
}
