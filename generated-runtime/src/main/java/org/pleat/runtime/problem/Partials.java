package org.pleat.runtime.problem;

import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.model.FieldPart;
import org.pleat.runtime.model.Parameter;

/** Sums the derivatives of a functional by what is read at one point. */
@Internal
public interface Partials {
    /** By a derivative of a scalar field or of one component, be it an unknown or data. */
    void add(FieldPart part, Derivative derivative, double value);

    /** By a parameter, as it is at that point. */
    void add(Parameter parameter, double value);
}
