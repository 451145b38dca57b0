package org.pleat.sparse;

import java.util.Arrays;
import org.pleat.sparse.dense.DenseKernels;
import org.pleat.sparse.dense.Panel;

/** A front's entries in Java, for any dense kernels. */
final class BatchedEntries implements FrontEntries {
    /** Columns are put together on the heap, about this many values at a time, to stay in the first-level cache. */
    private static final int BATCH = 2048;

    private final BlockPattern pattern;
    private final int[] placeOfBlock;
    private final double[] values;
    private final Scaling scaling;
    private final DenseKernels kernels;

    /** The first row of each block within the current front. */
    private final int[] rowOfBlock;

    /** For the wanted entries of the current block's columns: their offsets in the matrix, rows in the front and scales. */
    private final int[] sources;

    private final int[] targets;
    private final double[] rowScales;
    private int count;

    private double[] batch = new double[2 * BATCH];

    BatchedEntries(FrontTree tree, BlockMatrix matrix, Scaling scaling, DenseKernels kernels) {
        this.scaling = scaling;
        this.kernels = kernels;
        pattern = tree.pattern;
        placeOfBlock = tree.placeOfBlock;
        values = matrix.values();
        rowOfBlock = new int[pattern.blocks()];
        sources = new int[pattern.tallestColumn];
        targets = new int[pattern.tallestColumn];
        rowScales = new double[pattern.tallestColumn];
    }

    @Override
    public void write(Front front, int rowBlocks, int firstColumn, Panel target) {
        for (int i = 0; i < rowBlocks; i++) {
            rowOfBlock[front.blocks[i]] = front.firstRow[i];
        }
        int height = target.rows();
        int width = BATCH / height + 1;
        if (batch.length < width * height) {
            batch = new double[2 * width * height];
        }
        for (int from = 0; from < target.columns(); from += width) {
            int columns = Math.min(width, target.columns() - from);
            Arrays.fill(batch, 0, columns * height, 0);
            fillBatch(front, rowBlocks, firstColumn + from, firstColumn + from + columns);
            kernels.write(target.addressOf(0, from), batch, 0, columns * height);
        }
    }

    private void fillBatch(Front front, int rowBlocks, int from, int to) {
        int found = Arrays.binarySearch(front.firstRow, from);
        for (int i = found >= 0 ? found : -found - 2; front.firstRow[i] < to; i++) {
            if (!front.coupled[i]) {
                continue;
            }
            selectRows(front.blocks[i], placeOfBlock[front.blocks[0]], placeOfBlock[front.blocks[rowBlocks - 1]]);
            int shift = pattern.firstUnknown[front.blocks[i]] - front.firstRow[i];
            for (int j = Math.max(from, front.firstRow[i]); j < Math.min(to, front.firstRow[i + 1]); j++) {
                copyColumn(j + shift, (j - from) * front.firstRow[rowBlocks]);
            }
        }
    }

    /** Selects those rows of a block's columns that are eliminated between two places. */
    private void selectRows(int block, int firstPlace, int lastPlace) {
        count = 0;
        for (int k = pattern.firstNeighbour[block]; k < pattern.firstNeighbour[block + 1]; k++) {
            int rowBlock = pattern.neighbours[k];
            if (placeOfBlock[rowBlock] >= firstPlace && placeOfBlock[rowBlock] <= lastPlace) {
                for (int row = 0; row < pattern.blockSize(rowBlock); row++, count++) {
                    sources[count] = pattern.rowOffset[k] + row;
                    targets[count] = rowOfBlock[rowBlock] + row;
                    rowScales[count] = scaling.rows[pattern.firstUnknown[rowBlock] + row];
                }
            }
        }
    }

    private void copyColumn(int column, int offset) {
        int start = pattern.columnStart[column];
        double columnScale = scaling.columns[column];
        for (int i = 0; i < count; i++) {
            batch[offset + targets[i]] = values[start + sources[i]] * rowScales[i] * columnScale;
        }
    }
}
