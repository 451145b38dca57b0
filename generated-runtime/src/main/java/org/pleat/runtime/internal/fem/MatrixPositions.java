package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pleat.runtime.internal.backend.Job;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.sparse.BlockPattern;
import org.pleat.sparse.parallel.ThreadPool;

/**
 * Where each entry of each element matrix goes in the fixed pattern of the tangent. A block's columns are cleared when a
 * cell first reaches them, which saves a pass through memory.
 */
final class MatrixPositions {
    private final DofMap dofs;
    private final Patch patch;
    private final Dissection dissection;
    private final int rows;
    private final int stride;
    private final int[] columns;
    private final int[] positions;

    /** For each row beyond a facet, its mode on a seam. The rows that no mode needs hold zeros, and may go anywhere. */
    private final int[] modeOf;

    MatrixPositions(DofMap dofs, Dissection dissection, ThreadPool pool) {
        this.dofs = dofs;
        this.dissection = dissection;
        Layout layout = dofs.layout();
        patch = dofs.patch;
        rows = layout.patchRows();
        columns = Arrays.stream(patch.columnsOf)
                .flatMapToInt(block -> IntStream.concat(IntStream.of(block.length), Arrays.stream(block)))
                .toArray();
        modeOf = new int[rows];
        int firstMode = 0;
        for (Slot slot : layout.bendingSlots()) {
            for (int facet = 0; facet < layout.cell().facets(); facet++) {
                for (int k = 0; k < slot.nodesBeyond(); k++) {
                    modeOf[layout.firstRowBeyond(slot, facet) + k] = firstMode + k % slot.degree();
                }
            }
            firstMode += slot.degree();
        }
        stride = patch.ownBlocks() * (Job.Scatter.BLOCK_HEADER + rows);
        positions = new int[Math.multiplyExact(dofs.mesh().cellCount(), stride)];
        boolean[] reached = new boolean[dofs.blocks()];
        dofs.schedule.forEachChunk(pool, (from, to, worker) -> {
            int[] places = new int[rows];
            int[] offsets = new int[patch.blocks];
            for (int rank = from; rank < to; rank++) {
                locate(rank, reached, places, offsets);
            }
        });
    }

    Job.Scatter into(double[] values) {
        return new Job.Scatter(Job.Mode.MATRIX, values, columns, positions, stride);
    }

    private void locate(int rank, boolean[] reached, int[] places, int[] offsets) {
        BlockPattern pattern = dissection.pattern;
        for (int row = 0; row < rows; row++) {
            int block = dissection.block(rank, patch.blockOf[row]);
            places[row] =
                    block < dofs.blocks() ? dofs.patchDofs[rank * rows + row] - dofs.firstDof[block] : modeOf[row];
        }
        int at = rank * stride;
        for (int own = 0; own < patch.ownBlocks(); own++) {
            int block = dissection.block(rank, own);
            int start = pattern.columnStart(dofs.firstDof[block]);
            positions[at++] = start;
            positions[at++] = pattern.columnStart(dofs.firstDof[block] + 1) - start;
            positions[at++] = reached[block] ? 0 : 1;
            reached[block] = true;
            for (int other = 0; other < offsets.length; other++) {
                offsets[other] = pattern.rowOffset(dissection.block(rank, other), block);
            }
            for (int row = 0; row < rows; row++) {
                positions[at++] = offsets[patch.blockOf[row]] + places[row];
            }
        }
    }
}
