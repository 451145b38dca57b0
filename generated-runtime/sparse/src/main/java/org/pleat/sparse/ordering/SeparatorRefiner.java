package org.pleat.sparse.ordering;

import java.util.Arrays;

/**
 * Thins a separator by the method of Fiduccia and Mattheyses. A move takes a block from the separator to one side and
 * pulls its neighbours on the other side in. A pass makes the best moves towards one side, even those that thicken the
 * separator for a while, and then returns to the best state that it saw.
 */
final class SeparatorRefiner {
    /** A pass ends after this many moves without a new best state. */
    private static final int PATIENCE = 100;

    private static final int MOST_PASSES = 8;

    private final BlockGraph graph;
    private final byte[] sides;
    private final GainQueue queue;

    /** The unknowns on each {@link Partition}. */
    private final int[] weights = new int[3];

    /** The blocks whose side this pass has changed, in order. None changes more than twice. */
    private final int[] changed;

    private int changes;

    SeparatorRefiner(BlockGraph graph, byte[] sides) {
        this.graph = graph;
        this.sides = sides;
        queue = new GainQueue(graph.size());
        changed = new int[2 * graph.size()];
    }

    /** Improves the cut through the region {@code blocks[from .. to - 1]}. */
    void refine(int[] blocks, int from, int to) {
        Arrays.fill(weights, 0);
        for (int i = from; i < to; i++) {
            weights[sides[blocks[i]]] += graph.weight[blocks[i]];
        }
        byte target = weights[Partition.LOW] < weights[Partition.HIGH] ? Partition.LOW : Partition.HIGH;
        for (int pass = 0, failures = 0; pass < MOST_PASSES && failures < 2; pass++) {
            queue.clear();
            for (int i = from; i < to; i++) {
                if (sides[blocks[i]] == Partition.SEPARATOR) {
                    queue.add(blocks[i], gain(blocks[i], Partition.opposite(target)));
                }
            }
            failures = push(target) ? 0 : failures + 1;
            target = Partition.opposite(target);
        }
    }

    private boolean push(byte target) {
        changes = 0;
        int bestChanges = 0;
        double bestCost = cost();
        int patience = Math.min(PATIENCE, queue.size());
        for (int fruitless = 0; fruitless < patience && queue.size() > 0; fruitless++) {
            move(queue.takeBest(), target);
            if (cost() < bestCost) {
                bestCost = cost();
                bestChanges = changes;
                fruitless = -1;
            }
        }
        while (changes > bestChanges) {
            int block = changed[--changes];
            put(block, sides[block] == target ? Partition.SEPARATOR : Partition.opposite(target));
        }
        return bestChanges > 0;
    }

    private void move(int block, byte target) {
        put(block, target);
        changed[changes++] = block;
        byte source = Partition.opposite(target);
        for (int k = graph.firstNeighbour[block]; k < graph.firstNeighbour[block + 1]; k++) {
            if (sides[graph.neighbours[k]] == source) {
                pullIn(graph.neighbours[k], source);
            }
        }
    }

    private void pullIn(int block, byte source) {
        for (int k = graph.firstNeighbour[block]; k < graph.firstNeighbour[block + 1]; k++) {
            if (sides[graph.neighbours[k]] == Partition.SEPARATOR) {
                queue.raise(graph.neighbours[k], graph.weight[block]);
            }
        }
        put(block, Partition.SEPARATOR);
        changed[changes++] = block;
        queue.add(block, gain(block, source));
    }

    /** By how much the separator shrinks if a block leaves it and pulls in its neighbours on the source side. */
    private int gain(int block, byte source) {
        int gain = graph.weight[block];
        for (int k = graph.firstNeighbour[block]; k < graph.firstNeighbour[block + 1]; k++) {
            int other = graph.neighbours[k];
            gain -= sides[other] == source ? graph.weight[other] : 0;
        }
        return gain;
    }

    private void put(int block, byte side) {
        weights[sides[block]] -= graph.weight[block];
        weights[side] += graph.weight[block];
        sides[block] = side;
    }

    /** The separator's weight for the size of the sides, which keeps them balanced. */
    private double cost() {
        return weights[Partition.SEPARATOR] / Math.sqrt((double) weights[Partition.LOW] * weights[Partition.HIGH]);
    }
}
