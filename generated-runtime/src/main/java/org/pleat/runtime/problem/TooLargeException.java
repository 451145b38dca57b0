package org.pleat.runtime.problem;

/** A problem exceeds a limit, or the memory at hand. The message gives the estimate. */
public final class TooLargeException extends RuntimeException {
    public TooLargeException(String message) {
        super(message);
    }
}
