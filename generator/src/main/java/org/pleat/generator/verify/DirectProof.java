package org.pleat.generator.verify;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.pleat.generator.calculus.DerivativeRule;
import org.pleat.generator.calculus.DirectDerivatives;
import org.pleat.generator.verify.algebra.Budget;
import org.pleat.generator.verify.algebra.Equality;
import org.pleat.generator.verify.algebra.NoProof;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Rational;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;

/** Proves claims about one function against Symja's derivative of that function as a whole. */
final class DirectProof {
    private final DirectDerivatives symja;
    private final List<Scalar> operands;
    private final Set<Scalar> constants;

    /** @throws NoProof if Symja cannot take the function in one piece */
    DirectProof(Scalar function) {
        symja = DirectDerivatives.of(function)
                .orElseThrow(() -> new NoProof("it has branches, or is too large to be written out"));
        operands = new ArrayList<>(symja.operands());
        constants = new HashSet<>(Traversal.operandsFirst(operands));
    }

    void prove(List<Claim> claims, Budget budget) {
        Equality equality = new Equality(operands, constants::contains, budget);
        for (Claim claim : claims) {
            DerivativeRule sum = new DerivativeRule.Constant(Rational.of(0, 1));
            for (Claim.Summand summand : claim.reference()) {
                DerivativeRule derivative = symja.by(summand.variables(), budget.remaining())
                        .orElseThrow(() -> new NoProof("Symja gave no derivative in time"));
                sum = DerivativeRule.of(
                        Op.ADD, sum, DerivativeRule.of(Op.MULTIPLY, operand(summand.weight()), derivative));
            }
            equality.prove(claim.value(), sum);
        }
    }

    private DerivativeRule operand(Scalar node) {
        if (!operands.contains(node)) {
            operands.add(node);
        }
        return new DerivativeRule.Operand(operands.indexOf(node));
    }
}
