package org.pleat.sparse.ordering;

/**
 * The part of the graph that is being cut, and its border of earlier separators. For every block of both, it knows how
 * far the block's neighbours reach into the region in each of the {@link Directions}.
 */
final class Subgraph {
    private static final int STRIDE = Directions.COUNT;

    /** The number of blocks. */
    int size;

    /** The number of unknowns. */
    int weight;

    final int[] border;
    int borderSize;
    int borderWeight;

    private final BlockGraph graph;
    private final Directions directions;
    private final byte[] sides;

    /** At {@code STRIDE * block + direction}: the block's rank in the region, and its neighbours' extreme ranks. */
    private final int[] rank;

    private final int[] lowest;
    private final int[] highest;
    private final boolean[] isBorder;
    private int from;

    Subgraph(BlockGraph graph, Directions directions, byte[] sides) {
        this.graph = graph;
        this.directions = directions;
        this.sides = sides;
        rank = new int[STRIDE * graph.size()];
        lowest = new int[rank.length];
        highest = new int[rank.length];
        border = new int[graph.size()];
        isBorder = new boolean[graph.size()];
    }

    /** Becomes a range of the directions' lists. Of its blocks' neighbours, exactly those beyond it must be outside. */
    void moveTo(int from, int to) {
        this.from = from;
        size = to - from;
        weight = 0;
        borderSize = 0;
        borderWeight = 0;
        for (int direction = 0; direction < Directions.COUNT; direction++) {
            rankAlong(direction);
        }
        int[] blocks = directions.along(0);
        for (int i = from; i < to; i++) {
            weight += graph.weight[blocks[i]];
            survey(blocks[i]);
        }
        for (int i = 0; i < borderSize; i++) {
            isBorder[border[i]] = false;
        }
    }

    /** The block at a position of a sweep through the region. */
    int blockAt(int position, int direction, boolean reversed) {
        return directions.along(direction)[from + (reversed ? size - 1 - position : position)];
    }

    /** The last position of a sweep that holds a neighbour of a block in the region or its border. */
    int reach(int block, int direction, boolean reversed) {
        return reversed ? size - 1 - lowest[STRIDE * block + direction] : highest[STRIDE * block + direction];
    }

    private void rankAlong(int direction) {
        int[] blocks = directions.along(direction);
        for (int i = 0; i < size; i++) {
            rank[STRIDE * blocks[from + i] + direction] = i;
        }
    }

    /** The ordering's inner loop, written out for the four directions so that the extremes stay in registers. */
    private void survey(int block) {
        int at = STRIDE * block;
        int low0 = size, low1 = size, low2 = size, low3 = size;
        int high0 = 0, high1 = 0, high2 = 0, high3 = 0;
        for (int k = graph.firstNeighbour[block]; k < graph.firstNeighbour[block + 1]; k++) {
            int other = graph.neighbours[k];
            if (sides[other] == Partition.OUTSIDE) {
                touchBorder(other, at);
                continue;
            }
            low0 = Math.min(low0, rank[STRIDE * other]);
            low1 = Math.min(low1, rank[STRIDE * other + 1]);
            low2 = Math.min(low2, rank[STRIDE * other + 2]);
            low3 = Math.min(low3, rank[STRIDE * other + 3]);
            high0 = Math.max(high0, rank[STRIDE * other]);
            high1 = Math.max(high1, rank[STRIDE * other + 1]);
            high2 = Math.max(high2, rank[STRIDE * other + 2]);
            high3 = Math.max(high3, rank[STRIDE * other + 3]);
        }
        lowest[at] = low0;
        lowest[at + 1] = low1;
        lowest[at + 2] = low2;
        lowest[at + 3] = low3;
        highest[at] = high0;
        highest[at + 1] = high1;
        highest[at + 2] = high2;
        highest[at + 3] = high3;
    }

    private void touchBorder(int block, int neighbourAt) {
        boolean isNew = !isBorder[block];
        if (isNew) {
            isBorder[block] = true;
            border[borderSize++] = block;
            borderWeight += graph.weight[block];
        }
        for (int direction = 0; direction < Directions.COUNT; direction++) {
            int at = STRIDE * block + direction;
            int position = rank[neighbourAt + direction];
            lowest[at] = isNew ? position : Math.min(lowest[at], position);
            highest[at] = isNew ? position : Math.max(highest[at], position);
        }
    }
}
