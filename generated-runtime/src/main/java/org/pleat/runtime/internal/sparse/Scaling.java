package org.pleat.runtime.internal.sparse;

/**
 * Powers of two for the rows and columns of a matrix that bring the sums of magnitudes near 1, so that pivots and
 * errors can be compared whatever the units.
 *
 * <p>Rows are scaled first and columns second. That needs a guess at the columns' scales. The root of the diagonal is
 * right where unknowns and their equations share their units, as in the tangent of an energy; a constant is right where
 * only the equations differ. Of two such scalings, the one with the larger determinant is the better balanced.
 */
final class Scaling {
    /** With no scaled diagonal entry below this, there is little for a second guess to gain. */
    private static final double STRONG_DIAGONAL = 0x1p-10;

    final double[] rows;
    final double[] columns;

    private long determinantExponent;
    private double weakestDiagonal = 1;

    /** Throws {@link SingularMatrixException} if an entry is not finite. */
    static Scaling of(BlockMatrix matrix) {
        int size = matrix.pattern().size();
        double[] diagonal = matrix.diagonal();
        boolean[] held = matrix.diagonalRows();
        // A held unknown's diagonal is arbitrary, so its column must not sway the other rows.
        double[] guess = new double[size];
        for (int i = 0; i < size; i++) {
            guess[i] = held[i] || diagonal[i] == 0 ? 0 : 1 / Math.sqrt(Math.abs(diagonal[i]));
        }
        Scaling symmetric = new Scaling(matrix, diagonal, held, guess);
        if (symmetric.weakestDiagonal >= STRONG_DIAGONAL) {
            return symmetric;
        }
        for (int i = 0; i < size; i++) {
            guess[i] = held[i] ? 0 : 1;
        }
        Scaling byRows = new Scaling(matrix, diagonal, held, guess);
        return byRows.determinantExponent > symmetric.determinantExponent ? byRows : symmetric;
    }

    private Scaling(BlockMatrix matrix, double[] diagonal, boolean[] held, double[] guess) {
        rows = new double[guess.length];
        columns = new double[guess.length];
        matrix.multiplyMagnitudes(guess, rows);
        for (int i = 0; i < rows.length; i++) {
            if (!Double.isFinite(rows[i])) {
                throw new SingularMatrixException("is not finite", i);
            }
            rows[i] = held[i] ? 0 : reciprocal(rows[i]);
        }
        matrix.multiplyTransposedMagnitudes(rows, columns);
        for (int i = 0; i < rows.length; i++) {
            columns[i] = reciprocal(columns[i]);
            if (held[i]) {
                rows[i] = reciprocal(Math.abs(diagonal[i]) * columns[i]);
            } else {
                determinantExponent += Math.getExponent(rows[i]) + Math.getExponent(columns[i]);
                weakestDiagonal = Math.min(weakestDiagonal, Math.abs(diagonal[i]) * rows[i] * columns[i]);
            }
        }
    }

    /** The power of two that takes a sum into [1, 2); 1 for an empty sum. */
    private static double reciprocal(double sum) {
        return sum == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(sum));
    }
}
