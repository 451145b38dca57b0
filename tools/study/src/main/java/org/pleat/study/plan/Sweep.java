package org.pleat.study.plan;

import java.util.List;
import java.util.OptionalInt;

/**
 * The designs of a sweep.
 *
 * @param axes for each varied parameter, {@code name=from:to:count} or {@code name=a,b,c}; in a sample, {@code name=from:to}
 * @param sample the number of designs, unless they form a grid
 * @param seed chooses the sample
 */
public record Sweep(List<String> axes, OptionalInt sample, long seed) {
    public Sweep {
        axes = List.copyOf(axes);
    }

    /** Every combination of the axes' values. The last axis runs fastest. */
    public static Sweep grid(List<String> axes) {
        return new Sweep(axes, OptionalInt.empty(), 1);
    }

    /** So many designs that fill the axes' ranges evenly: Sobol's sequence, shifted by the seed. */
    public static Sweep sample(List<String> axes, int count, long seed) {
        return new Sweep(axes, OptionalInt.of(count), seed);
    }
}
