package org.pleat.generator.tree;

/**
 * An array that all procedures of a {@link Program} can reach. Its name identifies it.
 *
 * @param description a sentence, or nothing
 */
public record Array(String name, Role role, String description) {
    /** Who fills an array, and whether each lane has its own entries. */
    public enum Role {
        /** An input or an output, for each lane. */
        ARGUMENT,
        /** An input that all lanes share. */
        UNIFORM,
        /** Intermediate results, for each lane. */
        WORK,
        /** Numbers that are known when the code is written. */
        TABLE,
        /** Likewise, but whole numbers that serve as indices. */
        INDEX_TABLE
    }

    public Value.Entry at(Index index) {
        return new Value.Entry(this, index);
    }

    public Value.Entry at(int index) {
        return at(Index.of(index));
    }
}
