package org.pleat.runtime.internal.sparse;

/** Says that a matrix is singular to working precision, or has an entry that is not finite. */
public final class SingularMatrixException extends RuntimeException {
    private final int unknown;

    SingularMatrixException(String problem, int unknown) {
        super("the matrix " + problem + " at unknown " + unknown);
        this.unknown = unknown;
    }

    /** The unknown at which the trouble was noticed. */
    public int unknown() {
        return unknown;
    }
}
