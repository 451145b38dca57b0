package org.pleat.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pleat.sparse.ordering.Supernode;

/** The symbolic analysis of a pattern: the order of elimination and the structure of every front. */
final class FrontTree {
    final BlockPattern pattern;

    /** In their order of elimination. */
    final List<Front> fronts = new ArrayList<>();

    final List<Front> roots = new ArrayList<>();

    /** Each block's place in the order of elimination. */
    final int[] placeOfBlock;

    /** The unknowns in their order of elimination. */
    final int[] unknownAt;

    private final int[] blockAt;

    FrontTree(BlockPattern pattern, List<Supernode> forest) {
        this.pattern = pattern;
        placeOfBlock = new int[pattern.blocks()];
        blockAt = new int[pattern.blocks()];
        unknownAt = new int[pattern.size()];
        number(forest, 0);
        Builder builder = new Builder();
        for (Supernode root : forest) {
            roots.add(builder.build(root));
        }
    }

    double flops() {
        return fronts.stream()
                .mapToDouble(front -> Supernode.flops(front.pivots, front.border))
                .sum();
    }

    private int number(List<Supernode> nodes, int firstPlace) {
        int place = firstPlace;
        for (Supernode node : nodes) {
            place = number(node.children(), place);
            for (int block : node.blocks()) {
                placeOfBlock[block] = place;
                blockAt[place++] = block;
            }
        }
        return place;
    }

    /** Gathers a front's blocks: its pivots, their later neighbours, and its children's borders. */
    private final class Builder {
        /** The places of the blocks found so far, and for each place the last front that found it, counted from 1. */
        private final int[] places = new int[pattern.blocks()];

        private final int[] foundBy = new int[pattern.blocks()];
        private int found;

        /** For each block, the first pivot of the last front whose pivots it couples with. */
        private final int[] lastCoupled = new int[pattern.blocks()];

        private int eliminated;

        Front build(Supernode node) {
            List<Front> children = new ArrayList<>();
            for (Supernode child : node.children()) {
                children.add(build(child));
            }
            int firstPlace = placeOfBlock[node.blocks()[0]];
            int firstPivot = eliminated;
            for (int block : node.blocks()) {
                include(
                        pattern.neighbours,
                        pattern.firstNeighbour[block],
                        pattern.firstNeighbour[block + 1],
                        firstPlace);
                for (int k = pattern.firstNeighbour[block]; k < pattern.firstNeighbour[block + 1]; k++) {
                    lastCoupled[pattern.neighbours[k]] = firstPivot;
                }
                for (int unknown = pattern.firstUnknown[block]; unknown < pattern.firstUnknown[block + 1]; unknown++) {
                    unknownAt[eliminated++] = unknown;
                }
            }
            for (Front child : children) {
                include(child.blocks, child.pivotBlocks, child.blocks.length, firstPlace);
            }
            int[] blocks = takeBlocks();
            Front front = new Front(
                    fronts.size(),
                    children,
                    blocks,
                    coupledTo(firstPivot, blocks),
                    firstRows(blocks),
                    node.blocks().length,
                    firstPivot);
            fronts.add(front);
            return front;
        }

        private boolean[] coupledTo(int firstPivot, int[] blocks) {
            boolean[] coupled = new boolean[blocks.length];
            for (int i = 0; i < blocks.length; i++) {
                coupled[i] = lastCoupled[blocks[i]] == firstPivot;
            }
            return coupled;
        }

        private void include(int[] blocks, int from, int to, int firstPlace) {
            int front = fronts.size() + 1;
            for (int i = from; i < to; i++) {
                int place = placeOfBlock[blocks[i]];
                if (place >= firstPlace && foundBy[place] != front) {
                    foundBy[place] = front;
                    places[found++] = place;
                }
            }
        }

        private int[] takeBlocks() {
            Arrays.sort(places, 0, found);
            int[] blocks = new int[found];
            for (int i = 0; i < found; i++) {
                blocks[i] = blockAt[places[i]];
            }
            found = 0;
            return blocks;
        }

        private int[] firstRows(int[] blocks) {
            int[] firstRow = new int[blocks.length + 1];
            for (int i = 0; i < blocks.length; i++) {
                firstRow[i + 1] = firstRow[i] + pattern.blockSize(blocks[i]);
            }
            return firstRow;
        }
    }
}
