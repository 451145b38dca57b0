package org.pleat.sparse.dense;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLeft;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRight;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUpper;
import static org.bytedeco.openblas.global.openblas_nolapack.OPENBLAS_VERSION;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_daxpy;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dswap;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrmm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsv;
import static org.bytedeco.openblas.presets.openblas_nolapack.blas_set_num_threads;

import java.lang.reflect.Constructor;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.presets.openblas_nolapack.SetNumThreads;

/** Kernels on the BLAS-only binding of OpenBLAS, which loads several times faster than the one with LAPACK. */
final class OpenBlasKernels extends NativeKernels {
    /** Larger triangles are halved, since {@code dtrsm} reaches only a fraction of the speed of {@code dgemm}. */
    private static final int SMALL_TRIANGLE = 8;

    static final int SCRATCH_SIZE = SMALL_TRIANGLE * SMALL_TRIANGLE;

    private static final double[] IDENTITY = identity();

    /**
     * OpenBLAS has 128 work buffers, and crashes with more callers at once. So a caller holds one of these locks, each long
     * enough for a cache line of its own.
     */
    private static final long[][] BUFFERS = new long[64][16];

    private final Cursor first;
    private final Cursor second;
    private final Cursor result;

    OpenBlasKernels(NativeStore memory, long scratch) {
        super(memory, scratch);
        first = new Cursor(memory.start());
        second = new Cursor(memory.start());
        result = new Cursor(memory.start());
    }

    /** Loads the library and returns its name and version. */
    static String load() {
        cblas_daxpy(1, 1, new double[1], 1, new double[1], 1);
        // With threads of its own, OpenBLAS would round differently from one machine size to the next.
        blas_set_num_threads(1);
        stopIdleThreads();
        return OPENBLAS_VERSION.trim();
    }

    /** Those that OpenBLAS starts as it loads would each keep a buffer. The binding has no other pointer to a void function. */
    private static void stopIdleThreads() {
        Pointer shutDown = Loader.addressof("blas_thread_shutdown_");
        try {
            Constructor<SetNumThreads> pointer = SetNumThreads.class.getDeclaredConstructor();
            if (shutDown != null && !shutDown.isNull() && pointer.trySetAccessible()) {
                pointer.newInstance().put(shutDown).call(0);
            }
        } catch (ReflectiveOperationException e) {
            // They get no work, and only sleep.
        }
    }

    private static Object buffer() {
        return BUFFERS[(int) (Thread.currentThread().getId() % BUFFERS.length)];
    }

    @Override
    public void add(Panel source, Panel target) {
        for (int j = 0; j < source.columns(); j++) {
            cblas_daxpy(source.rows(), 1, first.at(source.addressOf(0, j)), 1, result.at(target.addressOf(0, j)), 1);
        }
    }

    @Override
    public void swapRows(Panel panel, int one, int other) {
        first.at(panel.addressOf(one, 0));
        second.at(panel.addressOf(other, 0));
        cblas_dswap(panel.columns(), first, panel.stride(), second, panel.stride());
    }

    @Override
    public void negateProduct(Panel a, Panel b, Panel c) {
        multiply(a, CblasNoTrans, b, 0, c);
    }

    @Override
    public void subtractProduct(Panel a, Panel b, Panel c) {
        multiply(a, CblasNoTrans, b, 1, c);
    }

    @Override
    public void negateProductWithTranspose(Panel a, Panel b, Panel c) {
        multiply(a, CblasTrans, b, 0, c);
    }

    /** Sets {@code c = beta c - a b}. */
    private void multiply(Panel a, int transposition, Panel b, double beta, Panel c) {
        synchronized (buffer()) {
            cblas_dgemm(
                    CblasColMajor,
                    CblasNoTrans,
                    transposition,
                    c.rows(),
                    c.columns(),
                    a.columns(),
                    -1,
                    first.at(a.address()),
                    a.stride(),
                    second.at(b.address()),
                    b.stride(),
                    beta,
                    result.at(c.address()),
                    c.stride());
        }
    }

    @Override
    public void subtractProduct(Panel a, long x, long y) {
        subtractProduct(CblasNoTrans, a, x, y);
    }

    @Override
    public void subtractTransposedProduct(Panel a, long x, long y) {
        subtractProduct(CblasTrans, a, x, y);
    }

    private void subtractProduct(int transposition, Panel a, long x, long y) {
        synchronized (buffer()) {
            cblas_dgemv(
                    CblasColMajor,
                    transposition,
                    a.rows(),
                    a.columns(),
                    -1,
                    first.at(a.address()),
                    a.stride(),
                    second.at(x),
                    1,
                    1,
                    result.at(y),
                    1);
        }
    }

    @Override
    public void solveLower(Panel lu, Panel b) {
        int size = lu.rows();
        if (size > SMALL_TRIANGLE) {
            int half = half(size);
            solveLower(lu.part(0, 0, half, half), b.rowRange(0, half));
            subtractProduct(lu.part(half, 0, size - half, half), b.rowRange(0, half), b.rowRange(half, size));
            solveLower(lu.part(half, half, size - half, size - half), b.rowRange(half, size));
        } else if (b.columns() > 2 * SMALL_TRIANGLE) {
            multiplyByInverse(lu, b);
        } else {
            solve(CblasLeft, CblasLower, CblasUnit, lu, b);
        }
    }

    /** Four times as fast as {@code dtrsm}, and safe since pivoting bounds the entries of this small triangle. */
    private void multiplyByInverse(Panel lu, Panel b) {
        Panel inverse = new Panel(scratch, lu.rows(), lu.rows(), SMALL_TRIANGLE);
        write(scratch, IDENTITY, 0, IDENTITY.length);
        solve(CblasLeft, CblasLower, CblasUnit, lu, inverse);
        synchronized (buffer()) {
            cblas_dtrmm(
                    CblasColMajor,
                    CblasLeft,
                    CblasLower,
                    CblasNoTrans,
                    CblasUnit,
                    b.rows(),
                    b.columns(),
                    1,
                    first.at(scratch),
                    inverse.stride(),
                    result.at(b.address()),
                    b.stride());
        }
    }

    @Override
    public void solveLower(Panel lu, long x) {
        solve(CblasLower, CblasNoTrans, CblasUnit, lu, x);
    }

    @Override
    public void solveTransposedLower(Panel lu, long x) {
        solve(CblasLower, CblasTrans, CblasUnit, lu, x);
    }

    @Override
    public void solveTransposedUpper(Panel lu, long x) {
        solve(CblasUpper, CblasTrans, CblasNonUnit, lu, x);
    }

    @Override
    public void solveUpperFromRight(Panel lu, Panel b) {
        int size = lu.rows();
        if (size > SMALL_TRIANGLE) {
            int half = half(size);
            solveUpperFromRight(lu.part(0, 0, half, half), b.columnRange(0, half));
            subtractProduct(b.columnRange(0, half), lu.part(0, half, half, size - half), b.columnRange(half, size));
            solveUpperFromRight(lu.part(half, half, size - half, size - half), b.columnRange(half, size));
        } else {
            solve(CblasRight, CblasUpper, CblasNonUnit, lu, b);
        }
    }

    @Override
    public void solveUpper(Panel lu, long x) {
        solve(CblasUpper, CblasNoTrans, CblasNonUnit, lu, x);
    }

    private static int half(int size) {
        return (size / SMALL_TRIANGLE + 1) / 2 * SMALL_TRIANGLE;
    }

    private static double[] identity() {
        double[] identity = new double[SCRATCH_SIZE];
        for (int i = 0; i < SMALL_TRIANGLE; i++) {
            identity[i * SMALL_TRIANGLE + i] = 1;
        }
        return identity;
    }

    private void solve(int side, int triangle, int diagonal, Panel lu, Panel b) {
        synchronized (buffer()) {
            cblas_dtrsm(
                    CblasColMajor,
                    side,
                    triangle,
                    CblasNoTrans,
                    diagonal,
                    b.rows(),
                    b.columns(),
                    1,
                    first.at(lu.address()),
                    lu.stride(),
                    result.at(b.address()),
                    b.stride());
        }
    }

    private void solve(int triangle, int transposition, int diagonal, Panel lu, long x) {
        first.at(lu.address());
        synchronized (buffer()) {
            cblas_dtrsv(
                    CblasColMajor, triangle, transposition, diagonal, lu.rows(), first, lu.stride(), result.at(x), 1);
        }
    }

    /** A pointer into the store that is moved about, so that no call has to create one. */
    private static final class Cursor extends DoublePointer {
        Cursor(long start) {
            address = start;
        }

        Cursor at(long index) {
            position = index;
            return this;
        }
    }
}
