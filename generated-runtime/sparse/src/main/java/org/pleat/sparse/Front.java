package org.pleat.sparse;

import java.util.List;
import org.pleat.sparse.ordering.Supernode;

/**
 * The structure of a frontal matrix: its fully summed rows and columns (the pivots), then its border. The Schur
 * complement on the border is its update matrix.
 */
final class Front {
    /** The front's place in the order of elimination, where children precede their parent. */
    final int index;

    final List<Front> children;

    /** The pivot blocks and then the border blocks, in their order of elimination. */
    final int[] blocks;

    /** The row at which each of {@link #blocks} starts, and lastly the number of rows. */
    final int[] firstRow;

    /** Which of {@link #blocks} share entries of the matrix with the pivots. The others come from the children alone. */
    final boolean[] coupled;

    final int pivotBlocks;
    final int pivots;
    final int border;

    /** The number of unknowns that earlier fronts eliminate. */
    final int firstPivot;

    /** The subtree of this front is the fronts {@code firstDescendant .. index}. */
    final int firstDescendant;

    /** The estimated time for the subtree, in operations of a large product. */
    final double subtreeCost;

    /** For each child, where its border lies among this front's rows. */
    final Runs[] childRows;

    Front(
            int index,
            List<Front> children,
            int[] blocks,
            boolean[] coupled,
            int[] firstRow,
            int pivotBlocks,
            int firstPivot) {
        this.coupled = coupled;
        this.index = index;
        this.children = children;
        this.blocks = blocks;
        this.firstRow = firstRow;
        this.pivotBlocks = pivotBlocks;
        this.firstPivot = firstPivot;
        pivots = firstRow[pivotBlocks];
        border = firstRow[blocks.length] - pivots;
        firstDescendant = children.isEmpty() ? index : children.get(0).firstDescendant;
        childRows = new Runs[children.size()];
        double cost = Supernode.cost(pivots, border);
        for (int i = 0; i < childRows.length; i++) {
            childRows[i] = new Runs(children.get(i), blocks, firstRow);
            cost += children.get(i).subtreeCost;
        }
        subtreeCost = cost;
    }

    int size() {
        return pivots + border;
    }
}
