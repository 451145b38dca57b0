package org.pleat.generator.verify.algebra;

import java.time.Duration;

/** The time and the size that a proof may take. */
public final class Budget {
    private static final long MAX_PRODUCTS_AT_ONCE = 2_000_000;

    private final long deadline;

    public Budget(Duration time) {
        deadline = System.nanoTime() + time.toNanos();
    }

    /** The time that is left, of which there is some. */
    public Duration remaining() {
        long left = deadline - System.nanoTime();
        if (left <= 0) {
            throw new NoProof("the proof ran out of time");
        }
        return Duration.ofNanos(left);
    }

    void spend(long products) {
        if (products > MAX_PRODUCTS_AT_ONCE) {
            throw new NoProof("the proof grew too large");
        }
        remaining();
    }
}
