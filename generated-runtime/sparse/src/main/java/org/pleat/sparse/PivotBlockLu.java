package org.pleat.sparse;

import org.pleat.sparse.dense.DenseKernels;
import org.pleat.sparse.dense.Panel;

/**
 * Factorises the pivot block of a front, with threshold partial pivoting among its rows. Halving the columns
 * recursively turns nearly all the work into products; the narrow strips that remain are eliminated on the heap.
 */
final class PivotBlockLu {
    private static final int STRIP = 8;

    /** The diagonal entry stays the pivot while it is at least this fraction of the best one. */
    private static final double THRESHOLD = 0.1;

    /** The least pivot, relative to the border's entries: near √ε, where the perturbation equals the rounding error. */
    static final double PIVOT_FLOOR = 1e-8;

    private final Front front;
    private final FrontPanels panels;
    private final Panel block;
    private final ThreadTeam team;
    private final DenseKernels kernels;
    private final Pivots pivots;
    private final int[] unknownAt;

    /** The columns of the current strip, each from the strip's first diagonal row down. */
    private final double[][] strip;

    PivotBlockLu(Front front, FrontPanels panels, ThreadTeam team, Pivots pivots, int[] unknownAt) {
        this.front = front;
        this.panels = panels;
        this.team = team;
        this.pivots = pivots;
        this.unknownAt = unknownAt;
        block = panels.pivotBlock();
        kernels = team.leader().kernels();
        strip = new double[STRIP][front.pivots];
    }

    /** Leaves L and U in the pivot block, and exchanges the rows of the upper panel to match. */
    void factor() {
        factor(0, front.pivots);
    }

    private void factor(int from, int to) {
        if (to - from <= STRIP) {
            factorStrip(from, to);
            return;
        }
        int middle = from + ((to - from) / 2 + STRIP - 1) / STRIP * STRIP;
        factor(from, middle);
        Panel done = block.columnRange(from, middle);
        team.forEachTile(to - middle, (first, end, member) -> {
            Panel columns = block.columnRange(middle + first, middle + end);
            Panel upper = columns.rowRange(from, middle);
            member.kernels().solveLower(done.rowRange(from, middle), upper);
            member.kernels()
                    .subtractProduct(
                            done.rowRange(middle, front.pivots), upper, columns.rowRange(middle, front.pivots));
        });
        factor(middle, to);
    }

    private void factorStrip(int from, int to) {
        int height = front.pivots - from;
        int width = to - from;
        for (int j = 0; j < width; j++) {
            kernels.read(block.addressOf(from, from + j), strip[j], 0, height);
        }
        for (int j = 0; j < width; j++) {
            double[] column = strip[j];
            int row = pivots.onDiagonal ? j : choosePivot(column, j, height);
            if (row != j) {
                swapRows(from, to, j, row);
            }
            if (!(Math.abs(column[j]) >= PIVOT_FLOOR && Double.isFinite(column[j]))) {
                writeStrip(from, to);
                column[j] = repair(column[j], from + j);
            }
            pivots.swappedRow[front.firstPivot + from + j] = from + row;
            pivots.values[front.firstPivot + from + j] = column[j];
            scale(column, 1 / column[j], j + 1, height);
            for (int later = j + 1; later < width; later++) {
                subtractMultiple(strip[later], strip[later][j], column, j + 1, height);
            }
        }
        writeStrip(from, to);
    }

    private void writeStrip(int from, int to) {
        for (int j = from; j < to; j++) {
            kernels.write(block.addressOf(from, j), strip[j - from], 0, front.pivots - from);
        }
    }

    private static int choosePivot(double[] column, int diagonal, int height) {
        int best = diagonal;
        double toBeat = Math.abs(column[diagonal]) / THRESHOLD;
        for (int row = diagonal + 1; row < height; row++) {
            if (Math.abs(column[row]) > toBeat) {
                toBeat = Math.abs(column[row]);
                best = row;
            }
        }
        return best;
    }

    private void swapRows(int from, int to, int one, int other) {
        for (double[] column : strip) {
            double kept = column[one];
            column[one] = column[other];
            column[other] = kept;
        }
        kernels.swapRows(block.columnRange(0, from), from + one, from + other);
        kernels.swapRows(block.columnRange(to, front.pivots), from + one, from + other);
        kernels.swapRows(panels.upper(), from + one, from + other);
    }

    /** Enlarges a tiny pivot if the border, whose rows cannot be chosen yet, holds much larger entries. */
    private double repair(double pivot, int column) {
        double floor = PIVOT_FLOOR * largestInBorder(column);
        double magnitude = Math.max(Math.abs(pivot), floor);
        if (!(magnitude >= Double.MIN_NORMAL && Double.isFinite(magnitude))) {
            throw new SingularMatrixException("is singular", unknownAt[front.firstPivot + column]);
        }
        if (Math.abs(pivot) < floor) {
            pivots.perturbed = true;
        }
        return Math.copySign(magnitude, pivot);
    }

    /** Applies the eliminations so far to a copy of one column's border rows, which are otherwise updated last. */
    private double largestInBorder(int column) {
        double[] values = new double[front.size()];
        long vector = team.leader().vector();
        kernels.read(panels.left().addressOf(0, column), values, 0, front.size());
        kernels.write(vector, values, 0, front.size());
        kernels.solveUpper(block.part(0, 0, column, column), vector);
        kernels.subtractProduct(panels.lower().columnRange(0, column), vector, vector + front.pivots);
        kernels.read(vector + front.pivots, values, 0, front.border);
        double largest = 0;
        for (int row = 0; row < front.border; row++) {
            largest = Math.max(largest, Math.abs(values[row]));
        }
        return largest;
    }

    private static void scale(double[] column, double factor, int from, int to) {
        for (int row = from; row < to; row++) {
            column[row] *= factor;
        }
    }

    private static void subtractMultiple(double[] target, double factor, double[] column, int from, int to) {
        for (int row = from; row < to; row++) {
            target[row] -= factor * column[row];
        }
    }
}
