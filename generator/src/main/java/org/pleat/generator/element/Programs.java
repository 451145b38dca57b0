package org.pleat.generator.element;

import java.util.List;
import org.pleat.generator.form.WeakForm;
import org.pleat.generator.tree.Procedure;
import org.pleat.generator.tree.Program;
import org.pleat.runtime.kernel.Tabulator.Quantity;

/**
 * The two loop trees of a weak form.
 *
 * @param element the element tensors, as a {@link org.pleat.runtime.kernel.Tabulator} computes them
 * @param point what a {@link org.pleat.runtime.kernel.PointEvaluator} computes
 */
public record Programs(Program element, Program point) {
    public static Programs of(WeakForm form) {
        Labels labels = new Labels(form);
        State state = new State(form, labels, ElementProgram.STATE);
        Program element = ElementProgram.of(form, labels, state);
        Program point = PointProgram.of(form, labels, state.in(PointProgram.STATE));
        element.reserve(State.CONSTANTS, point.size(State.CONSTANTS));
        return new Programs(element, point);
    }

    /** The arguments of the constructor of {@code Tabulator}. */
    public List<Integer> elementSizes() {
        return List.of(
                element.size(Interpolation.DOFS),
                element.size(GeometryBuilder.DATA),
                element.size(State.CONSTANTS),
                element.size(Contraction.OUT));
    }

    /** The arguments of the constructor of {@code PointEvaluator}. */
    public List<Integer> pointSizes() {
        return List.of(
                point.size(PointProgram.STATE),
                point.size(State.CONSTANTS),
                point.size(PointProgram.PARAMETERS),
                point.size(PointProgram.OUT));
    }

    /** The floating-point operations of a kernel on one cell or one facet; 0 if there is no such kernel. */
    public int operations(Quantity quantity, boolean onFacet) {
        Procedure kernel = element.dispatches().get(onFacet ? 1 : 0).cases().get(quantity);
        return kernel == null ? 0 : (int) Math.min(Integer.MAX_VALUE / Byte.SIZE, kernel.operations());
    }
}
