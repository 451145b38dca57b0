package org.pleat.runtime.internal.backend;

/** Why the vector kernels cannot run here, as a clause that can follow "because". */
public final class Unavailable extends RuntimeException {
    Unavailable(String reason) {
        super(reason, null, false, false);
    }
}
