package org.pleat.generator.emit;

import static java.util.stream.Collectors.joining;

import java.util.Optional;
import java.util.function.Function;
import org.pleat.spec.graph.Equation;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;

/** Writes graph nodes as Java expressions, with no more brackets than keep the order of operations. */
final class Expressions {
    private static final int CHOICE = 0;
    private static final int OR = 1;
    private static final int AND = 2;
    private static final int COMPARISON = 3;
    private static final int SUM = 4;
    private static final int PRODUCT = 5;
    private static final int SIGN = 6;
    private static final int ATOM = 7;

    private record Code(String text, int precedence) {
        String atLeast(int wanted) {
            return precedence >= wanted ? text : "(" + text + ")";
        }
    }

    private final Function<Scalar, Optional<String>> names;
    private final Function<Equation, String> solvers;

    /**
     * @param names the variable that holds a node, if one does
     * @param solvers the method that solves an equation
     */
    Expressions(Function<Scalar, Optional<String>> names, Function<Equation, String> solvers) {
        this.names = names;
        this.solvers = solvers;
    }

    /** How a node is computed, even if it has a name. */
    String definition(Scalar node) {
        return compute(node).text();
    }

    String use(Scalar node) {
        return refer(node).text();
    }

    /** {@code factor * node}. */
    String scaled(String factor, Scalar node) {
        return factor + " * " + refer(node).atLeast(SIGN);
    }

    private Code refer(Scalar node) {
        return names.apply(node).map(name -> new Code(name, ATOM)).orElseGet(() -> compute(node));
    }

    private Code compute(Scalar node) {
        return switch (node.op()) {
            case CONSTANT ->
                new Code(
                        JavaText.literal(node.constant().doubleValue()),
                        node.constant().signum() < 0 ? SIGN : ATOM);
            case PI -> new Code("Math.PI", ATOM);
            case TRUE, FALSE -> new Code(node.op().spelling(), ATOM);
            case ADD -> sum(node.operand(0), node.operand(1));
            case MULTIPLY -> product(node.operand(0), node.operand(1));
            case NEGATE -> new Code("-" + refer(node.operand(0)).atLeast(ATOM), SIGN);
            case NOT -> new Code("!" + refer(node.operand(0)).atLeast(ATOM), SIGN);
            case RECIPROCAL -> infix(new Code("1.0", ATOM), "/", refer(node.operand(0)), PRODUCT);
            case LESS -> binary(node, "<", COMPARISON);
            case LESS_OR_EQUAL -> binary(node, "<=", COMPARISON);
            case EQUAL -> binary(node, "==", COMPARISON);
            case AND -> binary(node, "&&", AND);
            case OR -> binary(node, "||", OR);
            case SELECT ->
                new Code(
                        refer(node.operand(0)).atLeast(OR) + " ? "
                                + refer(node.operand(1)).atLeast(OR) + " : "
                                + refer(node.operand(2)).atLeast(OR),
                        CHOICE);
            case ROOT -> call(solvers.apply(node.equation()), node);
            case VARIABLE -> throw new IllegalArgumentException("no name was given to " + node);
            default -> call("Math." + node.op().spelling(), node);
        };
    }

    private Code sum(Scalar a, Scalar b) {
        if (isInline(b, Op.NEGATE)) {
            return infix(refer(a), "-", refer(b.operand(0)), SUM);
        }
        return b.isConstant() && b.constant().signum() < 0
                ? infix(refer(a), "-", refer(b.negate()), SUM)
                : commutative(a, "+", b, SUM);
    }

    private Code product(Scalar a, Scalar b) {
        if (isInline(b, Op.RECIPROCAL)) {
            return infix(refer(a), "/", refer(b.operand(0)), PRODUCT);
        }
        return isInline(a, Op.RECIPROCAL) ? product(b, a) : commutative(a, "*", b, PRODUCT);
    }

    /** Swapping two operands changes no bit, and can save a pair of brackets. */
    private Code commutative(Scalar a, String operator, Scalar b, int precedence) {
        Code left = refer(a);
        Code right = refer(b);
        return right.precedence() == precedence && left.precedence() != precedence
                ? infix(right, operator, left, precedence)
                : infix(left, operator, right, precedence);
    }

    private Code binary(Scalar node, String operator, int precedence) {
        return infix(refer(node.operand(0)), operator, refer(node.operand(1)), precedence);
    }

    private Code call(String method, Scalar node) {
        return new Code(method + "(" + node.operands().stream().map(this::use).collect(joining(", ")) + ")", ATOM);
    }

    private boolean isInline(Scalar node, Op op) {
        return node.op() == op && names.apply(node).isEmpty();
    }

    private static Code infix(Code left, String operator, Code right, int precedence) {
        return new Code(left.atLeast(precedence) + " " + operator + " " + right.atLeast(precedence + 1), precedence);
    }
}
