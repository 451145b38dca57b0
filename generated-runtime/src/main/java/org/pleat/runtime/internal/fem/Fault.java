package org.pleat.runtime.internal.fem;

/** A state or a set of parameters at which the problem cannot be evaluated. A smaller step may avoid it. */
public final class Fault extends Exception {
    public Fault(String cause) {
        super(cause, null, false, false);
    }
}
