package org.pleat.sparse.ordering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pleat.sparse.parallel.ThreadPool;

/** Orders a mesh's blocks for elimination: a thin separator comes last, and the two sides are ordered likewise. */
public final class NestedDissection {
    /** A region of fewer blocks is ordered before a second thread would pay. */
    private static final int PARALLEL_BLOCKS = 20_000;

    private final BlockGraph graph;
    private final int leafWeight;
    private final ThreadPool pool;

    /** Shared between threads, whose regions neither overlap nor touch. */
    private final Directions directions;

    private final byte[] sides;
    private final Subgraph region;
    private final StraightCut straightCut;
    private final SeparatorRefiner refiner;

    private NestedDissection(BlockGraph graph, int leafWeight, ThreadPool pool, Directions directions, byte[] sides) {
        this.graph = graph;
        this.leafWeight = leafWeight;
        this.pool = pool;
        this.directions = directions;
        this.sides = sides;
        region = new Subgraph(graph, directions, sides);
        straightCut = new StraightCut(graph, region);
        refiner = new SeparatorRefiner(graph, sides);
    }

    /**
     * Returns the roots of the elimination forest, which does not depend on the number of workers.
     *
     * @param leafWeight a region with no more unknowns is not cut
     */
    public static List<Supernode> order(BlockGraph graph, int leafWeight, ThreadPool pool) {
        return new NestedDissection(graph, leafWeight, pool, new Directions(graph), new byte[graph.size()])
                .dissect(0, graph.size(), pool.count());
    }

    private List<Supernode> dissect(int from, int to, int threads) {
        if (from == to) {
            return List.of();
        }
        mark(from, to, Partition.SEPARATOR);
        region.moveTo(from, to);
        int border = region.borderWeight;
        if (region.weight > leafWeight && straightCut.cut(sides)) {
            refiner.refine(directions.along(0), from, to);
        }
        int lowEnd = directions.moveToStart(from, to, sides, Partition.LOW);
        int highEnd = directions.moveToStart(lowEnd, to, sides, Partition.HIGH);
        // In order along the cut, the part of a separator that a smaller region touches is contiguous.
        int[] separator =
                Arrays.copyOfRange(directions.across(lowEnd > from ? straightCut.direction() : 0), highEnd, to);
        if (!graph.isPlanar()) {
            bisect(separator, 0, separator.length);
        }
        mark(highEnd, to, Partition.OUTSIDE);

        List<Supernode> children = dissectBoth(from, lowEnd, highEnd, threads);
        return separator.length == 0
                ? children
                : List.of(new Supernode(separator, weightOf(separator), border, children));
    }

    private List<Supernode> dissectBoth(int from, int middle, int to, int threads) {
        List<Supernode> low = new ArrayList<>();
        List<Supernode> high = new ArrayList<>();
        if (threads > 1 && to - from > PARALLEL_BLOCKS) {
            pool.forEach(2, (side, worker) -> {
                if (side == Partition.LOW) {
                    low.addAll(dissect(from, middle, threads / 2));
                } else {
                    high.addAll(new NestedDissection(graph, leafWeight, pool, directions, sides)
                            .dissect(middle, to, threads - threads / 2));
                }
            });
        } else {
            low.addAll(dissect(from, middle, 1));
            high.addAll(dissect(middle, to, 1));
        }
        low.addAll(high);
        return low;
    }

    /** Orders a surface's blocks by recursive bisection, as the regions beside it will be. */
    private void bisect(int[] blocks, int from, int to) {
        if (to - from <= 4) {
            return;
        }
        double[] longest = graph.positions[0];
        double low = 0;
        double high = 0;
        for (double[] axis : graph.positions) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                least = Math.min(least, axis[blocks[i]]);
                most = Math.max(most, axis[blocks[i]]);
            }
            if (most - least > 1.001 * (high - low)) {
                longest = axis;
                low = least;
                high = most;
            }
        }
        int middle = from;
        for (int i = from; i < to; i++) {
            if (longest[blocks[i]] < low + 0.499 * (high - low)) {
                int block = blocks[i];
                blocks[i] = blocks[middle];
                blocks[middle++] = block;
            }
        }
        if (middle > from) {
            bisect(blocks, from, middle);
            bisect(blocks, middle, to);
        }
    }

    private void mark(int from, int to, byte side) {
        int[] blocks = directions.along(0);
        for (int i = from; i < to; i++) {
            sides[blocks[i]] = side;
        }
    }

    private int weightOf(int[] blocks) {
        int weight = 0;
        for (int block : blocks) {
            weight += graph.weight[block];
        }
        return weight;
    }
}
