package org.pleat.generator.form;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.pleat.generator.calculus.ChainRule;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Rational;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;

/** Builds the condition under which a term is twice differentiable, so that an error can name the term. */
final class Smoothness {
    /** The operations that are finite at points where their derivatives are not. */
    private static final Set<Op> SINGULAR = EnumSet.of(Op.SQRT, Op.POW, Op.ASIN, Op.ACOS, Op.ATAN2);

    private Smoothness() {}

    static Scalar of(Scalar term, ChainRule calculus) {
        Graph graph = term.graph();
        Scalar always = graph.apply(Op.TRUE);
        Map<Scalar, Scalar> smooth = new HashMap<>();
        UnaryOperator<Scalar> at = node -> smooth.getOrDefault(node, always);
        for (Scalar node : Traversal.operandsFirst(List.of(term), n -> n.dependsOnFields() && !n.op().isCondition())) {
            Scalar condition = SINGULAR.contains(node.op()) ? isFinite(secondPartial(node, calculus)) : always;
            for (int k = 0; k < node.operands().size(); k++) {
                Scalar inner = at.apply(node.operand(k));
                if (node.op() == Op.SELECT && k > 0) {
                    Scalar notTaken = k == 1 ? graph.apply(Op.NOT, node.operand(0)) : node.operand(0);
                    inner = graph.apply(Op.OR, notTaken, inner);
                }
                condition = graph.apply(Op.AND, condition, inner);
            }
            smooth.put(node, condition);
        }
        return at.apply(term);
    }

    private static Scalar secondPartial(Scalar node, ChainRule calculus) {
        Scalar argument = node.graph().placeholder("argument");
        List<Scalar> operands = new ArrayList<>(node.operands());
        operands.set(0, argument);
        Scalar second = calculus.derivative(calculus.derivative(node.withOperands(operands), argument), argument);
        return Traversal.substitute(List.of(second), Map.of(argument, node.operand(0)))
                .get(0);
    }

    private static Scalar isFinite(Scalar value) {
        Graph graph = value.graph();
        Scalar huge = graph.constant(Rational.of(new BigDecimal("1e300")));
        return graph.apply(Op.AND, graph.apply(Op.LESS, huge.negate(), value), graph.apply(Op.LESS, value, huge));
    }
}
