package org.pleat.sparse.ordering;

import java.util.Arrays;

/**
 * Finds the best straight cut through a region, among all positions in all {@link Directions}.
 *
 * <p>The separator of a cut is the blocks behind it that have a neighbour ahead of it. Each block is in it for one
 * interval of positions, so a single sweep prices every cut in a direction.
 */
final class StraightCut {
    /** The estimate of work holds for regions of many mesh cells; smaller ones take the sparsest cut. */
    private static final int LARGE_REGION = 1000;

    /** The least ratio of the two sides for which the estimate is trusted. */
    private static final double BALANCE = 0.3;

    private final BlockGraph graph;
    private final Subgraph region;

    /** The unknowns in a cut across a square region, over the root of the unknowns in the region. */
    private final double thickness;

    /** The weights that, at each position, leave the separator, start to border the low side, and leave the high. */
    private final int[] leavesSeparator;

    private final int[] joinsLowBorder;
    private final int[] leavesHighBorder;

    private double bestCost;
    private int bestDirection;
    private int bestPosition;
    private boolean bestIsReversed;

    StraightCut(BlockGraph graph, Subgraph region) {
        this.graph = graph;
        this.region = region;
        // A cut is about as thick as the radius of the stencil.
        thickness = 0.42 * Math.sqrt(graph.meanStencil());
        leavesSeparator = new int[graph.size()];
        joinsLowBorder = new int[graph.size()];
        leavesHighBorder = new int[graph.size()];
    }

    /** The direction of the sweep that found the last cut. */
    int direction() {
        return bestDirection;
    }

    /** Puts each block of the region on its side of the best cut; false if no cut leaves something on both. */
    boolean cut(byte[] sides) {
        if (!(region.weight > LARGE_REGION && search(true)) && !search(false)) {
            return false;
        }
        for (int i = 0; i < region.size; i++) {
            int block = region.blockAt(i, bestDirection, bestIsReversed);
            boolean reachesOver = region.reach(block, bestDirection, bestIsReversed) > bestPosition;
            sides[block] = i > bestPosition ? Partition.HIGH : reachesOver ? Partition.SEPARATOR : Partition.LOW;
        }
        return true;
    }

    private boolean search(boolean byWork) {
        bestCost = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < 2 * Directions.COUNT; sweep++) {
            if (byWork) {
                tallyBorder(sweep / 2, sweep % 2 == 1);
            }
            sweep(sweep / 2, sweep % 2 == 1, byWork);
        }
        return bestCost < Double.POSITIVE_INFINITY;
    }

    private void tallyBorder(int direction, boolean reversed) {
        Arrays.fill(joinsLowBorder, 0, region.size, 0);
        Arrays.fill(leavesHighBorder, 0, region.size, 0);
        for (int i = 0; i < region.borderSize; i++) {
            int block = region.border[i];
            joinsLowBorder[region.size - 1 - region.reach(block, direction, !reversed)] += graph.weight[block];
            leavesHighBorder[region.reach(block, direction, reversed)] += graph.weight[block];
        }
    }

    private void sweep(int direction, boolean reversed, boolean byWork) {
        Arrays.fill(leavesSeparator, 0, region.size, 0);
        int low = 0;
        int high = region.weight;
        int lowBorder = 0;
        int highBorder = region.borderWeight;
        for (int i = 0; i < region.size - 1; i++) {
            int block = region.blockAt(i, direction, reversed);
            leavesSeparator[region.reach(block, direction, reversed)] += graph.weight[block];
            low += leavesSeparator[i];
            high -= graph.weight[block];
            lowBorder += joinsLowBorder[i];
            highBorder -= leavesHighBorder[i];
            if (leavesSeparator[i] > 0) {
                double cost = byWork ? work(low, high, lowBorder, highBorder) : sparsity(low, high);
                if (cost < bestCost) {
                    bestCost = cost;
                    bestDirection = direction;
                    bestPosition = i;
                    bestIsReversed = reversed;
                }
            }
        }
    }

    /** The small addend makes the most even of several empty separators win. */
    private double sparsity(double low, double high) {
        return (region.weight - low - high + 0.1) / (low * high);
    }

    private double work(int low, int high, int lowBorder, int highBorder) {
        if (Math.min(low, high) < BALANCE * Math.max(low, high)) {
            return Double.POSITIVE_INFINITY;
        }
        int separator = region.weight - low - high;
        return Supernode.flops(separator, region.borderWeight)
                + workWithin(low, lowBorder + separator)
                + workWithin(high, highBorder + separator);
    }

    /** Interpolates the exact operation counts for dissecting a square with 0, 2, 3 or 4 bordered sides, or estimates a cube's. */
    private double workWithin(double weight, double border) {
        if (!graph.isPlanar()) {
            double cut = 1.4 * Math.cbrt(weight * weight);
            return cut * (8 * cut * cut + 6 * cut * border + 2.3 * border * border);
        }
        double side = thickness * Math.sqrt(weight);
        return side * (39.5 * side * side + 10.7 * side * border + 2.6 * border * border);
    }
}
