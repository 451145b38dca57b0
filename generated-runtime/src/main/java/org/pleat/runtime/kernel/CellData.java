package org.pleat.runtime.kernel;

import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.mesh.ReferenceCell;

/**
 * The layout of the known numbers that a {@link Tabulator} reads for each cell: the coordinates of its vertices, a
 * record for each facet, and each facet's {@link #seam}. A form without facet integrals has only the coordinates.
 */
@Internal
public final class CellData {
    private final ReferenceCell cell;
    private final int[] firstOfSlot;
    private final int facetStride;

    public CellData(Layout layout) {
        cell = layout.cell();
        firstOfSlot = new int[layout.slots().size()];
        int next = cell.dimension() + 1;
        for (Slot slot : layout.bendingSlots()) {
            firstOfSlot[slot.index()] = next;
            next += 2 + slot.degree();
        }
        facetStride = layout.bendingSlots().isEmpty() ? 0 : next;
    }

    public int size() {
        return seam(facetStride == 0 ? 0 : cell.facets());
    }

    /** The number of coordinates, which come first. */
    public int coordinates() {
        return cell.vertices() * cell.dimension();
    }

    public int coordinate(int vertex, int axis) {
        return vertex * cell.dimension() + axis;
    }

    /** The distance from one facet's record to the next one's. */
    public int facetStride() {
        return facetStride;
    }

    /** A coordinate of the neighbour's vertex off a facet. On the boundary, the cell's own vertex stands in. */
    public int farVertex(int facet, int axis) {
        return coordinates() + facet * facetStride + axis;
    }

    /** 1 if a facet has a neighbour, and otherwise 0. */
    public int interior(int facet) {
        return farVertex(facet, cell.dimension());
    }

    /** The cell's weight in the average of a component's moment: ½ inside, 1 where its slope is held, and otherwise 0. */
    public int share(int facet, Slot slot) {
        return farVertex(facet, 0) + firstOfSlot[slot.index()];
    }

    /** A component's penalty α; 0 where its share is. */
    public int penalty(int facet, Slot slot) {
        return share(facet, slot) + 1;
    }

    /** A component's held slope, as the factor of a {@linkplain Quadrature#mode mode} below its degree. */
    public int heldSlope(int facet, Slot slot, int mode) {
        return share(facet, slot) + 2 + mode;
    }

    /**
     * σ = ±1 if the neighbour's rows are to stand for the modes of the flux, and otherwise 0. The flux is then tested with
     * twice the cell's own slopes, and with −σ times each mode.
     */
    public int seam(int facet) {
        return farVertex(cell.facets(), 0) + facet;
    }
}
