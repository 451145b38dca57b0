package org.pleat.generator.calculus;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.pleat.spec.graph.Calculus;
import org.pleat.spec.graph.Equation;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;

/** Differentiates the nodes of one graph, by joining the {@link DerivativeRules} of their operations. */
public final class ChainRule implements Calculus {
    private final DerivativeRules rules;

    /** By variable, then by node. */
    private final Map<Scalar, Map<Scalar, Scalar>> derivatives = new HashMap<>();

    private final Map<Scalar, Scalar[]> partials = new HashMap<>();

    public ChainRule(DerivativeRules rules) {
        this.rules = rules;
    }

    /** Works forwards from the variable, which suits many functions of few variables. */
    @Override
    public Scalar derivative(Scalar function, Scalar variable) {
        Graph graph = function.graph();
        Map<Scalar, Scalar> known = derivatives.computeIfAbsent(variable, v -> new HashMap<>(Map.of(v, graph.one())));
        UnaryOperator<Scalar> of = node -> known.getOrDefault(node, graph.zero());
        for (Scalar node : Traversal.operandsFirst(
                List.of(function),
                node -> node.mayDependOn(variable) && !node.op().isCondition() && !known.containsKey(node))) {
            known.put(node, node.op() == Op.SELECT ? chooseBranch(node, of) : sumOverOperands(node, of));
        }
        return of.apply(function);
    }

    /** The non-zero derivatives by all jets. Works backwards from the function, which shares most between them. */
    public Map<Scalar, Scalar> gradient(Scalar function) {
        Map<Scalar, Scalar> adjoints =
                new HashMap<>(Map.of(function, function.graph().one()));
        List<Scalar> nodes = Traversal.operandsFirst(List.of(function), Scalar::dependsOnFields);
        Map<Scalar, Set<Scalar>> jets = jetsBehind(nodes);
        for (int i = nodes.size() - 1; i >= 0; i--) {
            Scalar node = nodes.get(i);
            Scalar adjoint = adjoints.get(node);
            Set<Scalar> behind = requireNonNull(jets.get(node));
            if (node.op() == Op.VARIABLE) {
                continue;
            }
            // A function of one jet is cheaper forwards. Going backwards through a choice would multiply the branch
            // not taken by zero, and so let its NaN through.
            if (adjoint != null && (behind.size() == 1 || node.op() == Op.SELECT)) {
                behind.forEach(jet -> adjoints.merge(jet, adjoint.times(derivative(node, jet)), Scalar::plus));
            } else if (adjoint != null) {
                for (int k = 0; k < node.operands().size(); k++) {
                    if (node.operand(k).dependsOnFields()) {
                        adjoints.merge(node.operand(k), adjoint.times(partial(node, k)), Scalar::plus);
                    }
                }
            }
        }
        adjoints.entrySet()
                .removeIf(entry ->
                        entry.getKey().op() != Op.VARIABLE || entry.getValue().isZero());
        return adjoints;
    }

    /** The derivative of a smooth operation or a root by one of its operands. */
    public Scalar partial(Scalar node, int operand) {
        Scalar[] known = partials.computeIfAbsent(
                node, unused -> new Scalar[node.operands().size()]);
        if (known[operand] == null) {
            known[operand] = node.op() == Op.ROOT ? implicitPartial(node, operand) : explicitPartial(node, operand);
        }
        return known[operand];
    }

    private static Map<Scalar, Set<Scalar>> jetsBehind(List<Scalar> operandsFirst) {
        Map<Scalar, Set<Scalar>> jets = new HashMap<>();
        for (Scalar node : operandsFirst) {
            Set<Scalar> behind = new LinkedHashSet<>(node.op() == Op.VARIABLE ? Set.of(node) : Set.of());
            node.operands().forEach(operand -> behind.addAll(jets.getOrDefault(operand, Set.of())));
            jets.put(node, behind);
        }
        return jets;
    }

    private Scalar explicitPartial(Scalar node, int operand) {
        Graph graph = node.graph();
        Scalar partial = rules.partial(node.op(), operand).instantiate(graph, node.operands());
        if (node.op() == Op.POW && operand == 0) {
            // a^0 is constant even at a = 0, where the general formula gives 0 × ∞.
            return graph.apply(Op.SELECT, graph.apply(Op.EQUAL, node.operand(1), graph.zero()), graph.zero(), partial);
        }
        return partial;
    }

    /** The implicit function theorem. The bounds only say which root is meant, and do not move it. */
    private Scalar implicitPartial(Scalar root, int operand) {
        int bounds = Op.ROOT.arity();
        if (operand < bounds) {
            return root.graph().zero();
        }
        Equation equation = root.equation();
        Scalar slope = derivative(equation.residual(), equation.arguments().get(operand - bounds))
                .over(derivative(equation.residual(), equation.unknown()))
                .negate();
        Map<Scalar, Scalar> values = new HashMap<>(Map.of(equation.unknown(), root));
        for (int i = 0; i < equation.arguments().size(); i++) {
            values.put(equation.arguments().get(i), root.operand(bounds + i));
        }
        return Traversal.substitute(List.of(slope), values).get(0);
    }

    private static Scalar chooseBranch(Scalar choice, UnaryOperator<Scalar> derivativeOf) {
        return choice.graph()
                .apply(
                        Op.SELECT,
                        choice.operand(0),
                        derivativeOf.apply(choice.operand(1)),
                        derivativeOf.apply(choice.operand(2)));
    }

    private Scalar sumOverOperands(Scalar node, UnaryOperator<Scalar> derivativeOf) {
        Scalar sum = node.graph().zero();
        for (int k = 0; k < node.operands().size(); k++) {
            Scalar inner = derivativeOf.apply(node.operand(k));
            if (!inner.isZero()) {
                sum = sum.plus(partial(node, k).times(inner));
            }
        }
        return sum;
    }
}
