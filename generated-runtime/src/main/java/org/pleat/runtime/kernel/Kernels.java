package org.pleat.runtime.kernel;

import java.util.List;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.model.Parameter;

/** The generated code of one model. Implementations are stateless. */
public interface Kernels {
    Signature signature();

    /** Fills in the parameters that are not {@code given} with their defaults, which may follow those that are. */
    void completeParameters(double[] values, boolean[] given);

    /**
     * Does the work that depends on the parameters alone, and returns kernels that read from {@code cell}.
     *
     * @param parameters their values, which may be followed by as many rates of change
     */
    ElementKernel bind(double[] parameters, Cell cell);

    /** The generated class itself, also where a program has wrapped it. */
    @Internal
    default GeneratedKernels generated() {
        Layout layout = new Layout(signature().fields(), signature().quadrature());
        if (bind(new double[signature().parameters().size()], new Cell(layout)) instanceof SingleCell bound) {
            return bound.kernels;
        }
        throw new IllegalArgumentException(GeneratedKernels.outdated(getClass()));
    }

    /** The parameters whose rates {@link ElementKernel#addCellRate} takes into account. */
    default List<Parameter> differentiable() {
        return List.of();
    }
}
