package org.pleat.generator.explain;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;

/** Symja's derivatives of the scalar operations, as expressions in their operands. */
final class ScalarRules {
    private ScalarRules() {}

    /** The operation of the graph that a built-in function is, if it is one. */
    static Optional<Op> operation(Expression call) {
        return Arrays.stream(Op.values())
                .filter(op -> op.isNamedFunction() && call.is(op.spelling()))
                .findFirst();
    }

    static Expression partial(Values values, Op op, List<Expression> operands, int by) {
        List<Scalar> standIns = List.of(values.placeholder("first"), values.placeholder("second"));
        Tensor function = Tensor.of(standIns.get(0).graph().apply(op, standIns.subList(0, op.arity())));
        Scalar rule = values.derivative(function, Tensor.of(standIns.get(by))).scalar();
        // The power rule comes with a guard for 0^0, which a reader does not need.
        return written(rule.op() == Op.SELECT ? rule.operand(2) : rule, leaf -> operands.get(standIns.indexOf(leaf)));
    }

    /** Whether {@link #written} can write a node. */
    static boolean isWritable(Scalar node) {
        return node.op() != Op.SELECT && node.op() != Op.ROOT && !node.op().isCondition();
    }

    /** A small graph as an expression, given those of its variables. */
    static Expression written(Scalar node, Function<Scalar, Expression> variables) {
        List<Expression> parts = node.operands().stream()
                .map(operand -> written(operand, variables))
                .toList();
        return switch (node.op()) {
            case CONSTANT -> Monomial.of(node.constant()).written();
            case PI -> Verbatim.leaf(Expression.Kind.NAME, "pi", Verbatim.SCALAR, false);
            case VARIABLE -> variables.apply(node);
            case ADD -> Sums.add(parts);
            case MULTIPLY -> Algebra.times(parts.get(0), parts.get(1));
            case NEGATE -> Sums.add(List.of(Verbatim.negate(parts.get(0))));
            case RECIPROCAL ->
                Monomial.power(parts.get(0), Monomial.UNITY.negate()).written();
            case POW -> Monomial.of(Verbatim.power(parts.get(0), parts.get(1))).written();
            default -> Verbatim.builtIn(node.op().spelling(), parts.toArray(Expression[]::new));
        };
    }
}
