package org.pleat.runtime.internal.sparse.ordering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Orders a mesh's blocks for elimination: a thin separator comes last, and the two sides are ordered likewise. */
public final class NestedDissection {
    /** A region with no more unknowns than this is not worth cutting. */
    private static final int LEAF_WEIGHT = 24;

    private final BlockGraph graph;
    private final Directions directions;
    private final byte[] sides;
    private final StraightCut straightCut;

    private NestedDissection(BlockGraph graph) {
        this.graph = graph;
        directions = new Directions(graph);
        sides = new byte[graph.size()];
        Arrays.fill(sides, Side.OUTSIDE);
        straightCut = new StraightCut(graph, directions, sides);
    }

    /** Returns the roots of the elimination forest. */
    public static List<Supernode> order(BlockGraph graph) {
        List<Supernode> roots = new ArrayList<>();
        new NestedDissection(graph).dissect(0, graph.size(), roots);
        return roots;
    }

    private void dissect(int from, int to, List<Supernode> siblings) {
        if (from == to) {
            return;
        }
        mark(from, to, Side.SEPARATOR);
        straightCut.survey(from, to);
        int border = straightCut.border();
        if (straightCut.weight() > LEAF_WEIGHT) {
            straightCut.cut();
        }
        int lowEnd = directions.moveToStart(from, to, sides, Side.LOW);
        int highEnd = directions.moveToStart(lowEnd, to, sides, Side.HIGH);
        // In order along the cut, the part of a separator that a smaller region touches is contiguous.
        int[] separator = Arrays.copyOfRange(directions.across(straightCut.direction()), highEnd, to);
        mark(from, to, Side.OUTSIDE);

        List<Supernode> children = separator.length == 0 ? siblings : new ArrayList<>();
        dissect(from, lowEnd, children);
        dissect(lowEnd, highEnd, children);
        if (separator.length > 0) {
            siblings.add(new Supernode(separator, weightOf(separator), border, children));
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
