package org.pleat.study.internal.derive;

import org.pleat.templates.typeset.Box;

/** A typeset expression with its precedence, which decides where it needs brackets. */
record Piece(Box box, Binding binding) {
    /** From the loosest to the tightest. */
    enum Binding {
        LOGIC,
        COMPARISON,
        SUM,
        /** Ends in a summation, whose scope would extend over a following factor. */
        OPEN,
        /** Joined by a visible product sign, or an operator such as det without brackets. */
        DOT,
        /** Factors side by side. */
        PRODUCT,
        /** A gradient: ∇a b could be read as ∇(ab). */
        PREFIX,
        /** A fraction, a root or a power, none of which can take a superscript. */
        POWER,
        ATOM;

        /** A row of boxes that binds like this. */
        Piece row(Box... parts) {
            return new Piece(Box.row(parts), this);
        }
    }

    static Piece atom(Box box) {
        return new Piece(box, Binding.ATOM);
    }

    boolean holds(Binding needed) {
        return binding.compareTo(needed) >= 0;
    }

    /** The box, in brackets if its precedence is lower than needed. */
    Box within(Binding needed) {
        return holds(needed) ? box : box.fenced("()");
    }
}
