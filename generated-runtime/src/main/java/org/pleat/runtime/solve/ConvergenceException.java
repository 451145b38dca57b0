package org.pleat.runtime.solve;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.text.Numbers;

/** No equilibrium was found. The message says where and why. */
public final class ConvergenceException extends RuntimeException {
    private final transient @Nullable Step lastStep;

    /** Without a last step. */
    @Internal
    public ConvergenceException(String message) {
        this(message, null);
    }

    ConvergenceException(String message, @Nullable Step lastStep) {
        super(message);
        this.lastStep = lastStep;
    }

    /** @param target the load that the path was going to, or NaN */
    static ConvergenceException on(LoadPath path, @Nullable Step last, double target, String cause) {
        String where = last == null ? "at " + path.label(path.start()) : "beyond " + path.label(last.load());
        String goal = last == null || Double.isNaN(target) ? "" : ", on the way to " + Numbers.brief(target);
        return new ConvergenceException("no convergence " + where + goal + ": " + cause, last);
    }

    /** The last step of the path that did converge, if any did. */
    public Optional<Step> lastStep() {
        return Optional.ofNullable(lastStep);
    }
}
