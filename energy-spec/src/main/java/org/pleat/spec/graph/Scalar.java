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
    private static final int KNOWN_FIELD = 16;
    private static final int NORMAL = 32;
    private static final int ACROSS = 64;
    private static final int RATE = 128;
    private static final int PREVIOUS = 256;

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
        if (variable instanceof Variable.Tagged tagged) {
            int inner = dependenceOf(tagged.of());
            boolean known =
                    (tagged.tag() == Variable.Tag.DATA || tagged.tag() == Variable.Tag.PREVIOUS) && inner == FIELD;
            return tagged.tag() == Variable.Tag.RATE ? RATE : (known ? KNOWN_FIELD : inner) | bit(tagged.tag());
        } else if (variable instanceof Variable.Parameter) {
            return PARAMETER;
        } else if (variable instanceof Variable.Position) {
            return POSITION;
        } else if (variable instanceof Variable.Normal) {
            return NORMAL;
        }
        return variable instanceof Variable.Jet ? FIELD : PLACEHOLDER;
    }

    private static int bit(Variable.Tag tag) {
        return switch (tag) {
            case ACROSS -> ACROSS;
            case RATE -> RATE;
            case PREVIOUS -> PREVIOUS;
            case DATA -> KNOWN_FIELD;
        };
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
        return (dependence & ~(PARAMETER | PREVIOUS)) == 0;
    }

    public boolean dependsOnPosition() {
        return (dependence & POSITION) != 0;
    }

    /** Whether it uses a data field, or an earlier value of any field. */
    public boolean dependsOnKnownFields() {
        return (dependence & KNOWN_FIELD) != 0;
    }

    public boolean dependsOnNormal() {
        return (dependence & NORMAL) != 0;
    }

    /** Whether it uses a variable with this tag. */
    public boolean uses(Variable.Tag tag) {
        return tag == Variable.Tag.DATA
                ? Traversal.variables(List.of(this)).stream()
                        .anyMatch(leaf -> leaf.variable().has(tag))
                : (dependence & bit(tag)) != 0;
    }

    /** Whether it uses the present value of an unknown. */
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
