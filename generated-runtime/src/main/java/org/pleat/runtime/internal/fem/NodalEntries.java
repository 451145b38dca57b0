package org.pleat.runtime.internal.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pleat.runtime.kernel.Lagrange;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.kernel.Simplex;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;

/**
 * Numbers the vector that the kernels interpolate. It holds the degrees of freedom, their <em>images</em> on periodic sides,
 * the nodes of the data and of the indicators and, in a model with history, all of that again for the last accepted step.
 * An image is its degree of freedom plus the difference between their rest values.
 */
final class NodalEntries {

    /** For each cell in the schedule's order, the entry of each row of its patch, and then of each known nodal value. */
    final int[] gather;

    final int stride;

    /** The degree of freedom of each image. */
    final int[] imageOf;

    /** The number of entries of the present state. */
    final int present;

    /** Where the images end that are nodes of the mesh. Those of neighbours across periodic sides follow. */
    private final int nodesEnd;

    private final DofMap dofs;
    private final Mesh mesh;
    private final Layout layout;
    private final Simplex geometry;
    private final int dimension;
    private int[] slotOf;
    private int[] cellOf;
    private double[] positions;
    private int count;

    NodalEntries(DofMap dofs, Signature signature) {
        this.dofs = dofs;
        mesh = dofs.mesh();
        layout = dofs.layout();
        dimension = mesh.dimension();
        geometry = new Simplex(dimension);
        stride = layout.patchRows() + layout.knownValues();
        count = dofs.size();
        slotOf = new int[count];
        cellOf = new int[count];
        positions = new double[dimension * count];
        gather = stride == layout.patchRows() && !dofs.keys.joinsAny()
                ? dofs.patchDofs
                : new int[Math.multiplyExact(mesh.cellCount(), stride)];
        List<Integer> images = new ArrayList<>();
        placeUnknowns(images);
        nodesEnd = count;
        if (gather != dofs.patchDofs) {
            listNeighbours(images);
        }
        imageOf = images.stream().mapToInt(i -> i).toArray();
        signature.data().forEach(field -> layout.slots(field).forEach(this::placeKnown));
        signature.cellRegions().forEach(region -> placeKnown(layout.indicator(region)));
        present = count;
        layout.allSlots().forEach(slot -> layout.previous(slot).ifPresent(previous -> listPrevious(slot, previous)));
    }

    /** The entry of one of a cell's nodal values, as {@link Cell#unknowns()} orders them. */
    int of(int cell, int inCell) {
        return gather[place(cell, inCell)];
    }

    /** Copies a cell's share of a vector of entries. */
    void gather(int cell, double[] values, double[] local) {
        int first = place(cell, 0);
        int unknowns = layout.unknowns();
        int beyond = place(cell, unknowns) - first - unknowns;
        for (int i = 0; i < local.length; i++) {
            local[i] = values[gather[first + (i < unknowns ? i : i + beyond)]];
        }
    }

    int[] of(Slot slot) {
        return IntStream.range(0, present)
                .filter(entry -> slotOf[entry] == slot.index() && (entry < nodesEnd || entry >= firstKnown()))
                .toArray();
    }

    int firstKnown() {
        return dofs.size() + imageOf.length;
    }

    /** The degree of freedom behind an entry of an unknown. */
    int dofOf(int entry) {
        return entry < dofs.size() ? entry : imageOf[entry - dofs.size()];
    }

    Slot slotOf(int entry) {
        return layout.allSlots().get(slotOf[entry]);
    }

    /** One of the cells that share an entry. */
    int cellOf(int entry) {
        return cellOf[entry];
    }

    Point nodeOf(int entry) {
        return new Point(
                positions[dimension * entry],
                positions[dimension * entry + 1],
                dimension == 2 ? 0 : positions[dimension * entry + 2],
                dimension);
    }

    private int place(int cell, int inCell) {
        return dofs.schedule.rankOf[cell] * stride
                + inCell
                + (inCell < layout.unknowns() ? 0 : layout.patchRows() - layout.unknowns());
    }

    private void placeUnknowns(List<Integer> images) {
        Map<List<Integer>, Integer> imageAt = new HashMap<>();
        List<double[]> nodes =
                layout.slots().stream().map(slot -> slot.element().nodes()).toList();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            geometry.moveTo(mesh, cell);
            for (Slot slot : layout.slots()) {
                double[] reference = nodes.get(slot.index());
                for (int node = 0; dimension * node < reference.length; node++) {
                    int dof = dofs.dof(cell, slot, node);
                    int local = dofs.patch.ownKeys[dofs.patch.blockOf[slot.firstUnknown() + node]];
                    int key = local == BlockKeys.GLOBAL || !dofs.keys.joinsAny() ? -1 : dofs.keys.inMesh(cell, local);
                    int entry = dofs.keys.joined(key) == key
                            ? dof
                            : imageAt.computeIfAbsent(List.of(dof, key), unused -> {
                                images.add(dof);
                                return count++;
                            });
                    gather[place(cell, slot.firstUnknown() + node)] = entry;
                    describe(entry, slot, cell, geometry.position(reference, node));
                }
            }
        }
    }

    private void listNeighbours(List<Integer> images) {
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int at = dofs.schedule.rankOf[cell] * stride + layout.unknowns();
            for (int facet = 0; facet < layout.cell().facets(); facet++) {
                int edge = mesh.cellEdge(cell, facet);
                for (int row : dofs.rowsInNeighbour(cell, facet)) {
                    int entry = of(dofs.adjacency.neighbourOrSelf(cell, facet), row);
                    if (dofs.adjacency.isPeriodic(edge)) {
                        Point shift = dofs.adjacency.shift(edge);
                        Point node = nodeOf(entry);
                        images.add(entry < dofs.size() ? entry : images.get(entry - dofs.size()));
                        describe(count, slotOf(entry), cell, node.plus(-1, shift));
                        entry = count++;
                    }
                    gather[at++] = entry;
                }
            }
        }
    }

    private void placeKnown(Slot slot) {
        Lagrange element = slot.element();
        double[] reference = element.nodes();
        int[] inEntity =
                IntStream.range(0, slot.nodes()).map(element::placeInEntity).toArray();
        int most = Arrays.stream(inEntity).max().orElseThrow() + 1;
        int[] entryOfNode = new int[most * mesh.entityCount()];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            geometry.moveTo(mesh, cell);
            for (int node = 0; node < inEntity.length; node++) {
                int key = most * mesh.entity(cell, element.entity(node)) + inEntity[node];
                if (entryOfNode[key] == 0) {
                    entryOfNode[key] = count++;
                    describe(entryOfNode[key], slot, cell, geometry.position(reference, node));
                }
                gather[place(cell, slot.firstUnknown() + node)] = entryOfNode[key];
            }
        }
    }

    private void listPrevious(Slot slot, Slot previous) {
        for (int cell = 0, nodes = slot.nodes(); cell < mesh.cellCount(); cell++) {
            for (int node = 0; node < nodes; node++) {
                gather[place(cell, previous.firstUnknown() + node)] = present + of(cell, slot.firstUnknown() + node);
            }
        }
    }

    private void describe(int entry, Slot slot, int cell, Point node) {
        if (entry == slotOf.length) {
            slotOf = Arrays.copyOf(slotOf, 2 * entry);
            cellOf = Arrays.copyOf(cellOf, 2 * entry);
            positions = Arrays.copyOf(positions, 2 * dimension * entry);
        }
        slotOf[entry] = slot.index();
        cellOf[entry] = cell;
        for (int axis = 0; axis < dimension; axis++) {
            positions[dimension * entry + axis] = node.coordinate(axis);
        }
    }
}
