package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.Lagrange;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.problem.MeshNode;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.problem.RegionRoles;

/** Numbers the degrees of freedom of all fields on a mesh. Checkpoints depend on this numbering. Immutable. */
public final class DofMap {
    final CellSchedule schedule;
    final BlockKeys keys;
    final Patch patch;

    /** The cells that jump terms join. */
    final Adjacency adjacency;

    /** The first degree of freedom of each block, and the total at the end. The global fields come last. */
    final int[] firstDof;

    /** For each cell in the schedule's order, the global block of each of its patch's. */
    final int[] patchBlocks;

    /** For each cell in the schedule's order, the degree of freedom of each row of its patch. */
    final int[] patchDofs;

    final NodalEntries entries;

    private final Mesh mesh;
    private final Layout layout;
    private final int rows;
    private final Map<Integer, int[]> rowsByOrder = new HashMap<>();

    public DofMap(Problem problem) {
        mesh = problem.mesh();
        layout = new Layout(problem.kernels().signature());
        rows = layout.patchRows();
        List<RegionRoles.Periodic> periodic = problem.roles().periodic();
        keys = new BlockKeys(mesh, problem.kernels().signature().fields(), periodic);
        patch = new Patch(layout, keys);
        adjacency = new Adjacency(mesh, periodic, Field::bends);
        schedule = new CellSchedule(mesh);
        patchBlocks = new int[Math.multiplyExact(mesh.cellCount(), patch.blocks)];
        patchDofs = new int[Math.multiplyExact(mesh.cellCount(), rows)];
        firstDof = numberOwnBlocks();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            listNeighbours(cell);
        }
        schedule.colour(patchBlocks, patch.blocks);
        entries = new NodalEntries(this, problem.kernels().signature());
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

    /** The degrees of freedom of a component in a region: on its edges, their ends included, and at its points. */
    public IntStream dofsIn(Region region, Slot slot) {
        Lagrange element = slot.element();
        IntStream onEdges = region.edges().flatMap(edge -> {
            int cell = mesh.edgeCell(edge);
            return Arrays.stream(element.nodesOn(mesh.localFacet(cell, edge))).map(node -> dof(cell, slot, node));
        });
        IntStream atPoints = region.points().stream()
                .map(point -> MeshNode.at(mesh, slot.component().field(), point))
                .mapToInt(at -> dof(at.cell(), slot, at.node()));
        return IntStream.concat(onEdges, atPoints).distinct();
    }

    /** The component that a degree of freedom, or any other {@linkplain NodalEntries entry}, belongs to. */
    public Slot slotOf(int dof) {
        return entries.slotOf(dof);
    }

    /** The degree of freedom behind an entry of an unknown; beyond them all for one of a known field. */
    public int dofOf(int entry) {
        return entry < entries.firstKnown() ? entries.dofOf(entry) : entry;
    }

    /** The position of its node. */
    public Point nodeOf(int dof) {
        return entries.nodeOf(dof);
    }

    /** The entry of a component at one of a cell's nodes. */
    public int entry(int cell, Slot slot, int node) {
        return entries.of(cell, slot.firstUnknown() + node);
    }

    /** The entries of a component's nodes. Periodic sides each have their own. */
    public int[] entriesOf(Slot slot) {
        return entries.of(slot);
    }

    /** Moves {@code target} to a cell, and gives it the cell's share of a vector of {@link NodalEntries}. */
    public void load(int cell, double[] values, Cell target) {
        target.moveTo(mesh, cell);
        entries.gather(cell, values, target.unknowns());
    }

    /** For each row that the neighbour across a facet adds to a patch, the neighbour's own row. */
    int[] rowsInNeighbour(int cell, int facet) {
        int[] vertices = adjacency.verticesInNeighbour(cell, facet);
        int order = 0;
        for (int vertex : vertices) {
            order = order * vertices.length + vertex;
        }
        return rowsByOrder.computeIfAbsent(order, unused -> {
            int[] own = new int[layout.rowsBeyond()];
            for (Slot slot : layout.bendingSlots()) {
                Lagrange element = slot.element();
                for (int k = 0; k < slot.nodesBeyond(); k++) {
                    own[slot.firstBeyond() + k] =
                            slot.firstUnknown() + element.renumbered(element.nodesOff(0)[k], vertices);
                }
            }
            return own;
        });
    }

    /** Numbers the blocks as the schedule first meets them, so that a chunk's degrees of freedom are close in memory. */
    private int[] numberOwnBlocks() {
        int[] blockOfKey = new int[keys.count() + 1];
        Arrays.fill(blockOfKey, -1);
        int[] first = new int[blockOfKey.length + 1];
        int nodal = patch.ownBlocks() - (patch.hasGlobalBlock() ? 1 : 0);
        int blocks = number(0, nodal, 0, blockOfKey, first);
        return Arrays.copyOf(first, number(nodal, patch.ownBlocks(), blocks, blockOfKey, first) + 1);
    }

    /** Numbers each cell's own blocks {@code from .. to - 1}, and returns how many blocks there then are. */
    private int number(int from, int to, int numbered, int[] blockOfKey, int[] first) {
        int blocks = numbered;
        for (int rank = 0; rank < mesh.cellCount(); rank++) {
            for (int own = from; own < to; own++) {
                int local = patch.ownKeys[own];
                int key = local == BlockKeys.GLOBAL
                        ? keys.count()
                        : keys.joined(keys.inMesh(schedule.order[rank], local));
                int[] columns = patch.columnsOf[own];
                if (blockOfKey[key] < 0) {
                    first[blocks + 1] = first[blocks] + columns.length;
                    blockOfKey[key] = blocks++;
                }
                patchBlocks[rank * patch.blocks + own] = blockOfKey[key];
                for (int k = 0; k < columns.length; k++) {
                    patchDofs[rank * rows + columns[k]] = first[blockOfKey[key]] + k;
                }
            }
        }
        return blocks;
    }

    /** On the boundary a cell stands in for its missing neighbour. Those rows only ever receive zeros. */
    private void listNeighbours(int cell) {
        int rank = schedule.rankOf[cell];
        int row = layout.unknowns();
        for (int facet = 0; row < rows; facet++) {
            int otherRank = schedule.rankOf[adjacency.neighbourOrSelf(cell, facet)];
            for (int own : rowsInNeighbour(cell, facet)) {
                patchBlocks[rank * patch.blocks + patch.blockOf[row]] =
                        patchBlocks[otherRank * patch.blocks + patch.blockOf[own]];
                patchDofs[rank * rows + row++] = patchDofs[otherRank * rows + own];
            }
        }
    }
}
