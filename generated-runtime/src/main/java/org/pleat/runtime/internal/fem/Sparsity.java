package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import org.pleat.runtime.internal.parallel.Workers;
import org.pleat.runtime.internal.sparse.BlockPattern;

/** The fixed pattern of the tangent, and where each cell's matrix goes in it. */
final class Sparsity {
    final BlockPattern pattern;

    private final Space space;
    private final PatchRows rows;

    /** For each cell, own block and patch block: where the patch block's rows start in the own block's columns. */
    private final int[] rowOffsets;

    Sparsity(Space space, Workers workers) {
        this.space = space;
        this.rows = space.rows;
        pattern = findPattern();
        rowOffsets = new int[Math.multiplyExact(space.patchBlocks.length, rows.ownEntities)];
        space.schedule.forEachCell(workers, (cell, worker) -> findOffsets(cell));
    }

    /**
     * Adds a cell's matrix, whose columns are the cell's unknowns and whose rows are its patch's. A block's columns are
     * cleared when a cell first reaches them, which saves a pass through memory.
     *
     * @param reached the blocks that have been cleared
     * @param places scratch space, one for each row
     */
    void scatter(int cell, double[] matrix, double[] values, boolean[] reached, int[] places) {
        for (int own = 0; own < rows.ownEntities; own++) {
            int block = space.patchBlocks[cell * rows.entities.length + own];
            int first = space.firstUnknown[block];
            if (!reached[block]) {
                reached[block] = true;
                Arrays.fill(values, pattern.columnStart(first), pattern.columnStart(space.firstUnknown[block + 1]), 0);
            }
            locateRows(offsetsOf(cell, own), places);
            for (int column : rows.columnsOf[own]) {
                addColumn(
                        matrix,
                        column * places.length,
                        places,
                        values,
                        pattern.columnStart(first + rows.placeInBlock[column]));
            }
        }
    }

    /** In the order of the visits, so that assembly reads them as a stream. */
    private int offsetsOf(int cell, int own) {
        return (space.schedule.rankOf[cell] * rows.ownEntities + own) * rows.entities.length;
    }

    private void locateRows(int offsets, int[] places) {
        int[] entityOf = rows.entityOf;
        int[] placeInBlock = rows.placeInBlock;
        for (int row = 0; row < places.length; row++) {
            places[row] = rowOffsets[offsets + entityOf[row]] + placeInBlock[row];
        }
    }

    private static void addColumn(double[] matrix, int from, int[] places, double[] values, int start) {
        for (int row = 0; row < places.length; row++) {
            values[start + places[row]] += matrix[from + row];
        }
    }

    private void findOffsets(int cell) {
        int count = rows.entities.length;
        for (int own = 0; own < rows.ownEntities; own++) {
            for (int other = 0; other < count; other++) {
                rowOffsets[offsetsOf(cell, own) + other] = pattern.rowOffset(
                        space.patchBlocks[cell * count + other], space.patchBlocks[cell * count + own]);
            }
        }
    }

    /** A block couples with the patches of its cells. That is symmetric, since being neighbours is. */
    private BlockPattern findPattern() {
        int blocks = space.firstUnknown.length - 1;
        int count = rows.entities.length;
        int[] lastUse = new int[blocks];
        int[] previousUse = new int[space.patchBlocks.length];
        Arrays.fill(lastUse, -1);
        for (int use = 0; use < previousUse.length; use++) {
            if (use % count < rows.ownEntities) {
                previousUse[use] = lastUse[space.patchBlocks[use]];
                lastUse[space.patchBlocks[use]] = use;
            }
        }
        int[] firstNeighbour = new int[blocks + 1];
        int[] neighbours = new int[Math.multiplyExact(space.patchBlocks.length, rows.ownEntities)];
        int[] listedFor = new int[blocks];
        Arrays.fill(listedFor, -1);
        for (int block = 0; block < blocks; block++) {
            int end = firstNeighbour[block];
            for (int use = lastUse[block]; use >= 0; use = previousUse[use]) {
                end = listPatch(use / count, block, listedFor, neighbours, end);
            }
            Arrays.sort(neighbours, firstNeighbour[block], end);
            firstNeighbour[block + 1] = end;
        }
        return new BlockPattern(space.firstUnknown, firstNeighbour, Arrays.copyOf(neighbours, firstNeighbour[blocks]));
    }

    private int listPatch(int cell, int block, int[] listedFor, int[] neighbours, int start) {
        int end = start;
        for (int i = cell * rows.entities.length; i < (cell + 1) * rows.entities.length; i++) {
            int other = space.patchBlocks[i];
            if (listedFor[other] != block) {
                listedFor[other] = block;
                neighbours[end++] = other;
            }
        }
        return end;
    }
}
