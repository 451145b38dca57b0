package org.pleat.runtime.internal.fem;

import java.util.List;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.kernel.SlopeModes;
import org.pleat.runtime.kernel.Triangle;
import org.pleat.sparse.BlockPattern;
import org.pleat.sparse.parallel.ThreadPool;

/** The columns of the {@link Tangent} that belong to its seams. They depend on the penalty, and not on the state. */
final class Seams {
    private final CellLoop cells;
    private final DofMap dofs;
    private final Dissection dissection;
    private final List<Slot> bending;

    /** Tells the kernels which facets are seams. */
    Seams(CellLoop cells, Dissection dissection) {
        this.cells = cells;
        this.dissection = dissection;
        dofs = cells.dofs;
        bending = dofs.layout().bendingSlots();
        for (int rank = 0; rank < dofs.mesh().cellCount(); rank++) {
            int cell = dofs.schedule.order[rank];
            for (int facet = 0; facet < dofs.layout().cell().facets(); facet++) {
                if (dissection.seam(rank, facet) >= 0) {
                    cells.setData(cell, cells.places.seam(facet), dofs.mesh().neighbour(cell, facet) > cell ? 1 : -1);
                }
            }
        }
    }

    void writeColumns(double[] values, ThreadPool pool) {
        Vectors.clear(values, dissection.pattern.columnStart(dofs.size()), values.length);
        dofs.schedule.forEachChunk(pool, (from, to, worker) -> {
            Triangle geometry = new Triangle();
            for (int rank = from; rank < to; rank++) {
                for (int facet = 0; facet < dofs.layout().cell().facets(); facet++) {
                    if (dissection.seam(rank, facet) >= 0) {
                        addSide(rank, facet, geometry, values);
                    }
                }
            }
        });
    }

    /** One cell's share of a seam's columns: −σ α S in its own rows, and α / 2 on the diagonal. */
    private void addSide(int rank, int facet, Triangle geometry, double[] values) {
        BlockPattern pattern = dissection.pattern;
        int cell = dofs.schedule.order[rank];
        int seam = dissection.seam(rank, facet);
        double sign = cells.data(cell, cells.places.seam(facet));
        geometry.moveTo(dofs.mesh(), cell);
        int column = dissection.firstUnknown[seam];
        int diagonal = pattern.rowOffset(seam, seam) - column;
        for (Slot slot : bending) {
            double[] slopes = SlopeModes.of(slot.degree(), geometry, facet);
            double penalty = cells.data(cell, cells.places.penalty(facet, slot));
            // Any positive scale gives the same tangent.
            double scale = penalty > 0 ? penalty : 1;
            for (int node = 0; node < slot.nodes(); node++) {
                int block = dissection.block(rank, dofs.patch.blockOf[slot.firstUnknown() + node]);
                int row = pattern.rowOffset(block, seam) + dofs.dof(cell, slot, node) - dofs.firstDof[block];
                for (int mode = 0; mode < slot.degree(); mode++) {
                    values[pattern.columnStart(column + mode) + row] -=
                            sign * scale * slopes[node * slot.degree() + mode];
                }
            }
            for (int end = column + slot.degree(); column < end; column++) {
                values[pattern.columnStart(column) + diagonal + column] += scale / 2;
            }
        }
    }
}
