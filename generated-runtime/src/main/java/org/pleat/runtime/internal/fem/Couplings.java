package org.pleat.runtime.internal.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pleat.sparse.BlockPattern;

/** Finds which blocks couple, from the blocks of each cell's patch. */
final class Couplings {
    private final int[] patchBlocks;
    private final int patchSize;
    private final int ownBlocks;

    /** The places in {@link #patchBlocks} at which each block is used, as linked lists. */
    private final int[] lastUse;

    private final int[] previousUse;
    private final int[] listedFor;

    /** The cells that a term on facets couples with each cell. */
    private final Map<Integer, List<Integer>> partners = new HashMap<>();

    private int[] neighbours;
    private int count;

    private Couplings(int blocks, int[] patchBlocks, Patch patch, List<int[]> pairs) {
        this.patchBlocks = patchBlocks;
        patchSize = patch.blocks;
        ownBlocks = patch.ownBlocks();
        for (int[] pair : pairs) {
            partners.computeIfAbsent(pair[0], unused -> new ArrayList<>()).add(pair[1]);
            partners.computeIfAbsent(pair[1], unused -> new ArrayList<>()).add(pair[0]);
        }
        lastUse = new int[blocks];
        previousUse = new int[patchBlocks.length];
        listedFor = new int[blocks];
        neighbours = new int[patchBlocks.length];
        Arrays.fill(lastUse, -1);
        Arrays.fill(listedFor, -1);
    }

    /**
     * A cell's own blocks couple with its whole patch, both ways. Blocks beyond those of {@code firstUnknown} are left out.
     *
     * @param pairs the ranks of cells all of whose own blocks couple
     */
    static BlockPattern of(int[] firstUnknown, int[] patchBlocks, Patch patch, List<int[]> pairs) {
        return new Couplings(firstUnknown.length - 1, patchBlocks, patch, pairs).find(firstUnknown, patch.blocks);
    }

    /** A cell's own blocks couple with each other alone. */
    static BlockPattern withinCells(int[] firstUnknown, int[] patchBlocks, Patch patch) {
        return new Couplings(firstUnknown.length - 1, patchBlocks, patch, List.of())
                .find(firstUnknown, patch.ownBlocks());
    }

    private BlockPattern find(int[] firstUnknown, int reach) {
        for (int patch = 0; patch < patchBlocks.length; patch += patchSize) {
            for (int use = patch; use < patch + reach; use++) {
                if (patchBlocks[use] < lastUse.length) {
                    previousUse[use] = lastUse[patchBlocks[use]];
                    lastUse[patchBlocks[use]] = use;
                }
            }
        }
        int[] firstNeighbour = new int[firstUnknown.length];
        for (int block = 0; block < lastUse.length; block++) {
            listNeighbours(block, reach);
            Arrays.sort(neighbours, firstNeighbour[block], count);
            firstNeighbour[block + 1] = count;
        }
        return new BlockPattern(firstUnknown, firstNeighbour, Arrays.copyOf(neighbours, count));
    }

    private void listNeighbours(int block, int reach) {
        list(block, block);
        for (int use = lastUse[block]; use >= 0; use = previousUse[use]) {
            int patch = use - use % patchSize;
            int end = patch + (use - patch < ownBlocks ? reach : ownBlocks);
            for (int i = patch; i < end; i++) {
                list(patchBlocks[i], block);
            }
            if (!partners.isEmpty() && use - patch < ownBlocks) {
                for (int other : partners.getOrDefault(patch / patchSize, List.of())) {
                    Arrays.stream(patchBlocks, other * patchSize, other * patchSize + ownBlocks)
                            .forEach(across -> list(across, block));
                }
            }
        }
    }

    private void list(int other, int block) {
        if (other < listedFor.length && listedFor[other] != block) {
            listedFor[other] = block;
            if (count == neighbours.length) {
                neighbours = Arrays.copyOf(neighbours, Math.multiplyExact(2, count));
            }
            neighbours[count++] = other;
        }
    }
}
