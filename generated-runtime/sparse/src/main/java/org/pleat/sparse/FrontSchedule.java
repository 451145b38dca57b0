package org.pleat.sparse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The mapping of fronts to threads. Each thread has a lane of independent subtrees (tree parallelism), and all share
 * the tiles of the fronts above them (node parallelism).
 */
final class FrontSchedule {
    /** The work of the busiest lane may exceed the mean by this factor. */
    private static final double IMBALANCE = 1.06;

    /** Subtrees that cost less take about as long as waking a thread. */
    private static final double SMALL_SUBTREE = 2e6;

    private static final Comparator<Front> LARGEST_FIRST = (a, b) -> Double.compare(b.subtreeCost, a.subtreeCost);

    /** Each lane's fronts, in their order of elimination. */
    final List<List<Front>> lanes = new ArrayList<>();

    /** The fronts above the lanes, in their order of elimination. */
    final List<Front> top = new ArrayList<>();

    FrontSchedule(FrontTree tree, int threads) {
        List<Front> subtrees = new ArrayList<>(tree.roots);
        subtrees.sort(LARGEST_FIRST);
        boolean[] isTop = new boolean[tree.fronts.size()];
        int[] laneOf = new int[tree.fronts.size()];
        while (!deal(subtrees, threads, laneOf) && subtrees.get(0).subtreeCost > SMALL_SUBTREE) {
            Front largest = subtrees.remove(0);
            isTop[largest.index] = true;
            subtrees.addAll(largest.children);
            subtrees.sort(LARGEST_FIRST);
        }
        for (Front root : subtrees) {
            if (laneOf[root.index] == lanes.size()) {
                lanes.add(new ArrayList<>());
            }
            lanes.get(laneOf[root.index]).addAll(tree.fronts.subList(root.firstDescendant, root.index + 1));
        }
        for (Front front : tree.fronts) {
            if (isTop[front.index]) {
                top.add(front);
            }
        }
    }

    /** Greedy list scheduling of the subtrees. Tells whether the lanes are balanced. */
    private static boolean deal(List<Front> largestFirst, int threads, int[] laneOf) {
        double[] work = new double[threads];
        double total = 0;
        double most = 0;
        for (Front root : largestFirst) {
            int idlest = 0;
            for (int lane = 1; lane < threads; lane++) {
                idlest = work[lane] < work[idlest] ? lane : idlest;
            }
            laneOf[root.index] = idlest;
            work[idlest] += root.subtreeCost;
            total += root.subtreeCost;
            most = Math.max(most, work[idlest]);
        }
        return most * threads <= IMBALANCE * total;
    }
}
