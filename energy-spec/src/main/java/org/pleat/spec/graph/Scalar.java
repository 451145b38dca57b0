package org.pleat.spec.graph;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node of a {@link Graph}. Equal expressions are the same object. */
public final class Scalar {
    private static final int PARAMETER = 1;
    private static final int POSITION = 2;
    private static final int FIELD = 4;
    private static final int PLACEHOLDER = 8;

    private final Graph graph;
    private final int id;
    private final Op op;
    private final List<Scalar> operands;
    private final @Nullable Object payload;
    private final int dependence;

    Scalar(Graph graph, int id, Op op, List<Scalar> operands, @Nullable Object payload) {
        this.graph = graph;
        this.id = id;
        this.op = op;
        this.operands = operands;
        this.payload = payload;
        int union = payload instanceof Variable variable ? dependenceOf(variable) : 0;
        for (Scalar operand : operands) {
            union |= operand.dependence;
        }
        this.dependence = union;
    }

    private static int dependenceOf(Variable variable) {
        if (variable instanceof Variable.Parameter) {
            return PARAMETER;
        }
        if (variable instanceof Variable.Position) {
            return POSITION;
        }
        return variable instanceof Variable.Jet ? FIELD : PLACEHOLDER;
    }

    public Graph graph() {
        return graph;
    }

    /** The node's rank in order of creation: larger than its operands'. */
    public int id() {
        return id;
    }

    public Op op() {
        return op;
    }

    public List<Scalar> operands() {
        return operands;
    }

    public Scalar operand(int index) {
        return operands.get(index);
    }

    /** The value of a {@link Op#CONSTANT}. */
    public Rational constant() {
        return (Rational) requireNonNull(payload);
    }

    /** The meaning of a {@link Op#VARIABLE}. */
    public Variable variable() {
        return (Variable) requireNonNull(payload);
    }

    /** The equation of a {@link Op#ROOT}. */
    public Equation equation() {
        return (Equation) requireNonNull(payload);
    }

    public boolean isConstant() {
        return op == Op.CONSTANT;
    }

    public boolean isZero() {
        return isConstant() && constant().signum() == 0;
    }

    /** Whether the value depends on parameters at most, and so is the same all over the mesh. */
    public boolean isUniform() {
        return dependence <= PARAMETER;
    }

    public boolean dependsOnPosition() {
        return (dependence & POSITION) != 0;
    }

    public boolean dependsOnFields() {
        return (dependence & FIELD) != 0;
    }

    /** False if this cannot depend on {@code variable}, judging by the kinds of its leaves. */
    public boolean mayDependOn(Scalar variable) {
        return (dependence & variable.dependence) != 0 && id >= variable.id;
    }

    public Scalar plus(Scalar other) {
        return Arithmetic.add(this, other);
    }

    public Scalar minus(Scalar other) {
        return plus(other.negate());
    }

    public Scalar times(Scalar other) {
        return Arithmetic.multiply(this, other);
    }

    public Scalar over(Scalar other) {
        return times(Arithmetic.reciprocal(other));
    }

    public Scalar negate() {
        return Arithmetic.negate(this);
    }

    public Scalar pow(Scalar exponent) {
        return Arithmetic.power(this, exponent);
    }

    /** The same operation on other operands, simplified anew. */
    public Scalar withOperands(List<Scalar> replacements) {
        if (replacements.equals(operands)) {
            return this;
        }
        return op == Op.ROOT ? graph.intern(op, List.copyOf(replacements), payload) : graph.apply(op, replacements);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    /** The id, so that hashed collections of nodes iterate alike in every run. */
    @Override
    public int hashCode() {
        return id;
    }

    @Override
    public String toString() {
        return op == Op.CONSTANT || op == Op.VARIABLE ? String.valueOf(payload) : op.spelling() + "#" + id;
    }
}
