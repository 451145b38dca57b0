package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pleat.runtime.kernel.Lagrange;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.mesh.ReferenceCell;

/**
 * Ties the rows of an element tensor to the {@linkplain BlockKeys blocks} of the global system, in which the degrees of
 * freedom run by component, then node.
 *
 * <p>A patch's blocks are the cell's own, and then for each facet the neighbour's that are off it. A neighbour is numbered
 * as if that facet were its facet 0.
 */
final class Patch {
    /** For each of the cell's own blocks, its key in the reference cell. */
    final int[] ownKeys;

    /** For each own block, the cell's degrees of freedom in it, in the block's order. */
    final int[][] columnsOf;

    /** For each row, its block in the patch. */
    final int[] blockOf;

    /** The number of blocks in the patch. */
    final int blocks;

    private final ReferenceCell cell;
    private final int blocksBeyond;

    private final BlockKeys keys;

    Patch(Layout layout, BlockKeys keys) {
        this.keys = keys;
        cell = layout.cell();
        int[] keyOf = new int[layout.unknowns()];
        int[] keyBeyond = new int[layout.rowsBeyond()];
        for (Slot slot : layout.slots()) {
            Lagrange element = slot.element();
            for (int node = 0; node < slot.nodes(); node++) {
                keyOf[slot.firstUnknown() + node] = keys.local(slot, node);
            }
            for (int k = 0; k < slot.nodesBeyond(); k++) {
                keyBeyond[slot.firstBeyond() + k] = keys.local(slot, element.nodesOff(0)[k]);
            }
        }
        ownKeys = Arrays.stream(keyOf).sorted().distinct().toArray();
        int[] beyond = Arrays.stream(keyBeyond).sorted().distinct().toArray();
        blocksBeyond = beyond.length;
        blocks = firstBeyond(cell.facets());
        blockOf = new int[layout.patchRows()];
        Arrays.setAll(blockOf, row -> {
            int far = row - keyOf.length;
            return far < 0
                    ? Arrays.binarySearch(ownKeys, keyOf[row])
                    : firstBeyond(far / keyBeyond.length)
                            + Arrays.binarySearch(beyond, keyBeyond[far % keyBeyond.length]);
        });
        columnsOf = new int[ownKeys.length][];
        Arrays.setAll(
                columnsOf,
                own -> IntStream.range(0, keyOf.length)
                        .filter(column -> blockOf[column] == own)
                        .toArray());
    }

    /** Whether the last of the own blocks is that of the global fields. */
    boolean hasGlobalBlock() {
        return ownKeys[ownKeys.length - 1] == BlockKeys.GLOBAL;
    }

    int ownBlocks() {
        return ownKeys.length;
    }

    /** Where the blocks of the neighbour across a facet start. */
    int firstBeyond(int facet) {
        return ownKeys.length + facet * blocksBeyond;
    }

    /** The block inside a facet. There is one wherever there are jump terms, since those need quadratic fields. */
    int facetBlock(int facet) {
        return Arrays.binarySearch(ownKeys, keys.ofEntity(cell.facetEntity(facet)));
    }
}
