package org.pleat.runtime.solve;

import java.util.List;
import org.pleat.runtime.internal.fem.SingularTangent;
import org.pleat.runtime.text.Numbers;

/** Why a solve ended without an equilibrium. The message says what was seen, and what to try. */
final class Failure extends Exception {
    /** From the least telling to the most. */
    enum Kind {
        /** The iteration went astray, or ended on another branch. */
        DIVERGED,
        SINGULAR,
        /** A requirement failed, or the energy was not finite. */
        INADMISSIBLE,
        /** The corrections stopped shrinking at a level that is too coarse. */
        ROUNDING,
        /** A limit point was located. */
        TURNS_BACK;

        boolean tellsMoreThan(Kind other) {
            return compareTo(other) > 0;
        }
    }

    private final Kind kind;

    Failure(Kind kind, String reason) {
        super(reason, null, false, false);
        this.kind = kind;
    }

    Failure(Exception cause) {
        this(cause instanceof SingularTangent ? Kind.SINGULAR : Kind.INADMISSIBLE, String.valueOf(cause.getMessage()));
    }

    static Failure otherBranch() {
        return new Failure(Kind.DIVERGED, "the nearest equilibrium beyond it lies on another branch");
    }

    static Failure diverged(List<Iteration> iterations) {
        double least = iterations.stream().mapToDouble(Iteration::error).min().orElse(1);
        return new Failure(
                Kind.DIVERGED,
                "Newton's method did not converge: in " + iterations.size()
                        + " iterations its least relative correction was " + Numbers.withDigits(least, 2));
    }

    static Failure rounding(double level) {
        return new Failure(
                Kind.ROUNDING,
                "rounding leaves a relative error of about " + Numbers.withDigits(level, 1)
                        + ": use a coarser mesh or less extreme moduli, or make the displacement the unknown");
    }

    Kind kind() {
        return kind;
    }
}
