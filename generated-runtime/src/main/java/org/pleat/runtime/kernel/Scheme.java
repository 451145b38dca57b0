package org.pleat.runtime.kernel;

import java.util.Locale;

/** How the jump terms of a field with second derivatives are formed. */
public enum Scheme {
    /** The average moment times the test function's jump, and a penalty. Its tangent is not symmetric. */
    INCOMPLETE,
    /** The gradient of a discrete energy. Its tangent needs third derivatives of the density. */
    SYMMETRIC;

    /** The scheme in lower case, as case files write it. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
