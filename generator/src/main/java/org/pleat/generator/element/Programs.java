package org.pleat.generator.element;

import java.util.List;
import java.util.stream.Stream;
import org.pleat.generator.form.WeakForm;
import org.pleat.generator.tree.Procedure;
import org.pleat.generator.tree.Program;
import org.pleat.runtime.kernel.Tabulator.Quantity;
import org.pleat.spec.graph.Scalar;

/**
 * The loop trees of a weak form.
 *
 * @param element the element tensors, as a {@link org.pleat.runtime.kernel.Tabulator} computes them
 * @param regions the same for each of the form's {@link WeakForm#regionIntegrals()}
 * @param point what a {@link org.pleat.runtime.kernel.PointEvaluator} computes
 * @param constants the expressions in the parameters that the kernels read
 */
public record Programs(Program element, List<Program> regions, Program point, List<Scalar> constants) {
    public static Programs of(WeakForm form) {
        Labels labels = new Labels(form);
        State state = new State(form, labels, ElementProgram.STATE);
        Program element = ElementProgram.ofCells(form, labels, state);
        List<Program> regions = form.regionIntegrals().stream()
                .map(integral -> ElementProgram.ofRegion(
                        form,
                        integral,
                        labels,
                        state.in(ElementProgram.STATE, integral.measure().sides())))
                .toList();
        Program point = PointProgram.of(form, labels, state.in(PointProgram.STATE, 1));
        Stream.concat(Stream.of(element), regions.stream())
                .forEach(program -> program.reserve(State.CONSTANTS, point.size(State.CONSTANTS)));
        return new Programs(element, regions, point, state.constants());
    }

    /** The arguments of the constructor of {@code Tabulator}. */
    public static List<Integer> tabulatorSizes(Program program) {
        return Stream.of(Interpolation.DOFS, GeometryBuilder.DATA, State.CONSTANTS, Contraction.OUT)
                .map(program::size)
                .toList();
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
        return operations(element, quantity, onFacet);
    }

    /** The same in any of the programs. */
    public static int operations(Program program, Quantity quantity, boolean onFacet) {
        Procedure kernel = program.dispatches().get(onFacet ? 1 : 0).cases().get(quantity);
        return kernel == null ? 0 : (int) Math.min(Integer.MAX_VALUE / Byte.SIZE, kernel.operations());
    }
}
