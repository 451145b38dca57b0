package org.pleat.sparse.ordering;

/** Where a block lies while a subgraph is cut in two. */
final class Partition {
    static final byte LOW = 0;
    static final byte HIGH = 1;
    static final byte SEPARATOR = 2;

    /** In an earlier separator. */
    static final byte OUTSIDE = 3;

    private Partition() {}

    static byte opposite(byte side) {
        return side == LOW ? HIGH : LOW;
    }
}
