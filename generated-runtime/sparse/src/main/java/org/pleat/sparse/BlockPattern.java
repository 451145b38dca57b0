package org.pleat.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pleat.sparse.ordering.BlockGraph;
import org.pleat.sparse.ordering.NestedDissection;
import org.pleat.sparse.ordering.Supernode;
import org.pleat.sparse.parallel.ThreadPool;

/**
 * The structurally symmetric sparsity of a matrix whose unknowns come in small consecutive blocks, such as all the
 * unknowns at one mesh vertex. Two blocks couple densely or not at all.
 *
 * <p>Values are stored column by column. A column holds the rows of its block's neighbours, in ascending order.
 */
public final class BlockPattern {
    /** Block {@code b} holds the unknowns {@code firstUnknown[b] .. firstUnknown[b + 1] - 1}. */
    final int[] firstUnknown;

    /** Block {@code b} couples with {@code neighbours[firstNeighbour[b] .. firstNeighbour[b + 1] - 1]}. */
    final int[] firstNeighbour;

    final int[] neighbours;

    /** For each entry of {@link #neighbours}, where that block's rows start within a column. */
    final int[] rowOffset;

    /** Column {@code j} holds the values {@code columnStart[j] .. columnStart[j + 1] - 1}. */
    final int[] columnStart;

    /** The index of each diagonal entry. */
    final int[] diagonal;

    /** The most values in any column. */
    final int tallestColumn;

    /** Takes over the arrays. Each block's neighbours are ascending and include the block itself. */
    public BlockPattern(int[] firstUnknown, int[] firstNeighbour, int[] neighbours) {
        this.firstUnknown = firstUnknown;
        this.firstNeighbour = firstNeighbour;
        this.neighbours = neighbours;
        rowOffset = new int[neighbours.length];
        columnStart = new int[size() + 1];
        diagonal = new int[size()];
        int tallest = 0;
        for (int block = 0; block < blocks(); block++) {
            int height = 0;
            for (int k = firstNeighbour[block]; k < firstNeighbour[block + 1]; k++) {
                rowOffset[k] = height;
                height += blockSize(neighbours[k]);
            }
            int offset = rowOffset(block, block) - firstUnknown[block];
            for (int column = firstUnknown[block]; column < firstUnknown[block + 1]; column++) {
                columnStart[column + 1] = Math.addExact(columnStart[column], height);
                diagonal[column] = columnStart[column] + offset + column;
            }
            tallest = Math.max(tallest, height);
        }
        tallestColumn = tallest;
    }

    /** The number of unknowns. */
    public int size() {
        return firstUnknown[blocks()];
    }

    public int blocks() {
        return firstUnknown.length - 1;
    }

    public int blockSize(int block) {
        return firstUnknown[block + 1] - firstUnknown[block];
    }

    /** The blocks that one couples with, itself among them. */
    public IntStream neighboursOf(int block) {
        return Arrays.stream(neighbours, firstNeighbour[block], firstNeighbour[block + 1]);
    }

    /** The number of stored values. */
    public int entries() {
        return columnStart[size()];
    }

    public int columnStart(int column) {
        return columnStart[column];
    }

    /** Where the rows of {@code rowBlock} start within each column of {@code columnBlock}; -1 if they do not couple. */
    public int rowOffset(int rowBlock, int columnBlock) {
        int k = Arrays.binarySearch(neighbours, firstNeighbour[columnBlock], firstNeighbour[columnBlock + 1], rowBlock);
        return k < 0 ? -1 : rowOffset[k];
    }

    /** The index of an entry among the values; -1 if it is a structural zero. */
    public int indexOf(int row, int column) {
        int rowBlock = blockOf(row);
        int offset = rowOffset(rowBlock, blockOf(column));
        return offset < 0 ? -1 : columnStart[column] + offset + row - firstUnknown[rowBlock];
    }

    /** The indices of the first so many diagonal entries. */
    public int[] diagonalIndices(int count) {
        return Arrays.copyOf(diagonal, count);
    }

    /** The indices of all stored entries of a row, by ascending column. */
    public int[] indicesOfRow(int row) {
        int block = blockOf(row);
        int[] indices = new int[columnStart[row + 1] - columnStart[row]];
        int count = 0;
        for (int k = firstNeighbour[block]; k < firstNeighbour[block + 1]; k++) {
            int offset = rowOffset(block, neighbours[k]) + row - firstUnknown[block];
            for (int column = firstUnknown[neighbours[k]]; column < firstUnknown[neighbours[k] + 1]; column++) {
                indices[count++] = columnStart[column] + offset;
            }
        }
        return indices;
    }

    /** An order of elimination. The blocks' positions, by axis, guide it: they affect its cost, not its validity. */
    public List<Supernode> dissect(double[][] positions, int leafWeight, ThreadPool pool) {
        Arrays.stream(positions).forEach(axis -> SparseLu.requireLength("an axis", axis, blocks()));
        int[] weights = new int[blocks()];
        Arrays.setAll(weights, this::blockSize);
        return NestedDissection.order(new BlockGraph(weights, firstNeighbour, neighbours, positions), leafWeight, pool);
    }

    int blockOf(int unknown) {
        int found = Arrays.binarySearch(firstUnknown, unknown);
        return found >= 0 ? found : -found - 2;
    }
}
