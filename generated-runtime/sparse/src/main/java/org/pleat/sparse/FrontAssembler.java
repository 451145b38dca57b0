package org.pleat.sparse;

import org.jspecify.annotations.Nullable;
import org.pleat.sparse.dense.DenseKernels;
import org.pleat.sparse.dense.DenseStore;
import org.pleat.sparse.dense.Panel;
import org.pleat.sparse.dense.VectorKernels;

/** Fills fronts with the entries of one matrix and the updates of their children. */
final class FrontAssembler {
    /** Whether only the lower triangles are wanted. */
    final boolean symmetric;

    private final @Nullable DirichletColumns leftOut;
    private final int[] unknownAt;
    private final StoragePlan plan;

    /** One for each thread. */
    private final FrontEntries[] entries;

    FrontAssembler(
            FrontTree tree,
            StoragePlan plan,
            BlockMatrix matrix,
            Scaling scaling,
            @Nullable DirichletColumns columns,
            DenseStore store,
            int threads) {
        symmetric = columns != null;
        leftOut = columns;
        unknownAt = tree.unknownAt;
        this.plan = plan;
        entries = new FrontEntries[threads];
        for (int thread = 0; thread < threads; thread++) {
            entries[thread] = store.kernels(thread) instanceof VectorKernels vector
                    ? new VectorEntries(tree, matrix, scaling, vector)
                    : new BatchedEntries(tree, matrix, scaling, store.kernels(thread));
        }
    }

    /** Sets the pivot rows and the pivot columns. */
    void assemblePivots(Front front, FrontPanels panels, ThreadTeam team) {
        team.forEachTile(symmetric ? front.pivots : front.size(), (from, to, member) -> {
            int split = Math.max(from, Math.min(to, front.pivots));
            if (from < split) {
                assemble(front, front.blocks.length, from, panels.left().columnRange(from, split), member);
            }
            if (split < to) {
                Panel columns = panels.upper().columnRange(split - front.pivots, to - front.pivots);
                assemble(front, front.pivotBlocks, split, columns, member);
            }
        });
    }

    private void assemble(Front front, int rowBlocks, int firstColumn, Panel target, ThreadTeam.Member member) {
        entries[member.thread()].write(front, rowBlocks, firstColumn, target);
        for (int j = 0; leftOut != null && j < target.columns(); j++) {
            if (leftOut.marks[unknownAt[front.firstPivot + firstColumn + j]]) {
                keepOnly(firstColumn + j, target.columnRange(j, j + 1), member.kernels());
            }
        }
        addChildren(front, target, 0, firstColumn, member.kernels());
    }

    private static void keepOnly(int row, Panel column, DenseKernels kernels) {
        double[] values = new double[column.rows()];
        kernels.read(column.addressOf(row, 0), values, row, 1);
        kernels.write(column.address(), values, 0, values.length);
    }

    /** Extend-add: sums the children's update matrices into the front, from the given row and column on. */
    void addChildren(Front front, Panel target, int firstRow, int firstColumn, DenseKernels kernels) {
        for (int child = 0; child < front.childRows.length; child++) {
            Runs runs = front.childRows[child];
            Panel update = plan.update(front.children.get(child));
            for (int run = 0; run < runs.count(); run++) {
                int start = runs.inParent(run) - firstColumn;
                int from = Math.max(start, 0);
                int to = Math.min(start + runs.length(run), target.columns());
                int shift = runs.inChild(run) - start;
                for (int first = from, end; first < to; first = end) {
                    end = symmetric ? Math.min(to, first + SymmetricFront.MARGIN) : to;
                    addRows(
                            runs,
                            symmetric ? run : 0,
                            symmetric ? first + shift : 0,
                            update.columnRange(first + shift, end + shift),
                            target.columnRange(first, end),
                            firstRow,
                            kernels);
                }
            }
        }
    }

    /** Adds the source's rows from {@code top} on, which lies in the run {@code firstRun}. */
    private static void addRows(
            Runs runs, int firstRun, int top, Panel source, Panel target, int firstRow, DenseKernels kernels) {
        for (int run = firstRun; run < runs.count(); run++) {
            int start = runs.inParent(run) - firstRow;
            int from = Math.max(start + Math.max(0, top - runs.inChild(run)), 0);
            int to = Math.min(start + runs.length(run), target.rows());
            if (from < to) {
                int shift = runs.inChild(run) - start;
                kernels.add(source.rowRange(from + shift, to + shift), target.rowRange(from, to));
            }
        }
    }
}
