package org.pleat.sparse.dense;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;

/**
 * Kernels in pure Java. EJML wants whole row-major matrices, so each operation copies its panels, which transposes
 * them, and computes the transpose of its result.
 */
final class EjmlKernels implements DenseKernels {
    private final HeapStore store;
    private final DMatrixRMaj first = new DMatrixRMaj(0, 0);
    private final DMatrixRMaj second = new DMatrixRMaj(0, 0);
    private final DMatrixRMaj result = new DMatrixRMaj(0, 0);

    EjmlKernels(HeapStore store) {
        this.store = store;
    }

    @Override
    public void read(long address, double[] target, int offset, int length) {
        store.read(address, target, offset, length);
    }

    @Override
    public void write(long address, double[] source, int offset, int length) {
        store.write(address, source, offset, length);
    }

    @Override
    public void add(Panel source, Panel target) {
        CommonOps_DDRM.addEquals(load(target, result), load(source, first));
        save(result, target);
    }

    @Override
    public void swapRows(Panel panel, int one, int other) {
        load(panel.rowRange(one, one + 1), first);
        load(panel.rowRange(other, other + 1), second);
        save(first, panel.rowRange(other, other + 1));
        save(second, panel.rowRange(one, one + 1));
    }

    @Override
    public void negateProduct(Panel a, Panel b, Panel c) {
        CommonOps_DDRM.mult(-1, load(b, second), load(a, first), result);
        save(result, c);
    }

    @Override
    public void negateProductWithTranspose(Panel a, Panel b, Panel c) {
        CommonOps_DDRM.multTransA(-1, load(b, second), load(a, first), result);
        save(result, c);
    }

    @Override
    public void subtractProduct(Panel a, Panel b, Panel c) {
        if (a.rows() > 0 && a.columns() > 0) {
            CommonOps_DDRM.multAdd(-1, load(b, second), load(a, first), load(c, result));
            save(result, c);
        }
    }

    @Override
    public void subtractProduct(Panel a, long x, long y) {
        subtractProduct(a, Panel.packed(x, a.columns(), 1), Panel.packed(y, a.rows(), 1));
    }

    @Override
    public void solveLower(Panel lu, Panel b) {
        CommonOps_DDRM.transpose(load(lu, first));
        for (int i = 0; i < lu.rows(); i++) {
            first.set(i, i, 1);
        }
        CommonOps_DDRM.transpose(load(b, result), second);
        TriangularSolver_DDRM.solveL(first.data, second.data, b.rows(), b.columns());
        save(CommonOps_DDRM.transpose(second, result), b);
    }

    @Override
    public void solveLower(Panel lu, long x) {
        solveLower(lu, Panel.packed(x, lu.rows(), 1));
    }

    @Override
    public void solveUpperFromRight(Panel lu, Panel b) {
        TriangularSolver_DDRM.solveL(load(lu, first).data, load(b, result).data, b.columns(), b.rows());
        save(result, b);
    }

    @Override
    public void solveUpper(Panel lu, long x) {
        Panel vector = Panel.packed(x, lu.rows(), 1);
        TriangularSolver_DDRM.solveTranL(load(lu, first).data, load(vector, result).data, lu.rows());
        save(result, vector);
    }

    @Override
    public void subtractTransposedProduct(Panel a, long x, long y) {
        if (a.rows() > 0 && a.columns() > 0) {
            Panel target = Panel.packed(y, a.columns(), 1);
            CommonOps_DDRM.multAddTransB(
                    -1, load(Panel.packed(x, a.rows(), 1), second), load(a, first), load(target, result));
            save(result, target);
        }
    }

    @Override
    public void solveTransposedLower(Panel lu, long x) {
        Panel vector = Panel.packed(x, lu.rows(), 1);
        load(lu, first);
        for (int i = 0; i < lu.rows(); i++) {
            first.set(i, i, 1);
        }
        TriangularSolver_DDRM.solveU(first.data, load(vector, result).data, lu.rows());
        save(result, vector);
    }

    @Override
    public void solveTransposedUpper(Panel lu, long x) {
        Panel vector = Panel.packed(x, lu.rows(), 1);
        TriangularSolver_DDRM.solveL(load(lu, first).data, load(vector, result).data, lu.rows());
        save(result, vector);
    }

    private DMatrixRMaj load(Panel panel, DMatrixRMaj transpose) {
        transpose.reshape(panel.columns(), panel.rows());
        for (int j = 0; j < panel.columns(); j++) {
            store.read(panel.addressOf(0, j), transpose.data, j * panel.rows(), panel.rows());
        }
        return transpose;
    }

    private void save(DMatrixRMaj transpose, Panel panel) {
        for (int j = 0; j < panel.columns(); j++) {
            store.write(panel.addressOf(0, j), transpose.data, j * panel.rows(), panel.rows());
        }
    }
}
