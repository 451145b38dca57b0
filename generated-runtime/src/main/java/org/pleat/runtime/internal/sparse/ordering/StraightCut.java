package org.pleat.runtime.internal.sparse.ordering;

import java.util.Arrays;

/**
 * Finds the best straight cut through a region, among all positions in all {@link Directions}.
 *
 * <p>The separator of a cut is the blocks on one side that have a neighbour on the other. Each block is in it for an
 * interval of positions, so one pass over the edges prices every cut.
 */
final class StraightCut {
    private static final int D = Directions.COUNT;

    private final BlockGraph graph;
    private final Directions directions;
    private final byte[] sides;

    /** At {@code D * block + direction}: the block's rank in the region, and the extreme ranks of its neighbours. */
    private final int[] rank;

    private final int[] lowestNeighbour;
    private final int[] highestNeighbour;

    /** The last region, counting from 1, on whose border each block was seen. */
    private final int[] borderOf;

    private final int[] change;
    private int region;
    private int border;
    private int from;
    private int size;
    private int weight;
    private double bestCost;
    private int bestDirection;
    private int bestPosition;
    private boolean bestIsReversed;

    StraightCut(BlockGraph graph, Directions directions, byte[] sides) {
        this.graph = graph;
        this.directions = directions;
        this.sides = sides;
        rank = new int[D * graph.size()];
        lowestNeighbour = new int[rank.length];
        highestNeighbour = new int[rank.length];
        borderOf = new int[graph.size()];
        change = new int[graph.size() + 1];
    }

    /** Takes a region as the current one. Its blocks, and no others, must be on a side other than outside. */
    void survey(int from, int to) {
        this.from = from;
        size = to - from;
        region++;
        weight = 0;
        border = 0;
        for (int direction = 0; direction < D; direction++) {
            int[] blocks = directions.along(direction);
            for (int i = 0; i < size; i++) {
                rank[D * blocks[from + i] + direction] = i;
            }
        }
        for (int i = from; i < to; i++) {
            survey(directions.along(0)[i]);
        }
    }

    private void survey(int block) {
        weight += graph.weight[block];
        int low0 = size, low1 = size, low2 = size, low3 = size;
        int high0 = 0, high1 = 0, high2 = 0, high3 = 0;
        for (int k = graph.firstNeighbour[block]; k < graph.firstNeighbour[block + 1]; k++) {
            int other = graph.neighbours[k];
            if (sides[other] != Side.OUTSIDE) {
                low0 = Math.min(low0, rank[D * other]);
                low1 = Math.min(low1, rank[D * other + 1]);
                low2 = Math.min(low2, rank[D * other + 2]);
                low3 = Math.min(low3, rank[D * other + 3]);
                high0 = Math.max(high0, rank[D * other]);
                high1 = Math.max(high1, rank[D * other + 1]);
                high2 = Math.max(high2, rank[D * other + 2]);
                high3 = Math.max(high3, rank[D * other + 3]);
            } else if (borderOf[other] != region) {
                borderOf[other] = region;
                border += graph.weight[other];
            }
        }
        lowestNeighbour[D * block] = low0;
        lowestNeighbour[D * block + 1] = low1;
        lowestNeighbour[D * block + 2] = low2;
        lowestNeighbour[D * block + 3] = low3;
        highestNeighbour[D * block] = high0;
        highestNeighbour[D * block + 1] = high1;
        highestNeighbour[D * block + 2] = high2;
        highestNeighbour[D * block + 3] = high3;
    }

    int weight() {
        return weight;
    }

    int border() {
        return border;
    }

    int direction() {
        return bestDirection;
    }

    static double cost(double low, double high, double separator) {
        return separator / (low * high);
    }

    /** Puts each block of the region on its side of the best cut; false if no cut leaves something on both. */
    boolean cut() {
        bestCost = Double.POSITIVE_INFINITY;
        for (int direction = 0; direction < D; direction++) {
            sweep(direction, false);
            sweep(direction, true);
        }
        if (bestCost == Double.POSITIVE_INFINITY) {
            return false;
        }
        for (int i = 0; i < size; i++) {
            int block = blockAt(i, bestDirection, bestIsReversed);
            boolean reachesOver = reach(block, bestDirection, bestIsReversed) > bestPosition;
            sides[block] = i > bestPosition ? Side.HIGH : reachesOver ? Side.SEPARATOR : Side.LOW;
        }
        return true;
    }

    private void sweep(int direction, boolean reversed) {
        Arrays.fill(change, 0, size, 0);
        int passed = 0;
        int low = 0;
        for (int i = 0; i < size - 1; i++) {
            int block = blockAt(i, direction, reversed);
            passed += graph.weight[block];
            change[reach(block, direction, reversed)] += graph.weight[block];
            low += change[i];
            double cost = cost(low, weight - passed, passed - low + 0.1);
            if (cost < bestCost) {
                bestCost = cost;
                bestDirection = direction;
                bestPosition = i;
                bestIsReversed = reversed;
            }
        }
    }

    private int blockAt(int position, int direction, boolean reversed) {
        return directions.along(direction)[from + (reversed ? size - 1 - position : position)];
    }

    private int reach(int block, int direction, boolean reversed) {
        return reversed ? size - 1 - lowestNeighbour[D * block + direction] : highestNeighbour[D * block + direction];
    }
}
