package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.Lagrange;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.kernel.Triangle;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;

/** Numbers the degrees of freedom of all fields on a mesh. Checkpoints depend on this numbering. Immutable. */
public final class DofMap {
    final CellSchedule schedule;
    final Patch patch;

    /** The first degree of freedom of each block, and the total at the end. */
    final int[] firstDof;

    /** For each cell in the schedule's order, the global block of each of its patch's. */
    final int[] patchBlocks;

    /** For each cell in the schedule's order, the degree of freedom of each row of its patch. */
    final int[] patchDofs;

    private final Mesh mesh;
    private final Layout layout;
    private final int rows;
    private final int[] slotOf;
    private final int[] cellOf;
    private final double[] nodeX;
    private final double[] nodeY;

    public DofMap(Mesh mesh, Signature signature) {
        this.mesh = mesh;
        layout = new Layout(signature.fields(), signature.quadrature());
        rows = layout.patchRows();
        schedule = new CellSchedule(mesh);
        patch = new Patch(layout);
        patchBlocks = new int[Math.multiplyExact(mesh.cellCount(), patch.blocks)];
        patchDofs = new int[Math.multiplyExact(mesh.cellCount(), rows)];
        firstDof = numberOwnBlocks();
        slotOf = new int[size()];
        cellOf = new int[size()];
        nodeX = new double[size()];
        nodeY = new double[size()];
        double[][] nodes = layout.slots().stream()
                .map(slot -> new Lagrange(slot.degree()).nodes())
                .toArray(double[][]::new);
        int[][] rowsOfNeighbour = new int[layout.cell().facets()][];
        Arrays.setAll(rowsOfNeighbour, this::rowsOff);
        Triangle geometry = new Triangle();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            listNeighbours(cell, rowsOfNeighbour);
            geometry.moveTo(mesh, cell);
            placeNodes(cell, geometry, nodes);
        }
    }

    public Mesh mesh() {
        return mesh;
    }

    public Layout layout() {
        return layout;
    }

    /** The number of degrees of freedom. */
    public int size() {
        return firstDof[blocks()];
    }

    int blocks() {
        return firstDof.length - 1;
    }

    /** The degree of freedom of a component at one of a cell's nodes. */
    public int dof(int cell, Slot slot, int node) {
        return patchDofs[schedule.rankOf[cell] * rows + slot.firstUnknown() + node];
    }

    /** The degrees of freedom of a component on an edge, its ends included. */
    public int[] dofsOn(int edge, Slot slot) {
        int cell = mesh.edgeCell(edge);
        int[] nodes = new Lagrange(slot.degree()).nodesOn(mesh.localFacet(cell, edge));
        Arrays.setAll(nodes, i -> dof(cell, slot, nodes[i]));
        return nodes;
    }

    /** The component that a degree of freedom belongs to. */
    public Slot slotOf(int dof) {
        return layout.slots().get(slotOf[dof]);
    }

    /** One of the cells that share a degree of freedom. */
    int cellOf(int dof) {
        return cellOf[dof];
    }

    /** The position of a degree of freedom's node. */
    public Point nodeOf(int dof) {
        return new Point(nodeX[dof], nodeY[dof]);
    }

    /** Moves {@code target} to a cell, and gives it the cell's share of {@code values}. */
    public void load(int cell, double[] values, Cell target) {
        target.moveTo(mesh, cell);
        double[] local = target.unknowns();
        for (int i = 0, first = schedule.rankOf[cell] * rows; i < local.length; i++) {
            local[i] = values[patchDofs[first + i]];
        }
    }

    /** Numbers the blocks as the schedule first meets them, so that a chunk's degrees of freedom are close in memory. */
    private int[] numberOwnBlocks() {
        int[] blockOfEntity = new int[mesh.entityCount()];
        Arrays.fill(blockOfEntity, -1);
        int[] first = new int[blockOfEntity.length + 1];
        int blocks = 0;
        for (int rank = 0; rank < mesh.cellCount(); rank++) {
            for (int own = 0; own < patch.ownBlocks(); own++) {
                int entity = mesh.entity(schedule.order[rank], patch.ownEntities[own]);
                int[] columns = patch.columnsOf[own];
                if (blockOfEntity[entity] < 0) {
                    first[blocks + 1] = first[blocks] + columns.length;
                    blockOfEntity[entity] = blocks++;
                }
                patchBlocks[rank * patch.blocks + own] = blockOfEntity[entity];
                for (int k = 0; k < columns.length; k++) {
                    patchDofs[rank * rows + columns[k]] = first[blockOfEntity[entity]] + k;
                }
            }
        }
        return Arrays.copyOf(first, blocks + 1);
    }

    /** A cell's own rows, in the order in which it adds them to the patch across a facet. */
    private int[] rowsOff(int facet) {
        int[] own = new int[layout.rowsBeyond()];
        for (Slot slot : layout.bendingSlots()) {
            Lagrange element = new Lagrange(slot.degree());
            for (int k = 0; k < slot.nodesBeyond(); k++) {
                own[slot.firstBeyond() + k] = slot.firstUnknown() + element.renumbered(element.nodesOff(0)[k], facet);
            }
        }
        return own;
    }

    /** On the boundary a cell stands in for its missing neighbour. Those rows only ever receive zeros. */
    private void listNeighbours(int cell, int[][] rowsOfNeighbour) {
        int rank = schedule.rankOf[cell];
        int row = layout.unknowns();
        for (int facet = 0; row < rows; facet++) {
            int other = mesh.neighbour(cell, facet) < 0 ? cell : mesh.neighbour(cell, facet);
            int otherRank = schedule.rankOf[other];
            for (int own : rowsOfNeighbour[mesh.localFacet(other, mesh.cellEdge(cell, facet))]) {
                patchBlocks[rank * patch.blocks + patch.blockOf[row]] =
                        patchBlocks[otherRank * patch.blocks + patch.blockOf[own]];
                patchDofs[rank * rows + row++] = patchDofs[otherRank * rows + own];
            }
        }
    }

    private void placeNodes(int cell, Triangle geometry, double[][] nodesBySlot) {
        for (Slot slot : layout.slots()) {
            double[] nodes = nodesBySlot[slot.index()];
            for (int node = 0; 2 * node < nodes.length; node++) {
                int dof = dof(cell, slot, node);
                slotOf[dof] = slot.index();
                cellOf[dof] = cell;
                nodeX[dof] = geometry.x(nodes[2 * node], nodes[2 * node + 1]);
                nodeY[dof] = geometry.y(nodes[2 * node], nodes[2 * node + 1]);
            }
        }
    }
}
