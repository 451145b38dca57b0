package org.pleat.runtime.kernel;

import java.util.List;
import org.pleat.runtime.model.Parameter;

/** The generated code of one model. Implementations are stateless. */
public interface Kernels {
    Signature signature();

    /** Fills in the parameters that are not {@code given} with their defaults, which may follow those that are. */
    void completeParameters(double[] values, boolean[] given);

    /** Does the work that depends on the parameters alone, and returns kernels that read from {@code cell}. */
    ElementKernel bind(double[] parameters, Cell cell);

    /** The parameters that {@link #bindRate} knows the derivatives by. */
    default List<Parameter> differentiable() {
        return List.of();
    }

    /**
     * Like {@link #bind}, for the density's rate of change when the {@link #differentiable()} parameters change at these
     * rates. Those kernels have energies and residuals, but no tangents.
     */
    default ElementKernel bindRate(double[] parameters, double[] rates, Cell cell) {
        throw new UnsupportedOperationException("the kernels were generated without derivatives by parameters");
    }
}
