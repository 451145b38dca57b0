package org.pleat.generator.element;

import java.util.Map;
import java.util.Objects;
import org.pleat.generator.tree.Value;
import org.pleat.spec.graph.Scalar;

/** Where a {@link Routine} finds the nodes that it does not compute. */
interface Leaves {
    /** The entry that holds a leaf, and a name for it. A condition is held as 1 or 0. */
    record Leaf(Value entry, String name) {}

    /** Just these. */
    static Leaves of(Map<Scalar, Leaf> leaves) {
        return new Leaves() {
            @Override
            public boolean contains(Scalar node) {
                return leaves.containsKey(node);
            }

            @Override
            public Leaf find(Scalar node) {
                return Objects.requireNonNull(leaves.get(node));
            }
        };
    }

    boolean contains(Scalar node);

    Leaf find(Scalar node);
}
