package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import org.pleat.runtime.internal.sparse.BlockPattern;

/** Finds which blocks couple, from the blocks of each cell's patch. */
final class Couplings {
    private final int[] patchBlocks;
    private final int patchSize;
    private final int ownEntities;

    /** The places in {@link #patchBlocks} at which each block is used, as linked lists. */
    private final int[] lastUse;

    private final int[] previousUse;
    private final int[] listedFor;
    private int[] neighbours;
    private int count;

    private Couplings(int blocks, int[] patchBlocks, PatchRows rows) {
        this.patchBlocks = patchBlocks;
        patchSize = rows.entities.length;
        ownEntities = rows.ownEntities;
        lastUse = new int[blocks];
        previousUse = new int[patchBlocks.length];
        listedFor = new int[blocks];
        neighbours = new int[patchBlocks.length];
        Arrays.fill(lastUse, -1);
        Arrays.fill(listedFor, -1);
    }

    /** A cell's own blocks couple with its whole patch, both ways. */
    static BlockPattern of(int[] firstUnknown, int[] patchBlocks, PatchRows rows) {
        return new Couplings(firstUnknown.length - 1, patchBlocks, rows).find(firstUnknown, rows.entities.length);
    }

    /** A cell's own blocks couple with each other alone. */
    static BlockPattern withinCells(int[] firstUnknown, int[] patchBlocks, PatchRows rows) {
        return new Couplings(firstUnknown.length - 1, patchBlocks, rows).find(firstUnknown, rows.ownEntities);
    }

    private BlockPattern find(int[] firstUnknown, int reach) {
        for (int patch = 0; patch < patchBlocks.length; patch += patchSize) {
            for (int use = patch; use < patch + reach; use++) {
                previousUse[use] = lastUse[patchBlocks[use]];
                lastUse[patchBlocks[use]] = use;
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
            int end = patch + (use - patch < ownEntities ? reach : ownEntities);
            for (int i = patch; i < end; i++) {
                list(patchBlocks[i], block);
            }
        }
    }

    private void list(int other, int block) {
        if (listedFor[other] != block) {
            listedFor[other] = block;
            if (count == neighbours.length) {
                neighbours = Arrays.copyOf(neighbours, Math.multiplyExact(2, count));
            }
            neighbours[count++] = other;
        }
    }
}
