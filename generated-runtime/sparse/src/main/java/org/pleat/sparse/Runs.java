package org.pleat.sparse;

import java.util.Arrays;

/** The rows of a child's border within its parent, as stretches that are consecutive in both. */
final class Runs {
    private final int[] inChild;
    private final int[] inParent;

    Runs(Front child, int[] parentBlocks, int[] parentFirstRow) {
        int[] childStarts = new int[child.blocks.length - child.pivotBlocks + 1];
        int[] parentStarts = new int[childStarts.length];
        int count = 0;
        int next = 0;
        for (int i = child.pivotBlocks; i < child.blocks.length; i++, next++) {
            if (count == 0 || parentBlocks[next] != child.blocks[i]) {
                while (parentBlocks[next] != child.blocks[i]) {
                    next++;
                }
                childStarts[count] = child.firstRow[i] - child.pivots;
                parentStarts[count++] = parentFirstRow[next];
            }
        }
        childStarts[count] = child.border;
        inChild = Arrays.copyOf(childStarts, count + 1);
        inParent = Arrays.copyOf(parentStarts, count);
    }

    int count() {
        return inParent.length;
    }

    /** Where a run starts within the child's border. */
    int inChild(int run) {
        return inChild[run];
    }

    int inParent(int run) {
        return inParent[run];
    }

    int length(int run) {
        return inChild[run + 1] - inChild[run];
    }
}
