package org.pleat.sparse.ordering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Blocks that are eliminated together, after all those in the subtrees of their children. */
public final class Supernode {
    /** Handling one entry of a front's update costs about as much time as this many operations of a product. */
    private static final double FLOPS_PER_UPDATE_ENTRY = 40;

    /** The like for an entry of the factors, which every substitution has to fetch again. */
    private static final double FLOPS_PER_FACTOR_ENTRY = 300;

    /** Larger children stay apart even where merging adds no zeros, since siblings can be eliminated in parallel. */
    private static final int LARGEST_ABSORBED = 128;

    private final List<Supernode> children = new ArrayList<>();
    private final int border;
    private int[] blocks;
    private int pivots;

    /** Relaxed amalgamation: merges a child if its explicit zeros cost less than a front of its own. */
    Supernode(int[] blocks, int pivots, int border, List<Supernode> candidates) {
        this.blocks = blocks;
        this.pivots = pivots;
        this.border = border;
        for (Supernode child : candidates) {
            double apart = cost(child.pivots, child.border) + cost(this.pivots, border);
            if (child.pivots <= LARGEST_ABSORBED && cost(child.pivots + this.pivots, border) < apart) {
                absorb(child);
            } else {
                children.add(child);
            }
        }
    }

    /**
     * One root in place of several, which begins with a block that couples with everything. In one front with the last
     * separators, a multiplier can be the pivot where they are singular without it.
     */
    public static Supernode joining(int denseBlock, List<Supernode> roots) {
        Supernode joined = new Supernode(new int[0], 0, 0, List.of());
        roots.forEach(joined::absorb);
        joined.absorb(new Supernode(new int[] {denseBlock}, 1, 0, List.of()));
        return joined;
    }

    /** The operations needed to eliminate {@code pivots} unknowns that couple with {@code border} others. */
    public static double flops(double pivots, double border) {
        return 2 * pivots * (pivots * pivots / 3 + border * (pivots + border));
    }

    /** The blocks in their order of elimination. */
    public int[] blocks() {
        return blocks;
    }

    public List<Supernode> children() {
        return children;
    }

    /** Throughout this subtree, has each block's follower eliminated right after it. A follower of -1 is none. */
    public void addFollowers(int[] followerOf) {
        int[] joined = new int[2 * blocks.length];
        int count = 0;
        for (int block : blocks) {
            joined[count++] = block;
            if (followerOf[block] >= 0) {
                joined[count++] = followerOf[block];
            }
        }
        blocks = Arrays.copyOf(joined, count);
        children.forEach(child -> child.addFollowers(followerOf));
    }

    /** The time that such a front takes, in operations of a large product. */
    public static double cost(double pivots, double border) {
        return flops(pivots, border)
                + FLOPS_PER_FACTOR_ENTRY * pivots * (pivots + 2 * border)
                + FLOPS_PER_UPDATE_ENTRY * border * border;
    }

    private void absorb(Supernode child) {
        int[] joined = Arrays.copyOf(child.blocks, child.blocks.length + blocks.length);
        System.arraycopy(blocks, 0, joined, child.blocks.length, blocks.length);
        blocks = joined;
        pivots += child.pivots;
        children.addAll(child.children);
    }
}
