package org.pleat.sparse.dense;

/** Kernels in the vector C of {@code dense.c}, which the caller has compiled for this processor and loaded. */
public final class VectorKernels extends NativeKernels {
    /** MC × KC of {@code dense.c}. */
    private static final int PACKED = 120 * 256;

    /** A transposed operand is copied in blocks of this order. */
    private static final int TRANSPOSED = 256;

    static final int SCRATCH_SIZE = PACKED + TRANSPOSED * TRANSPOSED;

    private final long start;

    VectorKernels(NativeStore memory, long scratch) {
        super(memory, scratch);
        start = memory.start();
    }

    @Override
    public void add(Panel source, Panel target) {
        add(source.rows(), source.columns(), at(source), source.stride(), at(target), target.stride());
    }

    @Override
    public void swapRows(Panel panel, int first, int second) {
        swap(panel.columns(), at(panel.addressOf(first, 0)), at(panel.addressOf(second, 0)), panel.stride());
    }

    @Override
    public void negateProduct(Panel a, Panel b, Panel c) {
        multiply(a, b, false, c, c.columns());
    }

    @Override
    public void negateProductWithTranspose(Panel a, Panel b, Panel c) {
        negateLowerProduct(a, b, c, c.columns());
    }

    @Override
    public void negateLowerProduct(Panel a, Panel b, Panel c, int above) {
        for (int from = 0; from < c.columns(); from += TRANSPOSED) {
            int to = Math.min(c.columns(), from + TRANSPOSED);
            for (int first = 0; first == 0 || first < a.columns(); first += TRANSPOSED) {
                int end = Math.min(a.columns(), first + TRANSPOSED);
                Panel copy = Panel.packed(scratch + PACKED, end - first, to - from);
                transpose(to - from, end - first, at(b.addressOf(from, first)), b.stride(), at(copy), copy.stride());
                multiply(a.columnRange(first, end), copy, first > 0, c.columnRange(from, to), above - from);
            }
        }
    }

    @Override
    public void subtractProduct(Panel a, Panel b, Panel c) {
        multiply(a, b, true, c, c.columns());
    }

    @Override
    public void subtractProduct(Panel a, long x, long y) {
        multiplyVector(a.rows(), a.columns(), at(a), a.stride(), false, at(x), at(y));
    }

    @Override
    public void subtractTransposedProduct(Panel a, long x, long y) {
        multiplyVector(a.rows(), a.columns(), at(a), a.stride(), true, at(x), at(y));
    }

    @Override
    public void solveLower(Panel lu, Panel b) {
        solveFromLeft(b.rows(), b.columns(), at(lu), lu.stride(), at(b), b.stride(), at(scratch));
    }

    @Override
    public void solveUpperFromRight(Panel lu, Panel b) {
        solveFromRight(b.rows(), b.columns(), at(lu), lu.stride(), at(b), b.stride(), at(scratch));
    }

    @Override
    public void solveLower(Panel lu, long x) {
        solveVector(lu.rows(), at(lu), lu.stride(), false, false, at(x));
    }

    @Override
    public void solveUpper(Panel lu, long x) {
        solveVector(lu.rows(), at(lu), lu.stride(), true, false, at(x));
    }

    @Override
    public void solveTransposedLower(Panel lu, long x) {
        solveVector(lu.rows(), at(lu), lu.stride(), false, true, at(x));
    }

    @Override
    public void solveTransposedUpper(Panel lu, long x) {
        solveVector(lu.rows(), at(lu), lu.stride(), true, true, at(x));
    }

    private void multiply(Panel a, Panel b, boolean adds, Panel c, int above) {
        multiply(
                c.rows(),
                c.columns(),
                a.columns(),
                at(a),
                a.stride(),
                at(b),
                b.stride(),
                adds,
                at(c),
                c.stride(),
                above,
                at(scratch));
    }

    /** The byte address of a panel. */
    public long at(Panel panel) {
        return at(panel.address());
    }

    private long at(long index) {
        return start + index * Double.BYTES;
    }

    private static native void add(long m, long n, long a, long lda, long c, long ldc);

    private static native void swap(long n, long x, long y, long stride);

    private static native void transpose(long m, long n, long a, long lda, long c, long ldc);

    private static native void multiply(
            long m,
            long n,
            long k,
            long a,
            long lda,
            long b,
            long ldb,
            boolean adds,
            long c,
            long ldc,
            long above,
            long work);

    private static native void solveFromLeft(long m, long n, long lu, long ld, long b, long ldb, long work);

    private static native void solveFromRight(long m, long n, long lu, long ld, long b, long ldb, long work);

    private static native void multiplyVector(long m, long n, long a, long lda, boolean transposed, long x, long y);

    private static native void solveVector(long n, long lu, long ld, boolean upper, boolean transposed, long x);
}
