package org.pleat.generator;

import org.pleat.runtime.kernel.Quadrature;
import org.pleat.runtime.kernel.Scheme;

/**
 * What, beside the energy, the kernels are specialised to.
 *
 * @param quadrature the polynomial degree that is integrated exactly, or 0 for twice the highest degree of a field
 */
public record KernelOptions(int quadrature, Scheme scheme) {
    public KernelOptions {
        if (quadrature < 0 || quadrature > Quadrature.MAX_DEGREE) {
            throw new IllegalArgumentException(
                    "the quadrature degree must be from 1 to " + Quadrature.MAX_DEGREE + ", not " + quadrature);
        }
    }

    public static KernelOptions defaults() {
        return new KernelOptions(0, Scheme.INCOMPLETE);
    }

    public KernelOptions withQuadrature(int degree) {
        return new KernelOptions(degree, scheme);
    }

    public KernelOptions withScheme(Scheme value) {
        return new KernelOptions(quadrature, value);
    }
}
