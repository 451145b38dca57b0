package org.pleat.runtime.problem;

import org.pleat.runtime.internal.Internal;

/** Data that know their derivatives. An adjoint takes any others to be constant. */
@Internal
public interface DifferentiableData extends Data {
    /** Whether they change with anything that is being differentiated by. */
    boolean isActive();

    /** Adds the derivatives of the weighted sum of the values. */
    void differentiate(Location location, PointValues known, double[] weights, Partials sum);
}
