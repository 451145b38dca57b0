package org.pleat.generator.verify.algebra;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.pleat.generator.calculus.DerivativeRule;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;

/** Graph nodes and Symja's formulas as polynomials, in one case of the choices that they contain. */
final class NormalForms {
    /** A choice was met whose condition the case leaves open. */
    static final class OpenChoice extends RuntimeException {
        final transient Scalar condition;

        OpenChoice(Scalar condition) {
            super(null, null, false, false);
            this.condition = condition;
        }
    }

    private final Atoms atoms;
    private final Functions functions;
    private final Predicate<Scalar> shared;
    private final Map<Scalar, Boolean> decided;
    private final Map<Scalar, Polynomial> expanded = new HashMap<>();
    private final IdentityHashMap<DerivativeRule, Polynomial> formulas = new IdentityHashMap<>();

    /** @param shared the nodes that both sides of a claim use, which are likely to cancel without being opened */
    NormalForms(Budget budget, Predicate<Scalar> shared, Map<Scalar, Boolean> decided) {
        atoms = new Atoms(budget);
        functions = new Functions(atoms, budget);
        this.shared = shared;
        this.decided = decided;
    }

    /** The operands must be the same in every call. */
    boolean provesEqual(Scalar node, DerivativeRule formula, List<Scalar> operands) {
        return atoms.vanishes(of(node).minus(of(formula, operands)));
    }

    private Polynomial of(DerivativeRule formula, List<Scalar> operands) {
        Polynomial known = formulas.get(formula);
        if (known == null) {
            if (formula instanceof DerivativeRule.Apply call) {
                known = functions.apply(
                        call.op(),
                        call.parts().stream().map(part -> of(part, operands)).toList());
            } else {
                known = formula instanceof DerivativeRule.Operand operand
                        ? of(operands.get(operand.index()))
                        : Polynomial.of(((DerivativeRule.Constant) formula).value());
            }
            formulas.put(formula, known);
        }
        return known;
    }

    private Polynomial of(Scalar node) {
        return shared.test(node) && (node.op() == Op.ADD || node.op() == Op.SELECT)
                ? Functions.atom(atoms.defined(node, Atoms.Kind.SHARED, node.id(), () -> expand(node)))
                : expand(node);
    }

    private Polynomial expand(Scalar node) {
        Polynomial known = expanded.get(node);
        if (known == null) {
            known = switch (node.op()) {
                case CONSTANT -> Polynomial.of(node.constant());
                case VARIABLE, ROOT -> Functions.atom(atoms.free(node));
                case SELECT -> of(branchOf(node));
                default ->
                    functions.apply(
                            node.op(), node.operands().stream().map(this::of).toList());
            };
            expanded.put(node, known);
        }
        return known;
    }

    private Scalar branchOf(Scalar choice) {
        if (onlyGuardsAProduct(choice)) {
            return choice.operand(2);
        }
        Boolean holds = decided.get(choice.operand(0));
        if (holds == null) {
            throw new OpenChoice(choice.operand(0));
        }
        return choice.operand(holds ? 1 : 2);
    }

    /** Whether this is {@code if(p == 0, 0, p * rest)}, which equals its last branch wherever that is defined. */
    private static boolean onlyGuardsAProduct(Scalar choice) {
        Scalar condition = choice.operand(0);
        return condition.op() == Op.EQUAL
                && condition.operand(1).isZero()
                && choice.operand(1).isZero()
                && factorsOf(choice.operand(2)).containsAll(factorsOf(condition.operand(0)));
    }

    private static Set<Scalar> factorsOf(Scalar product) {
        Set<Scalar> factors = new HashSet<>();
        if (product.op() == Op.MULTIPLY || product.op() == Op.NEGATE) {
            product.operands().forEach(operand -> factors.addAll(factorsOf(operand)));
        } else if (!product.isConstant()) {
            factors.add(product);
        }
        return factors;
    }
}
