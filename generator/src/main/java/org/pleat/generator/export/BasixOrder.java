package org.pleat.generator.export;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pleat.runtime.kernel.Lagrange;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.model.Field;

/** How Basix and DOLFINx number the degrees of freedom of a cell. */
public record BasixOrder(Layout layout) {
    /** For each of a cell's degrees of freedom, its place in DOLFINx: by field, then node, then component. */
    public List<Integer> places() {
        return layout.slots().stream()
                .flatMap(slot -> IntStream.range(0, slot.nodes()).mapToObj(node -> place(slot, node)))
                .toList();
    }

    int place(Layout.Slot slot, int node) {
        Field field = slot.component().field();
        return layout.firstSlot(field).firstUnknown()
                + nodes(slot.element()).indexOf(node) * field.size()
                + slot.component().firstComponent();
    }

    /** An element's nodes as Basix lists them: the vertices, and then edges and faces in descending order of their vertices. */
    static List<Integer> nodes(Lagrange element) {
        Function<Integer, int[]> support = node -> IntStream.rangeClosed(0, element.dimension())
                .filter(vertex -> lattice(element, node).get(vertex) > 0)
                .toArray();
        return IntStream.range(0, element.nodeCount())
                .boxed()
                .sorted(Comparator.comparing((Integer node) -> support.apply(node).length)
                        .thenComparing(support, (a, b) -> a.length == 1 ? Arrays.compare(a, b) : Arrays.compare(b, a))
                        .thenComparing(node -> -lattice(element, node).get(support.apply(node)[0])))
                .toList();
    }

    /** A node's barycentric coordinates, times the degree. */
    static List<Integer> lattice(Lagrange element, int node) {
        return IntStream.rangeClosed(0, element.dimension())
                .mapToObj(vertex -> (int) Math.round(element.degree() * element.barycentric(node, vertex)))
                .toList();
    }
}
