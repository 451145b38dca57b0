package org.pleat.generator.verify;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.generator.calculus.DerivativeRule;
import org.pleat.generator.calculus.Symja;
import org.pleat.generator.verify.algebra.Budget;
import org.pleat.generator.verify.algebra.Equality;
import org.pleat.generator.verify.algebra.NoProof;
import org.pleat.spec.graph.Calculus;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;

/**
 * Proves claims about a function of any size, by induction over its operations. The generator proposes the derivative
 * of each node, and that is proved to be what Symja gives for the one operation, given the derivatives of its operands.
 */
final class StepwiseProof {
    private final Calculus proposals;
    private final Map<Op, DerivativeRule> totalDerivatives = new EnumMap<>(Op.class);
    private final Set<List<Scalar>> provedSteps = new HashSet<>();

    /** By function and variables. Going on from an emitted derivative keeps the next claim close to its proposal. */
    private final Map<List<Object>, Scalar> emitted = new HashMap<>();

    StepwiseProof(Calculus proposals) {
        this.proposals = proposals;
    }

    void prove(Claim claim, Budget budget) {
        Scalar sum = claim.value().graph().zero();
        for (Claim.Summand summand : claim.reference()) {
            sum = sum.plus(summand.weight().times(derivative(claim.function(), summand.variables(), budget)));
        }
        Equality.prove(claim.value(), sum, budget);
        accept(claim);
    }

    /** Takes note of a claim that has been proved. */
    void accept(Claim claim) {
        Claim.Summand first = claim.reference().get(0);
        if (claim.reference().size() == 1
                && first.weight().equals(claim.value().graph().one())) {
            emitted.put(List.of(claim.function(), first.variables()), claim.value());
        }
    }

    private Scalar derivative(Scalar function, List<Scalar> variables, Budget budget) {
        Scalar known = variables.isEmpty() ? function : emitted.get(List.of(function, variables));
        if (known != null) {
            return known;
        }
        Scalar lower = derivative(function, variables.subList(0, variables.size() - 1), budget);
        Scalar variable = variables.get(variables.size() - 1);
        for (Scalar node : Traversal.operandsFirst(
                List.of(lower), n -> !n.op().isCondition() && !provedSteps.contains(List.of(n, variable)))) {
            proveStep(node, variable, budget);
            provedSteps.add(List.of(node, variable));
        }
        return proposals.derivative(lower, variable);
    }

    private void proveStep(Scalar node, Scalar variable, Budget budget) {
        Graph graph = node.graph();
        Scalar proposal = proposals.derivative(node, variable);
        List<Scalar> inner = node.operands().stream()
                .map(operand -> operand.op().isCondition() ? graph.zero() : proposals.derivative(operand, variable))
                .toList();
        if (inner.stream().allMatch(Scalar::isZero)) {
            Equality.prove(proposal, node.equals(variable) ? graph.one() : graph.zero(), budget);
        } else if (node.op() == Op.SELECT) {
            Equality.prove(proposal, graph.apply(Op.SELECT, node.operand(0), inner.get(1), inner.get(2)), budget);
        } else if (node.op() == Op.ROOT) {
            throw new NoProof("it differentiates the root of an equation");
        } else {
            List<Scalar> operands =
                    Stream.concat(node.operands().stream(), inner.stream()).toList();
            Equality.proveStep(
                    proposal,
                    totalDerivatives.computeIfAbsent(node.op(), StepwiseProof::totalDerivative),
                    operands,
                    budget);
        }
    }

    /** A formula in an operation's operands, followed by their derivatives. */
    private static DerivativeRule totalDerivative(Op op) {
        return IntStream.range(0, op.arity())
                .mapToObj(k -> DerivativeRule.of(
                        Op.MULTIPLY, Symja.derivativeOf(op, k), new DerivativeRule.Operand(op.arity() + k)))
                .reduce((a, b) -> DerivativeRule.of(Op.ADD, a, b))
                .orElseThrow();
    }
}
