package org.pleat.sparse;

import java.util.Arrays;

/** What a factorisation chose at each step of the elimination. */
final class Pivots {
    /** The row of its front that each step exchanged with its own. */
    final int[] swappedRow;

    /** The diagonal of U. */
    final double[] values;

    /** Whether a pivot was enlarged, so that the factors are those of a nearby matrix. */
    volatile boolean perturbed;

    /** Whether rows must stay where they are. */
    boolean onDiagonal;

    Pivots(int size) {
        swappedRow = new int[size];
        values = new double[size];
    }

    double smallestMagnitude() {
        double smallest = Double.POSITIVE_INFINITY;
        for (double value : values) {
            smallest = Math.min(smallest, Math.abs(value));
        }
        return smallest;
    }

    int negatives() {
        return (int) Arrays.stream(values).filter(pivot -> pivot < 0).count();
    }
}
