package org.pleat.spec.graph;

import java.util.Locale;

/** What a node of the graph computes. */
public enum Op {
    CONSTANT(0),
    PI(0),
    VARIABLE(0),
    ADD(2),
    MULTIPLY(2),
    NEGATE(1),
    RECIPROCAL(1),
    POW(2),
    SQRT(1),
    EXP(1),
    LOG(1),
    SIN(1),
    COS(1),
    TAN(1),
    ASIN(1),
    ACOS(1),
    ATAN(1),
    SINH(1),
    COSH(1),
    TANH(1),
    ATAN2(2),
    LESS(2),
    LESS_OR_EQUAL(2),
    EQUAL(2),
    AND(2),
    OR(2),
    NOT(1),
    TRUE(0),
    FALSE(0),
    /** The second operand where the first holds, and the third elsewhere. */
    SELECT(3),
    /** The solution of an {@link Equation} between the first two operands. The others are its arguments. */
    ROOT(2);

    private final int arity;

    Op(int arity) {
        this.arity = arity;
    }

    /** The number of operands; for {@link #ROOT}, the least. */
    public int arity() {
        return arity;
    }

    /** Whether the result is true or false instead of a number. */
    public boolean isCondition() {
        return compareTo(LESS) >= 0 && compareTo(FALSE) <= 0;
    }

    /** Whether this is one of the functions that the language and {@link Math} both call {@link #spelling()}. */
    public boolean isNamedFunction() {
        return compareTo(SQRT) >= 0 && compareTo(ATAN2) <= 0;
    }

    public String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }
}
