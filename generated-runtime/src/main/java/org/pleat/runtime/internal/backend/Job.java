package org.pleat.runtime.internal.backend;

import org.pleat.runtime.kernel.Tabulator.Quantity;

/**
 * One pass over cells: gather, tabulate and scatter. Cells are numbered in the order of assembly.
 *
 * @param facets how many of each cell's facets are integrated over: all, or none
 * @param size the number of entries of the element tensor
 * @param values the global vector that the kernels read
 */
public record Job(Quantity quantity, int facets, int size, Gather gather, double[] values, Scatter scatter) {
    /**
     * What the kernels read. Numbers that are not read are zero.
     *
     * @param dofs for each cell, the global number of each of the {@code rows} of its patch
     * @param data for each cell, {@code dataStride} known numbers
     */
    public record Gather(int[] dofs, int rows, int rowsRead, double[] data, int dataStride, int dataRead) {}

    /** How an element tensor reaches the target. The C driver lists them in the same order. */
    public enum Mode {
        /** The first {@link Scatter#stride} entries of each tensor are stored, for each cell in turn. */
        STORE,
        /** The sum of each tensor's entries is stored. */
        SUM,
        /** Its entries are added at the patch's degrees of freedom. */
        VECTOR,
        /** Its columns are added to a sparse matrix. */
        MATRIX
    }

    /**
     * Where the element tensors go.
     *
     * @param columns in a matrix, for each block of columns: their number, and then which of the tensor's they are
     * @param positions for each cell and such block: where its first column starts in the target, the distance to the next,
     *     1 if no cell has added to them yet and they are to be cleared, and each row's place in a column
     * @param stride the number of {@code positions} of a cell, or of its stored entries
     */
    public record Scatter(Mode mode, double[] target, int[] columns, int[] positions, int stride) {
        /** The numbers that precede the rows' places among a block's positions. */
        public static final int BLOCK_HEADER = 3;

        private static final int[] NONE = {};

        public static Scatter store(double[] target, int entries) {
            return new Scatter(Mode.STORE, target, NONE, NONE, entries);
        }

        public static Scatter sum(double[] target) {
            return new Scatter(Mode.SUM, target, NONE, NONE, 0);
        }

        public static Scatter vector(double[] target) {
            return new Scatter(Mode.VECTOR, target, NONE, NONE, 0);
        }
    }
}
