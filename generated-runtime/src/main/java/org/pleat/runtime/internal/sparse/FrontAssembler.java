package org.pleat.runtime.internal.sparse;

import java.util.Arrays;
import org.pleat.runtime.internal.sparse.dense.DenseKernels;
import org.pleat.runtime.internal.sparse.dense.Panel;

/** Fills one front at a time with the scaled entries of the matrix and the updates of the front's children. */
final class FrontAssembler {
    /** Columns are put together on the heap, about this many values at a time, to stay in the first-level cache. */
    private static final int BATCH = 2048;

    private final FrontTree tree;
    private final BlockPattern pattern;
    private final StoragePlan plan;
    private final double[] values;
    private final Scaling scaling;

    /** The first row of each block within the current front. */
    private final int[] rowOfBlock;

    FrontAssembler(FrontTree tree, StoragePlan plan, BlockMatrix matrix, Scaling scaling) {
        this.tree = tree;
        this.plan = plan;
        this.scaling = scaling;
        pattern = tree.pattern;
        values = matrix.values();
        rowOfBlock = new int[pattern.blocks()];
    }

    /** Sets the pivot rows and the pivot columns. */
    void assemblePivots(Front front, FrontPanels panels, Crew crew) {
        for (int i = 0; i < front.blocks.length; i++) {
            rowOfBlock[front.blocks[i]] = front.firstRow[i];
        }
        crew.forEachTile(front.size(), (from, to, member) -> {
            int split = Math.max(from, Math.min(to, front.pivots));
            if (from < split) {
                assemble(front, panels.left().columnRange(from, split), from, front.blocks.length, member);
            }
            if (split < to) {
                Panel columns = panels.upper().columnRange(split - front.pivots, to - front.pivots);
                assemble(front, columns, split, front.pivotBlocks, member);
            }
        });
    }

    /** Sets a packed panel to the rows of the front's first {@code rowBlocks} blocks, from a given column on. */
    private void assemble(Front front, Panel target, int firstColumn, int rowBlocks, Crew.Member member) {
        int height = target.rows();
        int width = BATCH / height + 1;
        double[] buffer = member.buffer(width * height);
        int firstPlace = tree.placeOfBlock[front.blocks[0]];
        int lastPlace = tree.placeOfBlock[front.blocks[rowBlocks - 1]];
        int found = Arrays.binarySearch(front.firstRow, firstColumn);
        int i = found >= 0 ? found : -found - 2;
        for (int done = 0; done < target.columns(); done += width) {
            int count = Math.min(width, target.columns() - done);
            Arrays.fill(buffer, 0, count * height, 0);
            for (int j = 0; j < count; ) {
                int within = firstColumn + done + j - front.firstRow[i];
                int left = pattern.blockSize(front.blocks[i]) - within;
                int taken = Math.min(left, count - j);
                scatter(front.blocks[i], within, taken, firstPlace, lastPlace, buffer, j * height, height);
                j += taken;
                i += taken == left ? 1 : 0;
            }
            member.kernels.write(target.addressOf(0, done), buffer, 0, count * height);
        }
        addChildren(front, target, 0, firstColumn, member.kernels);
    }

    /** Copies some columns of a block, as far as their rows are eliminated between two places, to the buffer. */
    private void scatter(
            int block,
            int skipped,
            int columns,
            int firstPlace,
            int lastPlace,
            double[] buffer,
            int offset,
            int height) {
        int firstColumn = pattern.firstUnknown[block] + skipped;
        for (int k = pattern.firstNeighbour[block]; k < pattern.firstNeighbour[block + 1]; k++) {
            int rowBlock = pattern.neighbours[k];
            int place = tree.placeOfBlock[rowBlock];
            if (place >= firstPlace && place <= lastPlace) {
                for (int j = 0; j < columns; j++) {
                    int source = pattern.columnStart[firstColumn + j] + pattern.rowOffset[k];
                    int target = offset + j * height + rowOfBlock[rowBlock];
                    double columnScale = scaling.columns[firstColumn + j];
                    for (int row = pattern.firstUnknown[rowBlock]; row < pattern.firstUnknown[rowBlock + 1]; row++) {
                        buffer[target++] = values[source++] * scaling.rows[row] * columnScale;
                    }
                }
            }
        }
    }

    /** Adds what the children's updates give to the part of a front that starts at the given row and column. */
    void addChildren(Front front, Panel target, int firstRow, int firstColumn, DenseKernels kernels) {
        for (int child = 0; child < front.childRows.length; child++) {
            Runs runs = front.childRows[child];
            Panel update = plan.update(front.children.get(child));
            for (int run = 0; run < runs.count(); run++) {
                int start = runs.inParent(run) - firstColumn;
                int from = Math.max(start, 0);
                int to = Math.min(start + runs.length(run), target.columns());
                if (from < to) {
                    int shift = runs.inChild(run) - start;
                    addRows(
                            runs,
                            update.columnRange(from + shift, to + shift),
                            target.columnRange(from, to),
                            firstRow,
                            kernels);
                }
            }
        }
    }

    private static void addRows(Runs runs, Panel source, Panel target, int firstRow, DenseKernels kernels) {
        for (int run = 0; run < runs.count(); run++) {
            int start = runs.inParent(run) - firstRow;
            int from = Math.max(start, 0);
            int to = Math.min(start + runs.length(run), target.rows());
            if (from < to) {
                int shift = runs.inChild(run) - start;
                kernels.add(source.rowRange(from + shift, to + shift), target.rowRange(from, to));
            }
        }
    }
}
