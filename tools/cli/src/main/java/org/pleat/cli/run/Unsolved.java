package org.pleat.cli.run;

/** A sweep or a fit has ended without a result. The message says why. */
public final class Unsolved extends RuntimeException {
    public Unsolved(String message) {
        super(message);
    }
}
