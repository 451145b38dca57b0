package org.pleat.generator.element;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pleat.generator.form.Integral;
import org.pleat.generator.form.WeakForm;
import org.pleat.generator.tree.Procedure;
import org.pleat.generator.tree.Program;
import org.pleat.runtime.kernel.PointData;
import org.pleat.runtime.kernel.Tabulator;
import org.pleat.spec.graph.Scalar;

/**
 * The loop tree of a {@link org.pleat.runtime.kernel.FunctionalKernel}.
 *
 * @param constants the expressions in the parameters that its caller computes for it
 */
public record FunctionalProgram(Program program, List<Scalar> constants, int rows) {
    /** That of a form from {@link WeakForm#ofFunctional}. */
    public static FunctionalProgram of(WeakForm form) {
        Integral integral = form.density();
        Labels labels = new Labels(form);
        State state = new State(form, labels, ElementProgram.STATE)
                .in(ElementProgram.STATE, integral.measure().sides());
        Shape shape = new Shape(
                form.layout(),
                integral.measure().isOnRegion()
                        ? new PointData(form.layout(), integral.measure().sides())
                        : null);
        Program program = new Program();
        KernelBuilder kernels = new KernelBuilder(program, form, shape, labels, state);
        Points points =
                Points.of(integral.measure(), integral.degree(), form.layout().dimension());
        Map<Enum<?>, Procedure> cases = new LinkedHashMap<>();
        Integrand values = Integrand.ofScalars(
                integral.energies(), Collections.nCopies(integral.energies().size(), ""));
        cases.put(
                Tabulator.Quantity.ENERGY,
                kernels.build("integral", "", Map.of(points, values.map(form.curvedRest()::ofDisplacement)), true, 0));
        if (!integral.residual().isEmpty()) {
            cases.put(
                    Tabulator.Quantity.RESIDUAL,
                    kernels.build(
                            "derivatives",
                            "",
                            Map.of(
                                    points,
                                    Integrand.ofVector(integral.residual()).map(form.curvedRest()::ofDisplacement)),
                            true,
                            0));
        }
        program.export(new Program.Dispatch("cell", Tabulator.Quantity.class, List.of(), cases));
        program.export(new Program.Dispatch("facet", Tabulator.Quantity.class, List.of(Points.FACET), Map.of()));
        program.reserve(ElementProgram.STATE, state.size());
        program.reserve(Interpolation.DOFS, shape.nodalValues());
        program.reserve(State.CONSTANTS, state.constants().size());
        program.reserve(
                Contraction.OUT,
                Math.max(shape.nodalValues(), integral.energies().size()));
        return new FunctionalProgram(program, state.constants(), shape.rows());
    }
}
