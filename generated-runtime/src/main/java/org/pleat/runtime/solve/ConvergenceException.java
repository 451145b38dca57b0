package org.pleat.runtime.solve;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** No equilibrium was found. The message says where and why. */
public final class ConvergenceException extends RuntimeException {
    private final transient @Nullable Step lastStep;

    ConvergenceException(String message, @Nullable Step lastStep) {
        super(message);
        this.lastStep = lastStep;
    }

    /** The last step of the path that did converge, if any did. */
    public Optional<Step> lastStep() {
        return Optional.ofNullable(lastStep);
    }
}
