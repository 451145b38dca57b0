package org.pleat.runtime.internal.sparse;

import java.util.Arrays;

/** A square sparse matrix on a fixed {@link BlockPattern}. */
public final class BlockMatrix {
    private final BlockPattern pattern;
    private final double[] values;

    public BlockMatrix(BlockPattern pattern) {
        this.pattern = pattern;
        this.values = new double[pattern.entries()];
    }

    public BlockPattern pattern() {
        return pattern;
    }

    /** The live values, laid out as the pattern says. */
    public double[] values() {
        return values;
    }

    public double get(int row, int column) {
        int index = pattern.indexOf(row, column);
        return index < 0 ? 0 : values[index];
    }

    /** Sets {@code y = A x}. */
    public void multiply(double[] x, double[] y) {
        multiply(x, y, false);
    }

    /** Sets {@code y = |A| |x|}, the scale of the rounding errors in {@code A x}. */
    public void multiplyMagnitudes(double[] x, double[] y) {
        multiply(x, y, true);
    }

    private void multiply(double[] x, double[] y, boolean magnitudes) {
        Arrays.fill(y, 0);
        int[] first = pattern.firstUnknown;
        int at = 0;
        for (int block = 0; block < pattern.blocks(); block++) {
            for (int column = first[block]; column < first[block + 1]; column++) {
                for (int k = pattern.firstNeighbour[block]; k < pattern.firstNeighbour[block + 1]; k++) {
                    int rows = pattern.neighbours[k];
                    for (int row = first[rows]; row < first[rows + 1]; row++) {
                        double product = values[at++] * x[column];
                        y[row] += magnitudes ? Math.abs(product) : product;
                    }
                }
            }
        }
    }
}
