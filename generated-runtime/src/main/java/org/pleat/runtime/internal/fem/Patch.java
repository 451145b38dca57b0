package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pleat.runtime.kernel.Lagrange;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.mesh.ReferenceCell;

/**
 * Ties the rows of an element tensor to mesh entities. The degrees of freedom on one vertex, edge or cell interior form a
 * <em>block</em> of the global system, in which they run by component, then node.
 *
 * <p>A patch's blocks are the cell's own, and then for each facet the neighbour's that are off it. A neighbour is numbered
 * as if that facet were its facet 0.
 */
final class Patch {
    /** For each of the cell's own blocks, its entity of the reference cell. */
    final int[] ownEntities;

    /** For each own block, the cell's degrees of freedom in it, in the block's order. */
    final int[][] columnsOf;

    /** For each row, its block in the patch. */
    final int[] blockOf;

    /** The number of blocks in the patch. */
    final int blocks;

    private final ReferenceCell cell;
    private final int blocksBeyond;

    Patch(Layout layout) {
        cell = layout.cell();
        int[] entityOf = new int[layout.unknowns()];
        int[] entityBeyond = new int[layout.rowsBeyond()];
        for (Slot slot : layout.slots()) {
            Lagrange element = new Lagrange(slot.degree());
            for (int node = 0; node < slot.nodes(); node++) {
                entityOf[slot.firstUnknown() + node] = element.entity(node);
            }
            for (int k = 0; k < slot.nodesBeyond(); k++) {
                entityBeyond[slot.firstBeyond() + k] = element.entity(element.nodesOff(0)[k]);
            }
        }
        ownEntities = Arrays.stream(entityOf).sorted().distinct().toArray();
        int[] beyond = Arrays.stream(entityBeyond).sorted().distinct().toArray();
        blocksBeyond = beyond.length;
        blocks = firstBeyond(cell.facets());
        blockOf = new int[layout.patchRows()];
        Arrays.setAll(blockOf, row -> {
            int far = row - entityOf.length;
            return far < 0
                    ? Arrays.binarySearch(ownEntities, entityOf[row])
                    : firstBeyond(far / entityBeyond.length)
                            + Arrays.binarySearch(beyond, entityBeyond[far % entityBeyond.length]);
        });
        columnsOf = new int[ownEntities.length][];
        Arrays.setAll(
                columnsOf,
                own -> IntStream.range(0, entityOf.length)
                        .filter(column -> blockOf[column] == own)
                        .toArray());
    }

    int ownBlocks() {
        return ownEntities.length;
    }

    /** Where the blocks of the neighbour across a facet start. */
    int firstBeyond(int facet) {
        return ownEntities.length + facet * blocksBeyond;
    }

    /** The block inside a facet. There is one wherever there are jump terms, since those need quadratic fields. */
    int facetBlock(int facet) {
        return Arrays.binarySearch(ownEntities, cell.facetEntity(facet));
    }
}
