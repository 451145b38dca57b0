package org.pleat.generator.form;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.model.Field;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Rational;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;

/**
 * The size m of the terms that cancel in an expression: Wilkinson's running error bound, over the unit roundoff.
 *
 * <pre>
 * m(L u) = U Σ |L φᵢ|    m(a + b) = m(a) + m(b)    m(a b) = |a| m(b) + |b| m(a)    m(f(a)) = |f′(a)| m(a) + |f(a)|
 * </pre>
 *
 * Here U is the size of the field u. What depends on no field counts with its magnitude in a sum, and as exact in a product.
 */
public final class Magnitudes {
    private final WeakForm form;
    private final Graph graph;
    private final Map<Scalar, Scalar> known = new HashMap<>();

    public Magnitudes(WeakForm form) {
        this.form = form;
        graph = form.model().graph();
    }

    /** The variable U. No name in a model has a space. */
    public static Scalar sizeOf(Field field, Graph graph) {
        return graph.variable(new Variable.Parameter("the size of " + field.name(), 0));
    }

    static Scalar abs(Scalar value) {
        Scalar a = value.op() == Op.NEGATE ? value.operand(0) : value;
        Graph graph = a.graph();
        return graph.apply(Op.SELECT, graph.apply(Op.LESS, a, graph.zero()), a.negate(), a);
    }

    public Scalar of(Scalar value) {
        for (Scalar node : Traversal.operandsFirst(List.of(value), n -> !n.isUniform() && !known.containsKey(n))) {
            boolean unknown = node.op() == Op.VARIABLE
                    && !node.dependsOnKnownFields()
                    && form.inputs().of(node) instanceof Input.Operator;
            if (!node.op().isCondition() && (unknown || node.operands().stream().anyMatch(known::containsKey))) {
                known.put(node, bound(node));
            }
        }
        return inSum(value);
    }

    private Scalar bound(Scalar node) {
        return switch (node.op()) {
            case VARIABLE -> {
                Input.Operator operator = (Input.Operator) form.inputs().of(node);
                Field field = operator.slot().component().field();
                Layout.Slot first = form.layout().firstSlot(field);
                // All of a field's components share the sum.
                Input.Operator shared = operator instanceof Jet jet
                        ? new Jet(first, jet.derivative(), jet.side())
                        : new Input.SlopeJump(first);
                yield sizeOf(field, graph).times(form.inputs().variable(new Input.Magnitude(shared)));
            }
            case NEGATE -> inSum(node.operand(0));
            case ADD -> inSum(node.operand(0)).plus(inSum(node.operand(1)));
            case SELECT -> graph.apply(Op.SELECT, node.operand(0), inSum(node.operand(1)), inSum(node.operand(2)));
            case MULTIPLY -> propagated(node);
            default -> {
                // Where a function has no derivative, as a root at 0, its own size is all that is left.
                Scalar propagated = propagated(node);
                Scalar finite = graph.apply(Op.LESS, propagated, graph.constant(Rational.of(new BigDecimal("1e300"))));
                yield graph.apply(Op.SELECT, finite, propagated, graph.zero()).plus(abs(node));
            }
        };
    }

    private Scalar propagated(Scalar node) {
        Scalar sum = graph.zero();
        for (int k = 0; k < node.operands().size(); k++) {
            Scalar inner = known.get(node.operand(k));
            if (inner != null) {
                sum = sum.plus(abs(form.calculus().partial(node, k)).times(inner));
            }
        }
        return sum;
    }

    private Scalar inSum(Scalar node) {
        Scalar bound = known.get(node);
        return bound != null ? bound : abs(node);
    }
}
