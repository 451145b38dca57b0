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

/** Numbers the unknowns of all fields on a mesh. Immutable. */
public final class Space {
    final CellSchedule schedule;
    final PatchRows rows;

    /** The first unknown of each block, and the total at the end. */
    final int[] firstUnknown;

    /** Each cell's blocks, one for each of {@link PatchRows#entities}. */
    final int[] patchBlocks;

    /** Each cell's unknowns, one for each patch row. */
    final int[] patchUnknowns;

    private final Mesh mesh;
    private final Layout layout;
    private final int patchSize;
    private final int[] slotOf;
    private final int[] cellOf;
    private final double[] nodeX;
    private final double[] nodeY;

    public Space(Mesh mesh, Signature signature) {
        this.mesh = mesh;
        layout = new Layout(signature.fields(), signature.quadrature());
        patchSize = layout.patchRows();
        schedule = new CellSchedule(mesh);
        rows = new PatchRows(layout);
        int[] blockOfEntity = new int[mesh.vertexCount() + mesh.edgeCount() + mesh.cellCount()];
        firstUnknown = numberBlocks(blockOfEntity);
        patchBlocks = new int[Math.multiplyExact(mesh.cellCount(), rows.entities.length)];
        patchUnknowns = new int[Math.multiplyExact(mesh.cellCount(), patchSize)];
        slotOf = new int[size()];
        cellOf = new int[size()];
        nodeX = new double[size()];
        nodeY = new double[size()];
        double[][] nodes = {{}, new Lagrange(1).nodes(), new Lagrange(2).nodes(), new Lagrange(3).nodes()};
        Triangle triangle = new Triangle();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            listPatch(cell, blockOfEntity);
            triangle.moveTo(mesh, cell);
            placeNodes(cell, triangle, nodes);
        }
    }

    public Mesh mesh() {
        return mesh;
    }

    public Layout layout() {
        return layout;
    }

    /** The number of unknowns. */
    public int size() {
        return firstUnknown[firstUnknown.length - 1];
    }

    int blocks() {
        return firstUnknown.length - 1;
    }

    /** The unknown of a component at one of a cell's nodes. */
    public int unknown(int cell, Slot slot, int node) {
        return patchUnknowns[cell * patchSize + slot.firstUnknown() + node];
    }

    /** The unknowns of a component on an edge, its ends included. */
    public int[] unknownsOn(int edge, Slot slot) {
        int side = mesh.edgeSide(edge);
        int[] nodes = new Lagrange(slot.degree()).nodesOn(side % 3);
        Arrays.setAll(nodes, i -> unknown(side / 3, slot, nodes[i]));
        return nodes;
    }

    /** The component that an unknown belongs to. */
    public Slot slotOf(int unknown) {
        return layout.slots().get(slotOf[unknown]);
    }

    /** One of the cells that share an unknown. */
    int cellOf(int unknown) {
        return cellOf[unknown];
    }

    /** The position of an unknown's node. */
    public Point nodeOf(int unknown) {
        return new Point(nodeX[unknown], nodeY[unknown]);
    }

    /** Moves {@code target} to a cell, and gives it the cell's share of {@code values}. */
    public void load(int cell, double[] values, Cell target) {
        target.moveTo(mesh, cell);
        double[] local = target.unknowns();
        for (int i = 0; i < local.length; i++) {
            local[i] = values[patchUnknowns[cell * patchSize + i]];
        }
    }

    /** Numbers the blocks as the schedule first meets them, so that a chunk's unknowns are close in memory. */
    private int[] numberBlocks(int[] blockOfEntity) {
        Arrays.fill(blockOfEntity, -1);
        int[] first = new int[blockOfEntity.length + 1];
        int blocks = 0;
        for (int cell : schedule.order) {
            for (int i = 0; i < rows.ownEntities; i++) {
                int entity = meshEntity(cell, rows.entities[i]);
                if (blockOfEntity[entity] < 0) {
                    first[blocks + 1] = first[blocks] + rows.blockSize[PatchRows.dimension(rows.entities[i])];
                    blockOfEntity[entity] = blocks++;
                }
            }
        }
        return Arrays.copyOf(first, blocks + 1);
    }

    private void listPatch(int cell, int[] blockOfEntity) {
        int count = rows.entities.length;
        for (int i = 0; i < count; i++) {
            patchBlocks[cell * count + i] = blockOfEntity[meshEntity(cell, rows.entities[i])];
        }
        for (int row = 0; row < patchSize; row++) {
            patchUnknowns[cell * patchSize + row] =
                    firstUnknown[patchBlocks[cell * count + rows.entityOf[row]]] + rows.placeInBlock[row];
        }
    }

    /** On the boundary a cell stands in for its missing neighbour. Those rows only ever receive zeros. */
    private int meshEntity(int cell, int entity) {
        if (entity >= PatchRows.OWN_ENTITIES) {
            int side = (entity - PatchRows.OWN_ENTITIES) / PatchRows.ENTITIES_BEYOND;
            int facing = mesh.facingSide(cell, side) < 0 ? 3 * cell + side : mesh.facingSide(cell, side);
            return meshEntity(facing / 3, PatchRows.asOwn(entity, facing % 3));
        }
        return switch (PatchRows.dimension(entity)) {
            case 0 -> mesh.cellVertex(cell, entity);
            case 1 -> mesh.vertexCount() + mesh.cellEdge(cell, entity - 3);
            default -> mesh.vertexCount() + mesh.edgeCount() + cell;
        };
    }

    private void placeNodes(int cell, Triangle triangle, double[][] nodesByDegree) {
        for (Slot slot : layout.slots()) {
            double[] nodes = nodesByDegree[slot.degree()];
            for (int node = 0; 2 * node < nodes.length; node++) {
                int unknown = unknown(cell, slot, node);
                slotOf[unknown] = slot.index();
                cellOf[unknown] = cell;
                nodeX[unknown] = triangle.x(nodes[2 * node], nodes[2 * node + 1]);
                nodeY[unknown] = triangle.y(nodes[2 * node], nodes[2 * node + 1]);
            }
        }
    }
}
