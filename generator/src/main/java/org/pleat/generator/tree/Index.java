package org.pleat.generator.tree;

import java.util.ArrayList;
import java.util.List;

/** A whole number that is affine in loop counters and arguments, such as {@code 6 * q + i + 3}. All lanes share it. */
public record Index(List<Summand> summands, int offset) {
    /** A multiple of the counter or argument of this name. */
    public record Summand(int factor, String counter) {}

    public static Index of(int constant) {
        return new Index(List.of(), constant);
    }

    public static Index named(String counter) {
        return new Index(List.of(new Summand(1, counter)), 0);
    }

    public Index plus(int constant) {
        return new Index(summands, offset + constant);
    }

    public Index plus(Index other) {
        List<Summand> all = new ArrayList<>(summands);
        all.addAll(other.summands);
        return new Index(List.copyOf(all), offset + other.offset);
    }

    public Index times(int factor) {
        return new Index(
                summands.stream()
                        .filter(summand -> factor != 0)
                        .map(summand -> new Summand(summand.factor * factor, summand.counter))
                        .toList(),
                offset * factor);
    }
}
