package org.pleat.sparse.ordering;

import java.util.Arrays;

/**
 * The blocks sorted along each axis and each diagonal, or in space along each axis and one diagonal. A region of the dissection is the same range of all four lists,
 * and splitting it keeps them sorted.
 */
final class Directions {
    static final int COUNT = 4;

    private final int[][] sorted = new int[COUNT][];
    private final int[] spare;

    Directions(BlockGraph graph) {
        double[][] directions = graph.isPlanar()
                ? new double[][] {{1, 0}, {0, 1}, {1, 1}, {1, -1}}
                : new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, -1, 0}};
        Arrays.setAll(sorted, k -> sortAlong(graph, directions[k]));
        spare = new int[graph.size()];
    }

    int[] along(int direction) {
        return sorted[direction];
    }

    int[] across(int direction) {
        return sorted[direction ^ 1];
    }

    /** Moves the blocks on one side to the start of a range, and returns where the others start. */
    int moveToStart(int from, int to, byte[] sides, byte side) {
        int end = from;
        for (int[] blocks : sorted) {
            end = from;
            int others = from;
            for (int i = from; i < to; i++) {
                int block = blocks[i];
                if (sides[block] == side) {
                    blocks[end++] = block;
                } else {
                    spare[others++] = block;
                }
            }
            System.arraycopy(spare, from, blocks, end, to - end);
        }
        return end;
    }

    /** Sorts by radix on 32 bits of the coordinate, which is much quicker than a library sort in a cold JVM. */
    private static int[] sortAlong(BlockGraph graph, double[] direction) {
        int[] keys = quantise(graph, direction);
        int[] blocks = new int[keys.length];
        Arrays.setAll(blocks, block -> block);
        for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
            blocks = sortByByte(blocks, keys, shift);
        }
        return blocks;
    }

    private static int[] quantise(BlockGraph graph, double[] direction) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int block = 0; block < graph.size(); block++) {
            double coordinate = along(graph, block, direction);
            low = Math.min(low, coordinate);
            high = Math.max(high, coordinate);
        }
        int[] keys = new int[graph.size()];
        for (int block = 0; block < keys.length; block++) {
            keys[block] = (int) ((along(graph, block, direction) - low) / (high - low) * Integer.MAX_VALUE);
        }
        return keys;
    }

    private static double along(BlockGraph graph, int block, double[] direction) {
        double sum = 0;
        for (int axis = 0; axis < direction.length; axis++) {
            sum += direction[axis] * graph.positions[axis][block];
        }
        return sum;
    }

    private static int[] sortByByte(int[] blocks, int[] keys, int shift) {
        int[] next = new int[257];
        for (int key : keys) {
            next[((key >> shift) & 255) + 1]++;
        }
        for (int digit = 0; digit < 256; digit++) {
            next[digit + 1] += next[digit];
        }
        int[] result = new int[blocks.length];
        for (int block : blocks) {
            result[next[(keys[block] >> shift) & 255]++] = block;
        }
        return result;
    }
}
