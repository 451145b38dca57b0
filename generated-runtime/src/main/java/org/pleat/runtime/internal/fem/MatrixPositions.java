package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.function.Function;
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
    private final int[] blocks;
    private final int[] positions;

    /** For each row beyond a facet, its mode on a seam. The rows that no mode needs hold zeros, and may go anywhere. */
    private final int[] modeOf;

    MatrixPositions(DofMap dofs, Dissection dissection, ThreadPool pool) {
        this.dofs = dofs;
        this.dissection = dissection;
        Layout layout = dofs.layout();
        patch = dofs.patch;
        rows = layout.patchRows();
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
        blocks = blocks(patch.blockOf, patch.blocks, 1);
        stride = rows + patch.ownBlocks() * (Job.Scatter.BLOCK_HEADER + patch.blocks);
        positions = new int[Math.multiplyExact(dofs.mesh().cellCount(), stride)];
        boolean[] reached = new boolean[dofs.blocks()];
        dofs.schedule.forEachChunk(pool, (from, to, worker) -> {
            for (int rank = from; rank < to; rank++) {
                locate(rank, reached);
            }
        });
    }

    Job.Scatter into(double[] values) {
        return new Job.Scatter(Job.Mode.MATRIX, values, blocks, positions, stride);
    }

    /** The same for the square matrices of a term on facets or points, which follow those of the cells. */
    Function<double[], Job.Scatter> of(RegionLoop loop) {
        int sides = loop.kernel.sides();
        int unknowns = dofs.layout().unknowns();
        int own = patch.ownBlocks();
        int[] blockOf = IntStream.range(0, sides * unknowns)
                .map(row -> row / unknowns * own + patch.blockOf[row % unknowns])
                .toArray();
        int length = blockOf.length + sides * own * (Job.Scatter.BLOCK_HEADER + sides * own);
        int[] all = new int[Math.multiplyExact(loop.sites.size(), length)];
        int at = 0;
        for (RegionPoints.Site site : loop.sites) {
            int[] rowBlocks = IntStream.range(0, sides * own)
                    .map(i -> dissection.block(dofs.schedule.rankOf[site.cells()[i / own]], i % own))
                    .toArray();
            for (int row = 0; row < blockOf.length; row++) {
                all[at++] = placeInBlock(dofs.schedule.rankOf[site.cells()[row / unknowns]], row % unknowns);
            }
            for (int block : rowBlocks) {
                at = writeColumns(block, false, rowBlocks, all, at);
            }
        }
        int[] ofSides = blocks(blockOf, sides * own, sides);
        return values -> new Job.Scatter(Job.Mode.MATRIX, values, ofSides, all, length);
    }

    /** The {@link Job.Scatter#blocks} of a matrix whose columns are those of so many cells. */
    private int[] blocks(int[] blockOfRow, int rowBlocks, int cells) {
        IntStream.Builder all = IntStream.builder();
        Arrays.stream(blockOfRow).forEach(all);
        all.add(rowBlocks);
        for (int cell = 0; cell < cells; cell++) {
            for (int[] columns : patch.columnsOf) {
                all.add(columns.length);
                for (int column : columns) {
                    all.add(cell * dofs.layout().unknowns() + column);
                }
            }
        }
        return all.build().toArray();
    }

    private void locate(int rank, boolean[] reached) {
        int at = rank * stride;
        for (int row = 0; row < rows; row++) {
            positions[at++] = placeInBlock(rank, row);
        }
        int[] rowBlocks = new int[patch.blocks];
        Arrays.setAll(rowBlocks, i -> dissection.block(rank, i));
        for (int own = 0; own < patch.ownBlocks(); own++) {
            at = writeColumns(rowBlocks[own], !reached[rowBlocks[own]], rowBlocks, positions, at);
            reached[rowBlocks[own]] = true;
        }
    }

    private int placeInBlock(int rank, int row) {
        int block = dissection.block(rank, patch.blockOf[row]);
        return block < dofs.blocks() ? dofs.patchDofs[rank * rows + row] - dofs.firstDof[block] : modeOf[row];
    }

    /** Writes the positions of one block of columns, and returns where they end. */
    private int writeColumns(int block, boolean clears, int[] rowBlocks, int[] target, int at) {
        BlockPattern pattern = dissection.pattern;
        target[at] = pattern.columnStart(dofs.firstDof[block]);
        target[at + 1] = pattern.columnStart(dofs.firstDof[block] + 1) - target[at];
        target[at + 2] = clears ? 1 : 0;
        int next = at + Job.Scatter.BLOCK_HEADER;
        for (int rowBlock : rowBlocks) {
            target[next++] = pattern.rowOffset(rowBlock, block);
        }
        return next;
    }
}
