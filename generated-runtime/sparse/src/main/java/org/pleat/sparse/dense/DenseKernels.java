package org.pleat.sparse.dense;

/** The dense operations of a sparse factorisation. Panels may be empty; vectors are given by their addresses. */
public interface DenseKernels {
    void read(long address, double[] target, int offset, int length);

    void write(long address, double[] source, int offset, int length);

    /** Sets {@code target += source}. */
    void add(Panel source, Panel target);

    void swapRows(Panel panel, int first, int second);

    /** Sets {@code c = -a b}, whatever {@code c} held. */
    void negateProduct(Panel a, Panel b, Panel c);

    /** Sets {@code c = -a bᵀ}, whatever {@code c} held. */
    void negateProductWithTranspose(Panel a, Panel b, Panel c);

    /** Likewise, but entries more than so many rows above the diagonal may be left as they are. */
    default void negateLowerProduct(Panel a, Panel b, Panel c, int above) {
        // Narrow strips waste less above the diagonal, and wide ones multiply faster.
        int width = Math.max(48, Math.min(128, c.rows() / 48 * 8));
        for (int from = 0; from < c.columns(); from += width) {
            int to = Math.min(c.columns(), from + width);
            int top = Math.min(c.rows(), Math.max(0, from - above));
            negateProductWithTranspose(
                    a.rowRange(top, c.rows()), b.rowRange(from, to), c.part(top, from, c.rows() - top, to - from));
        }
    }

    /** Sets {@code c -= a b}. */
    void subtractProduct(Panel a, Panel b, Panel c);

    /** Sets {@code y -= a x}. */
    void subtractProduct(Panel a, long x, long y);

    /** Sets {@code b = L⁻¹ b}, where {@code L} is the unit lower triangle of {@code lu}. */
    void solveLower(Panel lu, Panel b);

    /** Sets {@code x = L⁻¹ x}, where {@code L} is the unit lower triangle of {@code lu}. */
    void solveLower(Panel lu, long x);

    /** Sets {@code b = b U⁻¹}, where {@code U} is the upper triangle of {@code lu}. */
    void solveUpperFromRight(Panel lu, Panel b);

    /** Sets {@code x = U⁻¹ x}, where {@code U} is the upper triangle of {@code lu}. */
    void solveUpper(Panel lu, long x);

    /** Sets {@code y -= aᵀ x}. */
    void subtractTransposedProduct(Panel a, long x, long y);

    /** Sets {@code x = L⁻ᵀ x}. */
    void solveTransposedLower(Panel lu, long x);

    /** Sets {@code x = U⁻ᵀ x}. */
    void solveTransposedUpper(Panel lu, long x);
}
