package org.pleat.study.result;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A study has not converged. The message says where and why. */
public final class UnsolvedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient @Nullable Result reached;

    public UnsolvedException(String message, @Nullable Result reached) {
        super(message);
        this.reached = reached;
    }

    /** The steps that did converge, the failed designs, or a fit's best values so far. They have been written too. */
    public Optional<Result> reached() {
        return Optional.ofNullable(reached);
    }
}
