package org.pleat.sparse.dense;

/** A column-major rectangle of a {@link DenseStore}. The address and the stride between columns count doubles. */
public record Panel(long address, int rows, int columns, int stride) {
    /** A panel whose columns follow each other without gaps. */
    public static Panel packed(long address, int rows, int columns) {
        return new Panel(address, rows, columns, Math.max(rows, 1));
    }

    public long addressOf(int row, int column) {
        return address + row + (long) column * stride;
    }

    public Panel part(int firstRow, int firstColumn, int height, int width) {
        return new Panel(addressOf(firstRow, firstColumn), height, width, stride);
    }

    public Panel rowRange(int from, int to) {
        return part(from, 0, to - from, columns);
    }

    public Panel columnRange(int from, int to) {
        return part(0, from, rows, to - from);
    }
}
