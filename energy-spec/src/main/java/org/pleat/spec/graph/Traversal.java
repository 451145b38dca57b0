package org.pleat.spec.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Walks over graphs without recursion, since a long sum is a deep graph. */
public final class Traversal {
    private Traversal() {}

    /** The roots and all that they are computed from, each once and after its operands. */
    public static List<Scalar> operandsFirst(Collection<Scalar> roots) {
        return operandsFirst(roots, node -> true);
    }

    /** Like {@link #operandsFirst(Collection)}, leaving out the nodes that fail the test and all beyond them. */
    public static List<Scalar> operandsFirst(Collection<Scalar> roots, Predicate<Scalar> include) {
        List<Scalar> order = new ArrayList<>();
        BitSet opened = new BitSet();
        BitSet listed = new BitSet();
        Deque<Scalar> pending = new ArrayDeque<>(roots);
        while (!pending.isEmpty()) {
            Scalar node = pending.peek();
            if (listed.get(node.id()) || !include.test(node)) {
                pending.pop();
            } else if (opened.get(node.id())) {
                listed.set(node.id());
                order.add(pending.pop());
            } else {
                opened.set(node.id());
                for (int i = node.operands().size() - 1; i >= 0; i--) {
                    pending.push(node.operand(i));
                }
            }
        }
        return order;
    }

    /** The {@link Op#VARIABLE} nodes that the roots depend on. */
    public static List<Scalar> variables(Collection<Scalar> roots) {
        return operandsFirst(roots).stream()
                .filter(node -> node.op() == Op.VARIABLE)
                .toList();
    }

    /** The roots with some nodes replaced, all at once. */
    public static List<Scalar> substitute(List<Scalar> roots, Map<Scalar, Scalar> replacements) {
        Map<Scalar, Scalar> image = new HashMap<>(replacements);
        for (Scalar node : operandsFirst(roots, candidate -> !replacements.containsKey(candidate))) {
            List<Scalar> operands = new ArrayList<>();
            node.operands().forEach(operand -> operands.add(image.get(operand)));
            image.put(node, node.withOperands(operands));
        }
        return roots.stream().map(root -> requireNonNull(image.get(root))).toList();
    }
}
