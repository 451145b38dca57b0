package org.pleat.sparse;

import java.util.Arrays;

/**
 * Powers of two for the rows and columns of a matrix that bring the sums of magnitudes near 1, so that pivots and
 * errors can be compared whatever the units.
 *
 * <p>The rows are scaled to suit a guess at the columns' scales; then any column that is left weak is scaled up. The
 * root of the diagonal is the right guess where unknowns and their equations share their units, as in the tangent of
 * an energy; a constant is right where only the equations differ. Of two such scalings, the one with the larger
 * determinant is the better balanced.
 */
final class Scaling {
    /** A scaled diagonal entry above this shows that its column's guess was good. */
    private static final double STRONG_DIAGONAL = 0x1p-10;

    final double[] rows;
    final double[] columns;

    /** Whether the rows' scales are in proportion to the columns'. */
    final boolean keepsSymmetry;

    private final BlockMatrix matrix;
    private final double[] diagonal;
    private final boolean[] dirichlet;
    private long determinantExponent;
    private boolean hasWeakDiagonal;

    private Scaling(BlockMatrix matrix, double[] diagonal, boolean[] dirichlet, boolean symmetricGuess) {
        this.matrix = matrix;
        this.diagonal = diagonal;
        this.dirichlet = dirichlet;
        keepsSymmetry = false;
        rows = new double[diagonal.length];
        columns = new double[diagonal.length];
        guessColumns(symmetricGuess);
        matrix.multiplyMagnitudes(columns, rows);
        invertRowSums();
        for (int block = 0; block < matrix.pattern().blocks(); block++) {
            correctColumns(block);
        }
        scaleRemainingRows();
        for (int i = 0; i < rows.length; i++) {
            determinantExponent += dirichlet[i] ? 0 : Math.getExponent(rows[i]) + Math.getExponent(columns[i]);
        }
    }

    /** Jacobi's, which needs no pass over the matrix. A diagonal near 1/4 gives a typical row a sum near 1. */
    private Scaling(BlockMatrix matrix, double[] diagonal) {
        this.matrix = matrix;
        this.diagonal = diagonal;
        dirichlet = new boolean[diagonal.length];
        keepsSymmetry = true;
        columns = new double[diagonal.length];
        guessColumns(true);
        rows = Arrays.stream(columns).map(scale -> scale / 8).toArray();
    }

    /**
     * Throws {@link SingularMatrixException} if it meets an entry that is not finite.
     *
     * @param diagonalPivots whether no pivots will be compared
     */
    static Scaling of(BlockMatrix matrix, boolean diagonalPivots) {
        double[] diagonal = matrix.diagonal();
        if (diagonalPivots && Arrays.stream(diagonal).allMatch(entry -> entry > 0 && Double.isFinite(entry))) {
            return new Scaling(matrix, diagonal);
        }
        boolean[] dirichlet = matrix.diagonalRows();
        Scaling symmetric = new Scaling(matrix, diagonal, dirichlet, true);
        if (!symmetric.hasWeakDiagonal) {
            return symmetric;
        }
        Scaling byRows = new Scaling(matrix, diagonal, dirichlet, false);
        return byRows.determinantExponent > symmetric.determinantExponent ? byRows : symmetric;
    }

    /** A held unknown's diagonal is arbitrary, so its row and column are left out until the rest is settled. */
    private void guessColumns(boolean symmetric) {
        for (int i = 0; i < columns.length; i++) {
            double root = symmetric ? Math.sqrt(Math.abs(diagonal[i])) : 1;
            columns[i] = dirichlet[i] || root == 0 ? 0 : reciprocal(root);
        }
    }

    private void invertRowSums() {
        for (int i = 0; i < rows.length; i++) {
            if (!Double.isFinite(rows[i])) {
                throw new SingularMatrixException("is not finite", i);
            }
            rows[i] = dirichlet[i] || rows[i] == 0 ? 0 : reciprocal(rows[i]);
        }
    }

    private void correctColumns(int block) {
        int[] firstUnknown = matrix.pattern().firstUnknown;
        for (int i = firstUnknown[block]; i < firstUnknown[block + 1]; i++) {
            if (Math.abs(diagonal[i]) * rows[i] * columns[i] < STRONG_DIAGONAL) {
                columns[i] = reciprocal(matrix.columnMagnitude(block, i, rows));
                hasWeakDiagonal |= !dirichlet[i];
            }
        }
    }

    /** Those of held unknowns, and those that meet only columns without a guess, as a constraint on multipliers does. */
    private void scaleRemainingRows() {
        double[] sums = null;
        for (int i = 0; i < rows.length; i++) {
            if (dirichlet[i]) {
                rows[i] = reciprocal(Math.abs(diagonal[i]) * columns[i]);
            } else if (rows[i] == 0) {
                if (sums == null) {
                    sums = new double[rows.length];
                    matrix.multiplyMagnitudes(columns, sums);
                }
                rows[i] = reciprocal(sums[i]);
            }
        }
    }

    /** The power of two that takes a magnitude into [1, 2); 1 for zero. */
    private static double reciprocal(double magnitude) {
        return magnitude == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(magnitude));
    }
}
