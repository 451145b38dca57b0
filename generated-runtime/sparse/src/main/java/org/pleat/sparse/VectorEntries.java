package org.pleat.sparse;

import org.pleat.sparse.dense.Panel;
import org.pleat.sparse.dense.VectorKernels;

/** A front's entries in the C of {@code entries.c}, which can prefetch them, and writes them in place. */
final class VectorEntries implements FrontEntries {
    /** The last three are the front's. */
    private final Object[] arrays;

    private final VectorKernels kernels;

    VectorEntries(FrontTree tree, BlockMatrix matrix, Scaling scaling, VectorKernels kernels) {
        this.kernels = kernels;
        BlockPattern pattern = tree.pattern;
        arrays = new Object[] {
            matrix.values(),
            scaling.rows,
            scaling.columns,
            pattern.firstUnknown,
            pattern.firstNeighbour,
            pattern.neighbours,
            pattern.rowOffset,
            pattern.columnStart,
            tree.placeOfBlock,
            new int[pattern.blocks()],
            null,
            null,
            null
        };
    }

    @Override
    public void write(Front front, int rowBlocks, int firstColumn, Panel target) {
        arrays[arrays.length - 3] = front.blocks;
        arrays[arrays.length - 2] = front.firstRow;
        arrays[arrays.length - 1] = front.coupled;
        if (!write(arrays, rowBlocks, firstColumn, firstColumn + target.columns(), kernels.at(target))) {
            throw new IllegalStateException("the JVM did not lend its arrays to the factorisation");
        }
    }

    /** False under {@code -Xcheck:jni}, where each front would cost a copy of the matrix. */
    static native boolean isLentInPlace(double[] array);

    private static native boolean write(Object[] arrays, int rowBlocks, int from, int to, long target);
}
