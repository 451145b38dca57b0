package org.pleat.runtime.internal.fem;

import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.parallel.Workers;
import org.pleat.runtime.internal.sparse.BlockPattern;

/**
 * Where each cell's matrix goes in the fixed pattern of the tangent. A block's columns are cleared when a cell
 * first reaches them, which saves a pass through memory.
 */
final class Sparsity {
    private final BlockPattern pattern;
    private final Space space;
    private final Dissection dissection;
    private final PatchRows rows;

    /** The blocks whose columns a cell may add to: its own, and a seam's on each side. */
    private final int columnBlocks;

    /** For each cell, such block and patch block: where the patch block's rows start in the columns. */
    private final int[] rowOffsets;

    Sparsity(Space space, Dissection dissection, Workers workers) {
        this.space = space;
        this.dissection = dissection;
        rows = space.rows;
        pattern = dissection.pattern;
        columnBlocks = rows.ownEntities + (pattern.size() > space.size() ? 3 : 0);
        rowOffsets = new int[Math.multiplyExact(space.patchBlocks.length, columnBlocks)];
        space.schedule.forEachCell(workers, (cell, worker) -> findOffsets(cell));
    }

    /**
     * Adds a cell's matrix, whose columns are the cell's unknowns and whose rows are its patch's.
     *
     * @param reached the blocks that have been cleared
     */
    void scatter(int cell, double[] matrix, double[] values, boolean[] reached) {
        int[] places = rows.placesWithSeams[dissection.seamSides(cell)];
        for (int own = 0; own < rows.ownEntities; own++) {
            int first = reach(blockOf(cell, own), values, reached);
            int start = pattern.columnStart(first);
            int height = pattern.columnStart(first + 1) - start;
            addColumns(matrix, rows.columnsOf[own], offsetsOf(cell, own), places, values, start, height);
        }
    }

    /** Adds a cell's share of the columns of a seam, as {@link JumpTerms#sew} lists them. */
    void scatterSeam(int cell, int side, double[] entries, double[] values, boolean[] reached) {
        int first = reach(blockOf(cell, rows.firstBeyond(side)), values, reached);
        int offsets = offsetsOf(cell, rows.ownEntities + side);
        int at = 0;
        for (int mode = 0; mode < rows.seamSize; mode++) {
            int start = pattern.columnStart(first + mode);
            for (int row : rows.rowsOfMode[mode]) {
                values[start + rowOffsets[offsets + rows.entityOf[row]] + rows.placeInBlock[row]] += entries[at++];
            }
            values[start + rowOffsets[offsets + rows.firstBeyond(side)] + mode] += entries[at++];
        }
    }

    /** Returns the block's first unknown. */
    private int reach(int block, double[] values, boolean[] reached) {
        int first = dissection.firstUnknown[block];
        if (!reached[block]) {
            reached[block] = true;
            Vectors.clear(values, pattern.columnStart(first), pattern.columnStart(dissection.firstUnknown[block + 1]));
        }
        return first;
    }

    private int blockOf(int cell, int entity) {
        return dissection.patchBlocks[cell * rows.entities.length + entity];
    }

    /** In the order of the visits, so that assembly reads them as a stream. */
    private int offsetsOf(int cell, int columnBlock) {
        return (space.schedule.rankOf[cell] * columnBlocks + columnBlock) * rows.entities.length;
    }

    /** Up to four columns of a block share the search for each row. */
    private void addColumns(
            double[] matrix, int[] columns, int offsets, int[] places, double[] values, int start, int height) {
        int[] entityOf = rows.entityOf;
        for (int done = 0; done < columns.length; done += 4) {
            int count = columns.length - done;
            int from0 = columns[done] * places.length;
            int from1 = count > 1 ? columns[done + 1] * places.length : 0;
            int from2 = count > 2 ? columns[done + 2] * places.length : 0;
            int from3 = count > 3 ? columns[done + 3] * places.length : 0;
            int first = start + done * height;
            for (int row = 0; row < places.length; row++) {
                int to = first + rowOffsets[offsets + entityOf[row]] + places[row];
                values[to] += matrix[from0 + row];
                if (count > 1) {
                    values[to + height] += matrix[from1 + row];
                }
                if (count > 2) {
                    values[to + 2 * height] += matrix[from2 + row];
                }
                if (count > 3) {
                    values[to + 3 * height] += matrix[from3 + row];
                }
            }
        }
    }

    private void findOffsets(int cell) {
        for (int own = 0; own < rows.ownEntities; own++) {
            findOffsets(cell, blockOf(cell, own), offsetsOf(cell, own));
        }
        for (int side = 0; side < 3; side++) {
            if (dissection.isSeam(cell, side)) {
                findOffsets(cell, blockOf(cell, rows.firstBeyond(side)), offsetsOf(cell, rows.ownEntities + side));
            }
        }
    }

    private void findOffsets(int cell, int columnBlock, int offsets) {
        for (int other = 0; other < rows.entities.length; other++) {
            rowOffsets[offsets + other] = pattern.rowOffset(blockOf(cell, other), columnBlock);
        }
    }
}
