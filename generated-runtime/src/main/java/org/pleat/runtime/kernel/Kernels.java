package org.pleat.runtime.kernel;

/** The generated code of one model. Implementations are stateless. */
public interface Kernels {
    Signature signature();

    /** Fills in the parameters that are not {@code given} with their defaults, which may follow those that are. */
    void completeParameters(double[] values, boolean[] given);

    /** Does the work that depends on the parameters alone, and returns kernels that read from {@code cell}. */
    ElementKernel bind(double[] parameters, Cell cell);
}
