package org.pleat.spec.model;

import java.util.OptionalInt;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Span;

/** An evaluated expression that remembers how it was written, so that a wrong shape can be pointed at. */
record Operand(Tensor value, Span span) {
    private static final int LONGEST_QUOTE = 40;

    /** The value, which must not be a condition. */
    Tensor numbers() {
        if (value.isCondition()) {
            throw mismatch("a number").help("if(condition, a, b) turns a condition into a number");
        }
        return value;
    }

    Scalar scalar() {
        if (numbers().rank() != 0) {
            throw mismatch("a scalar").help("inner, norm, trace and det make scalars of tensors");
        }
        return value.scalar();
    }

    Scalar condition() {
        if (!value.isCondition()) {
            throw mismatch("a condition such as a < b");
        }
        return value.scalar();
    }

    /** The value, which must be known before any parameter is. */
    int wholeNumber() {
        Scalar number = scalar();
        OptionalInt whole = number.isConstant() ? number.constant().asInt() : OptionalInt.empty();
        return whole.orElseThrow(() -> new InputException(span, "expected a fixed whole number"));
    }

    Tensor matrix() {
        if (numbers().rank() != 2) {
            throw mismatch("a matrix");
        }
        return value;
    }

    Tensor squareMatrix() {
        if (numbers().rank() != 2 || !value.shape().get(0).equals(value.shape().get(1))) {
            throw mismatch("a square matrix");
        }
        return value;
    }

    InputException mismatch(String wanted) {
        return new InputException(span, "expected " + wanted + ", but " + describe());
    }

    /** Such as "'F' is a 3×2 matrix". */
    String describe() {
        String text = span.compactText();
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text) + "' is "
                + value.describe();
    }

    /** The error for two operands that do not go together. */
    static InputException clash(Span place, String action, Operand a, Operand b) {
        return new InputException(place, "cannot " + action + ": " + a.describe() + " and " + b.describe());
    }
}
