package org.pleat.generator.verify.algebra;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.pleat.generator.calculus.DerivativeRule;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;

/**
 * Proves that nodes equal formulas in fixed operands, wherever both are defined. A choice between branches is proved
 * case by case.
 */
public final class Equality {
    private static final int MAX_OPEN_CHOICES = 10;
    private static final int SHORT = 30;

    private final List<Scalar> operands;
    private final Predicate<Scalar> shared;
    private final Budget budget;
    private final Map<Map<Scalar, Boolean>, NormalForms> cases = new HashMap<>();

    /** @param shared the nodes to leave unopened for as long as possible */
    public Equality(List<Scalar> operands, Predicate<Scalar> shared, Budget budget) {
        this.operands = operands;
        this.shared = shared;
        this.budget = budget;
    }

    /** Proves two nodes equal: first with what they have in common left unopened, then with everything multiplied out. */
    public static void prove(Scalar left, Scalar right, Budget budget) {
        if (left.equals(right)) {
            return;
        }
        Set<Scalar> common = new HashSet<>(Traversal.operandsFirst(List.of(left)));
        common.retainAll(new HashSet<>(Traversal.operandsFirst(List.of(right))));
        try {
            new Equality(List.of(right), common::contains, budget).prove(left, new DerivativeRule.Operand(0));
        } catch (NoProof e) {
            new Equality(List.of(right), node -> false, budget).prove(left, new DerivativeRule.Operand(0));
        }
    }

    /**
     * Proves that a node is a small formula in some operands. The outermost sums and choices in those stay unopened, but for short ones in the
     * parameters, which would hide that two exponents are equal.
     */
    public static void proveStep(Scalar node, DerivativeRule formula, List<Scalar> operands, Budget budget) {
        Predicate<Scalar> closed = part -> (part.op() == Op.ADD || part.op() == Op.SELECT)
                && !(part.isUniform() && Traversal.operandsFirst(List.of(part)).size() <= SHORT);
        Set<Scalar> outermost = new HashSet<>(operands);
        Traversal.operandsFirst(operands, closed.negate()).forEach(part -> outermost.addAll(part.operands()));
        outermost.removeIf(closed.negate());
        new Equality(operands, outermost::contains, budget).prove(node, formula);
    }

    /** Returns if the node equals the formula, and otherwise throws {@link NoProof}. */
    public void prove(Scalar node, DerivativeRule formula) {
        try {
            prove(node, formula, Map.of());
        } catch (StackOverflowError e) {
            throw new NoProof("it is nested too deeply for a proof");
        }
    }

    private void prove(Scalar node, DerivativeRule formula, Map<Scalar, Boolean> decided) {
        try {
            NormalForms forms = cases.computeIfAbsent(decided, unused -> new NormalForms(budget, shared, decided));
            if (!forms.provesEqual(node, formula, operands)) {
                throw new NoProof("no proof was found");
            }
        } catch (NormalForms.OpenChoice open) {
            if (decided.size() == MAX_OPEN_CHOICES) {
                throw new NoProof("it has too many cases for a proof");
            }
            for (boolean holds : new boolean[] {true, false}) {
                Map<Scalar, Boolean> further = new HashMap<>(decided);
                further.put(open.condition, holds);
                prove(node, formula, further);
            }
        }
    }
}
