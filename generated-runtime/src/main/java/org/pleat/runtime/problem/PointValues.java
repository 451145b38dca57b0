package org.pleat.runtime.problem;

import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.model.FieldPart;

/** The fields and the parameters at one point. It is valid only during the call that it is passed to. */
public interface PointValues {
    double x();

    double y();

    /** 0 in the plane. */
    double z();

    /** The parameters here, which a subdomain may have changed. */
    Parameters parameters();

    /** A derivative of a scalar field or of one component, be it an unknown or data. */
    double derivative(FieldPart part, Derivative derivative);

    /** The value of a scalar field or of one component. */
    default double value(FieldPart part) {
        return derivative(part, Derivative.VALUE);
    }

    /**
     * The same point at the last accepted step, or at first at rest.
     *
     * @throws IllegalStateException unless the problem has bounds, or its model uses {@code previous}
     */
    PointValues previous();
}
