package org.pleat.sparse;

/** Says that a matrix is singular to working precision, or has an entry that is not finite. */
public final class SingularMatrixException extends RuntimeException {
    private final int unknown;

    private final double[] nullVector;

    SingularMatrixException(String problem, int unknown) {
        this(problem, unknown, new double[0]);
    }

    SingularMatrixException(String problem, int unknown, double[] nullVector) {
        super("the matrix " + problem + " at unknown " + unknown);
        this.unknown = unknown;
        this.nullVector = nullVector;
    }

    /** A vector that the matrix takes to nearly zero; empty if the factorisation broke down. */
    public double[] nullVector() {
        return nullVector;
    }

    /** The unknown at which the trouble was noticed. */
    public int unknown() {
        return unknown;
    }
}
