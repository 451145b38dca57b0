package org.pleat.runtime.assembly;

/** The equations cannot be evaluated, or solved, at a state. The message says where and why. */
public final class InadmissibleException extends RuntimeException {
    private static final long serialVersionUID = 1;

    InadmissibleException(Exception cause) {
        super(cause.getMessage(), cause, false, false);
    }
}
