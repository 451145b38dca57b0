package org.pleat.generator;

import java.util.List;
import org.pleat.runtime.kernel.Quadrature;
import org.pleat.runtime.kernel.Scheme;

/**
 * What, beside the energy, the kernels are specialised to.
 *
 * @param quadrature the polynomial degree that is integrated exactly, or 0 for twice the highest degree of a field
 * @param differentiable the parameters, their components such as {@code rest1[2]}, and the data fields by which the residual is differentiated too
 */
public record KernelOptions(int quadrature, Scheme scheme, List<String> differentiable) {
    public KernelOptions {
        differentiable = List.copyOf(differentiable);
        if (quadrature < 0 || quadrature > Quadrature.MAX_DEGREE) {
            throw new IllegalArgumentException(
                    "the quadrature degree must be from 1 to " + Quadrature.MAX_DEGREE + ", not " + quadrature);
        }
    }

    public static KernelOptions defaults() {
        return new KernelOptions(0, Scheme.INCOMPLETE, List.of());
    }

    public KernelOptions withQuadrature(int degree) {
        return new KernelOptions(degree, scheme, differentiable);
    }

    public KernelOptions withScheme(Scheme value) {
        return new KernelOptions(quadrature, value, differentiable);
    }

    public KernelOptions withDerivativesBy(List<String> parameters) {
        return new KernelOptions(quadrature, scheme, parameters);
    }
}
