package org.pleat.runtime.kernel;

import org.pleat.runtime.internal.Internal;

/**
 * The kernel of one integral in an objective. Its energies are the integral and its derivatives by some constants. Its
 * residual is the derivative by each nodal value that it reads, those of the data included.
 *
 * @param energies their number
 */
@Internal
public record FunctionalKernel(KernelCode code, int energies) {}
