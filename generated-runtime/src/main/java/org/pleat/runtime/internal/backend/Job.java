package org.pleat.runtime.internal.backend;

import org.pleat.runtime.kernel.Tabulator.Quantity;

/**
 * One pass over cells: gather, tabulate and scatter. Cells are numbered in the order of assembly.
 *
 * @param facets how many of each cell's facets are integrated over: all, or none
 * @param rows the length of the element vector, and the height of the element matrix
 * @param size the number of entries of the element tensor
 * @param values the global vector that the kernels read
 */
public record Job(Quantity quantity, int facets, int rows, int size, Gather gather, double[] values, Scatter scatter) {
    /**
     * What the kernels read. Numbers that are not read are zero.
     *
     * @param dofs for each cell, the place in the global vector of each of its {@code dofStride} nodal values
     * @param data for each cell, {@code dataStride} known numbers
     */
    public record Gather(int[] dofs, int dofStride, int dofsRead, double[] data, int dataStride, int dataRead) {}

    /** How an element tensor reaches the target. The C driver lists them in the same order. */
    public enum Mode {
        /** The first {@link Scatter#stride} entries of each tensor are stored, for each cell in turn. */
        STORE,
        /** The sum of each tensor's entries is stored. */
        SUM,
        /** Its entries are added at the degrees of freedom that {@link Scatter#positions} lists for each cell. */
        VECTOR,
        /** Its columns are added to a sparse matrix. */
        MATRIX
    }

    /**
     * Where the element tensors go.
     *
     * @param blocks in a matrix: the block of each row, and the number of those blocks; then, for each block of columns,
     *     their number and which of the tensor's they are
     * @param positions in a matrix, for each cell: each row's place in its block; then, for each block of columns, where its
     *     first column starts in the target, the distance to the next, 1 if no cell has added to them yet and they are to be
     *     cleared, and where each block of rows starts in a column
     * @param stride the number of {@code positions} of a cell, or of its stored entries
     */
    public record Scatter(Mode mode, double[] target, int[] blocks, int[] positions, int stride) {
        /** The numbers that precede the starts of the rows among the positions of a block of columns. */
        public static final int BLOCK_HEADER = 3;

        private static final int[] NONE = {};

        public static Scatter store(double[] target, int entries) {
            return new Scatter(Mode.STORE, target, NONE, NONE, entries);
        }

        public static Scatter sum(double[] target) {
            return new Scatter(Mode.SUM, target, NONE, NONE, 0);
        }

        public static Scatter vector(double[] target, int[] dofs) {
            return new Scatter(Mode.VECTOR, target, NONE, dofs, 0);
        }
    }
}
