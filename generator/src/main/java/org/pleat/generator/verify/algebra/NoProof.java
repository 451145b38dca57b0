package org.pleat.generator.verify.algebra;

/** Ends an attempt at a proof. It says nothing of whether the claim is true. */
public final class NoProof extends RuntimeException {
    public NoProof(String reason) {
        super(reason, null, false, false);
    }
}
