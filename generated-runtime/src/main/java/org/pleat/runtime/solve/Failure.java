package org.pleat.runtime.solve;

/** Why a solve ended without an equilibrium. */
final class Failure extends Exception {
    enum Kind {
        /** The tangent at the guess is singular, which no smaller step is likely to cure. */
        SINGULAR,
        /** The iteration went astray. */
        DIVERGED,
        /** The load cannot go on in its direction. */
        TURNS_BACK,
        OTHER
    }

    private final Kind kind;

    Failure(Kind kind, String reason) {
        super(reason, null, false, false);
        this.kind = kind;
    }

    Failure(Exception cause) {
        this(Kind.OTHER, String.valueOf(cause.getMessage()));
    }

    static Failure diverged() {
        return new Failure(Kind.DIVERGED, "Newton's corrections do not shrink");
    }

    Kind kind() {
        return kind;
    }
}
