package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.pleat.runtime.kernel.Lagrange;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;

/**
 * Ties the rows of a patch to mesh entities. All unknowns of one vertex, edge or cell interior form a block of the
 * global system, in which they run by component, then node.
 *
 * <p>A patch's entities are the cell's three vertices, its three edges and its interior, then for each neighbour the
 * far vertex, the two far edges and the interior. Across a seam of the {@link Tangent}, the first rows that each component
 * has in the neighbour stand for its modes on the seam.
 */
final class PatchRows {
    static final int OWN_ENTITIES = 7;
    static final int ENTITIES_BEYOND = 4;

    /** The block size of a vertex, an edge and an interior. */
    final int[] blockSize = new int[3];

    /** The entities that have rows, ascending, so that the cell's own come first. */
    final int[] entities;

    final int ownEntities;

    /** For each row, its entity as an index into {@link #entities}. */
    final int[] entityOf;

    /** For each row, its place in that entity's block. */
    final int[] placeInBlock;

    /** For each of the cell's own entities, the cell's unknowns on it. */
    final int[][] columnsOf;

    /** The unknowns of a seam: the modes of each bending component in turn. */
    final int seamSize;

    /** For each of them, its component's rows among the cell's own. */
    final int[][] rowsOfMode;

    /** For each set of sides that are seams, as bits, what {@link #placeInBlock} becomes. */
    final int[][] placesWithSeams = new int[1 << 3][];

    PatchRows(Layout layout) {
        int[] entity = new int[layout.patchRows()];
        placeInBlock = new int[entity.length];
        for (Slot slot : layout.slots()) {
            int[] nodesOn = {1, slot.degree() - 1, slot.degree() == 3 ? 1 : 0};
            int row = slot.firstUnknown();
            for (int own = 0; own < OWN_ENTITIES; own++) {
                row = assign(entity, row, own, nodesOn);
            }
            for (int side = 0; side < 3 && slot.nodesBeyond() > 0; side++) {
                row = layout.unknowns() + side * layout.rowsBeyond() + slot.firstBeyond();
                for (int far = 0; far < ENTITIES_BEYOND; far++) {
                    row = assign(entity, row, OWN_ENTITIES + side * ENTITIES_BEYOND + far, nodesOn);
                }
            }
            Arrays.setAll(blockSize, dimension -> blockSize[dimension] + nodesOn[dimension]);
        }
        entities = Arrays.stream(entity).sorted().distinct().toArray();
        ownEntities =
                (int) Arrays.stream(entities).filter(e -> e < OWN_ENTITIES).count();
        entityOf =
                Arrays.stream(entity).map(e -> Arrays.binarySearch(entities, e)).toArray();
        columnsOf = new int[ownEntities][];
        Arrays.setAll(
                columnsOf,
                own -> IntStream.range(0, layout.unknowns())
                        .filter(column -> entityOf[column] == own)
                        .toArray());
        rowsOfMode = layout.bendingSlots().stream()
                .flatMap(slot -> Collections.nCopies(slot.degree(), slot).stream())
                .map(slot -> IntStream.range(slot.firstUnknown(), slot.firstUnknown() + slot.nodes())
                        .toArray())
                .toArray(int[][]::new);
        seamSize = rowsOfMode.length;
        Arrays.setAll(placesWithSeams, sides -> placesWithSeams(layout, sides));
    }

    /** Where a neighbour's entities start in {@link #entities}. */
    int firstBeyond(int side) {
        return ownEntities + side * (entities.length - ownEntities) / 3;
    }

    /** 0 for a vertex, 1 for an edge and 2 for an interior. */
    static int dimension(int entity) {
        return entity < OWN_ENTITIES ? entity / 3 : ((entity - OWN_ENTITIES) % ENTITIES_BEYOND + 1) / 2;
    }

    /** A neighbour's far entity as one of that neighbour's own, given the side that it shares. */
    static int asOwn(int entity, int sharedSide) {
        int far = (entity - OWN_ENTITIES) % ENTITIES_BEYOND;
        return switch (far) {
            case 0 -> sharedSide;
            case 3 -> OWN_ENTITIES - 1;
            default -> 3 + Lagrange.corner(sharedSide, far - 1);
        };
    }

    /** The rows that no mode needs hold zeros, and may go anywhere. */
    private int[] placesWithSeams(Layout layout, int sides) {
        int[] places = placeInBlock.clone();
        for (int side = 0; side < 3; side++) {
            if ((sides >> side & 1) == 0) {
                continue;
            }
            int firstMode = 0;
            for (Slot slot : layout.bendingSlots()) {
                int first = layout.unknowns() + side * layout.rowsBeyond() + slot.firstBeyond();
                for (int node = 0; node < slot.nodesBeyond(); node++) {
                    places[first + node] = firstMode + node % slot.degree();
                }
                firstMode += slot.degree();
            }
        }
        return places;
    }

    private int assign(int[] entity, int firstRow, int owner, int[] nodesOn) {
        int count = nodesOn[dimension(owner)];
        for (int node = 0; node < count; node++) {
            entity[firstRow + node] = owner;
            placeInBlock[firstRow + node] = blockSize[dimension(owner)] + node;
        }
        return firstRow + count;
    }
}
