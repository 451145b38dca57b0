package org.pleat.generator.tree;

import java.util.List;
import org.pleat.spec.graph.Op;

/** An expression: a real number or a condition, in each lane. */
public sealed interface Value {
    /** What can be assigned to. */
    sealed interface Place extends Value {}

    /** A number that is known when the code is written. */
    record Literal(double number) implements Value {
        public static final Value ZERO = new Literal(0);
        public static final Value ONE = new Literal(1);
    }

    /** A variable of one procedure. */
    record Local(String name, boolean condition) implements Place {
        public Local(String name) {
            this(name, false);
        }
    }

    /** An entry of an array. */
    record Entry(Array array, Index index) implements Place {}

    /** The operators of two operands. */
    enum Operator {
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        LESS,
        LESS_OR_EQUAL,
        EQUAL,
        AND,
        OR
    }

    /** {@code left operator right}. */
    record Binary(Operator operator, Value left, Value right) implements Value {}

    /** The negative of a number. */
    record Negation(Value operand) implements Value {}

    /** The magnitude of a number. */
    record Abs(Value operand) implements Value {}

    /** The opposite of a condition. */
    record Not(Value operand) implements Value {}

    /** A choice. Both sides may be computed, and the one not taken has no effect, even if it is NaN. */
    record Select(Value condition, Value then, Value otherwise) implements Value {}

    /** A power, or one of the {@linkplain Op#isNamedFunction() elementary functions}. */
    record Call(Op function, List<Value> arguments) implements Value {}

    /** Where an equation's residual vanishes between two bounds. It reads the unknown from slot 0, and writes slot 1. */
    record Root(Procedure equation, Array slots, Value low, Value high) implements Value {}

    /** The sum, from left to right; zero if there are no terms. */
    static Value sum(List<? extends Value> terms) {
        Value sum = Literal.ZERO;
        for (Value term : terms) {
            sum = sum.plus(term);
        }
        return sum;
    }

    default Value plus(Value other) {
        if (equals(Literal.ZERO)) {
            return other;
        }
        return other instanceof Negation negative ? minus(negative.operand) : new Binary(Operator.ADD, this, other);
    }

    default Value minus(Value other) {
        return new Binary(Operator.SUBTRACT, this, other);
    }

    default Value times(Value other) {
        return equals(Literal.ONE)
                ? other
                : other.equals(Literal.ONE) ? this : new Binary(Operator.MULTIPLY, this, other);
    }

    default Value over(Value other) {
        return new Binary(Operator.DIVIDE, this, other);
    }

    default List<Value> operands() {
        if (this instanceof Binary binary) {
            return List.of(binary.left, binary.right);
        } else if (this instanceof Negation negation) {
            return List.of(negation.operand);
        } else if (this instanceof Abs abs) {
            return List.of(abs.operand);
        } else if (this instanceof Not not) {
            return List.of(not.operand);
        } else if (this instanceof Select select) {
            return List.of(select.condition, select.then, select.otherwise);
        } else if (this instanceof Root root) {
            return List.of(root.low, root.high);
        }
        return this instanceof Call call ? call.arguments : List.of();
    }

    /** Floating-point operations. A sign is free, and a function or a root counts as one. */
    default int operations() {
        int count = operands().isEmpty() || this instanceof Negation ? 0 : 1;
        for (Value operand : operands()) {
            count += operand.operations();
        }
        return count;
    }
}
