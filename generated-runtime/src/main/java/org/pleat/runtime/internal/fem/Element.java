package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.function.Function;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.ElementKernel;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.kernel.Side;

/** One thread's means to compute the vector or the matrix of one cell after another, jump terms included. */
final class Element {
    final Cell cell;
    /** That of the cell in hand. */
    ElementKernel kernel;

    /** For each side that was a seam in the last matrix, the cell's share of its columns. */
    final double[][] seamColumns;

    private final Space space;
    private final LocalKernels kernels;
    private final JumpTerms jumps;
    private final Side side;
    private final double[] vector;
    private final double[] matrix;
    /** The values of the cell and its neighbours, which only the symmetric scheme needs. */
    private final double[] patch;

    private int index;

    Element(Function<Cell, LocalKernels> bind, Scheme scheme, Space space, JumpTerms jumps) {
        Layout layout = space.layout();
        this.space = space;
        this.jumps = jumps;
        cell = new Cell(layout);
        kernels = bind.apply(cell);
        kernel = kernels.on(0);
        side = new Side(layout);
        vector = new double[layout.patchRows()];
        seamColumns = new double[3][space.rows.seamSize * (layout.unknowns() + 1)];
        patch = new double[scheme == Scheme.SYMMETRIC ? layout.patchRows() : 0];
        matrix = new double[layout.patchRows() * layout.unknowns()];
    }

    void moveTo(int cellIndex, double[] values) {
        index = cellIndex;
        kernel = kernels.on(cellIndex);
        space.load(cellIndex, values, cell);
        for (int row = 0; row < patch.length; row++) {
            patch[row] = values[space.patchUnknowns[cellIndex * patch.length + row]];
        }
    }

    double[] residual() {
        Arrays.fill(vector, 0);
        kernel.addCellResidual(vector);
        for (int s = 0; s < 3; s++) {
            if (selectSide(s)) {
                kernel.addSideResidual(side, vector);
            }
        }
        return vector;
    }

    /** The rate of the residual at a fixed penalty. */
    double[] rate() {
        Arrays.fill(vector, 0);
        kernel.addCellRate(vector);
        for (int s = 0; s < 3; s++) {
            if (selectSide(s)) {
                Arrays.fill(side.penalty(), 0);
                kernel.addSideRate(side, vector);
            }
        }
        return vector;
    }

    /** @param seams a bit for each side that is a seam */
    double[] tangent(int seams) {
        Vectors.clear(matrix, 0, matrix.length);
        kernel.addCellTangent(matrix);
        for (int s = 0; s < 3; s++) {
            if (selectSide(s)) {
                if ((seams >> s & 1) != 0) {
                    jumps.sew(index, side, seamColumns[s]);
                }
                kernel.addSideTangent(side, matrix);
            }
        }
        return matrix;
    }

    /** The cell's share of the symmetric scheme's discrete energy, given room for each term of the density. */
    double energy(double[] terms) {
        Arrays.fill(terms, 0);
        kernel.addEnergies(terms);
        double energy = Arrays.stream(terms).sum();
        for (int s = 0; s < 3; s++) {
            if (selectSide(s)) {
                Arrays.fill(vector, 0);
                kernel.addSideMoments(side, vector);
                energy += jumps.energy(index, patch, side, vector);
            }
        }
        return energy;
    }

    private boolean selectSide(int which) {
        boolean jumping = jumps.select(index, which, cell.triangle(), side);
        if (jumping && patch.length > 0) {
            jumps.weighJumps(patch, side);
        }
        return jumping;
    }
}
