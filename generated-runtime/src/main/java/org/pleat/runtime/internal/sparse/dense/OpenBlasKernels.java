package org.pleat.runtime.internal.sparse.dense;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLeft;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRight;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUpper;
import static org.bytedeco.openblas.global.openblas_nolapack.OPENBLAS_VERSION;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_daxpy;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dswap;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsv;
import static org.bytedeco.openblas.presets.openblas_nolapack.blas_set_num_threads;

import org.pleat.runtime.internal.sparse.dense.NativeStore.Cursor;

/** Kernels on the BLAS-only binding of OpenBLAS, which loads several times faster than the one with LAPACK. */
final class OpenBlasKernels implements DenseKernels {
    private final Cursor first;
    private final Cursor second;
    private final Cursor result;

    OpenBlasKernels(Cursor first, Cursor second, Cursor result) {
        this.first = first;
        this.second = second;
        this.result = result;
    }

    /** Loads the library and returns its name and version. */
    static String load() {
        cblas_daxpy(1, 1, new double[1], 1, new double[1], 1);
        // With threads of its own, OpenBLAS would round differently from one machine size to the next.
        blas_set_num_threads(1);
        return OPENBLAS_VERSION.trim();
    }

    @Override
    public void read(long address, double[] target, int offset, int length) {
        first.at(address).get(target, offset, length);
    }

    @Override
    public void write(long address, double[] source, int offset, int length) {
        result.at(address).put(source, offset, length);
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
        multiply(-1, a, b, 0, c);
    }

    @Override
    public void subtractProduct(Panel a, Panel b, Panel c) {
        multiply(-1, a, b, 1, c);
    }

    private void multiply(double alpha, Panel a, Panel b, double beta, Panel c) {
        cblas_dgemm(
                CblasColMajor,
                CblasNoTrans,
                CblasNoTrans,
                c.rows(),
                c.columns(),
                a.columns(),
                alpha,
                first.at(a.address()),
                a.stride(),
                second.at(b.address()),
                b.stride(),
                beta,
                result.at(c.address()),
                c.stride());
    }

    @Override
    public void subtractProduct(Panel a, long x, long y) {
        cblas_dgemv(
                CblasColMajor,
                CblasNoTrans,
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

    @Override
    public void solveLower(Panel lu, Panel b) {
        solve(CblasLeft, CblasLower, CblasUnit, lu, b);
    }

    @Override
    public void solveLower(Panel lu, long x) {
        solve(CblasLower, CblasUnit, lu, x);
    }

    @Override
    public void solveUpperFromRight(Panel lu, Panel b) {
        solve(CblasRight, CblasUpper, CblasNonUnit, lu, b);
    }

    @Override
    public void solveUpper(Panel lu, long x) {
        solve(CblasUpper, CblasNonUnit, lu, x);
    }

    private void solve(int side, int triangle, int diagonal, Panel lu, Panel b) {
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

    private void solve(int triangle, int diagonal, Panel lu, long x) {
        first.at(lu.address());
        cblas_dtrsv(CblasColMajor, triangle, CblasNoTrans, diagonal, lu.rows(), first, lu.stride(), result.at(x), 1);
    }
}
