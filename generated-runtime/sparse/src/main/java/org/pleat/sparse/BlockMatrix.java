package org.pleat.sparse;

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

    /** Sets {@code y = Aᵀ x}. */
    public void multiplyTransposed(double[] x, double[] y) {
        double[] gathered = new double[pattern.tallestColumn];
        for (int block = 0; block < pattern.blocks(); block++) {
            int height = 0;
            for (int k = pattern.firstNeighbour[block]; k < pattern.firstNeighbour[block + 1]; k++) {
                int rows = pattern.neighbours[k];
                for (int row = pattern.firstUnknown[rows], end = pattern.firstUnknown[rows + 1]; row < end; row++) {
                    gathered[height++] = x[row];
                }
            }
            for (int column = pattern.firstUnknown[block]; column < pattern.firstUnknown[block + 1]; column++) {
                double sum = 0;
                for (int i = 0, start = pattern.columnStart[column]; i < height; i++) {
                    sum += values[start + i] * gathered[i];
                }
                y[column] = sum;
            }
        }
    }

    /** Sets {@code y = |A| |x|}, the scale of the rounding errors in {@code A x}. */
    public void multiplyMagnitudes(double[] x, double[] y) {
        multiply(x, y, true);
    }

    /** Replaces the matrix by the mean of itself and its transpose. */
    public void symmetrise() {
        for (int block = 0; block < pattern.blocks(); block++) {
            for (int k = pattern.firstNeighbour[block];
                    k < pattern.firstNeighbour[block + 1] && pattern.neighbours[k] <= block;
                    k++) {
                int other = pattern.neighbours[k];
                int mirrored = pattern.rowOffset(block, other);
                for (int i = 0; i < pattern.blockSize(other); i++) {
                    for (int j = 0; j < pattern.blockSize(block); j++) {
                        int above = pattern.columnStart[pattern.firstUnknown[block] + j] + pattern.rowOffset[k] + i;
                        int below = pattern.columnStart[pattern.firstUnknown[other] + i] + mirrored + j;
                        values[above] = (values[above] + values[below]) / 2;
                        values[below] = values[above];
                    }
                }
            }
        }
    }

    /** Entry {@code column} of {@code |A|ᵀ x}. */
    public double columnMagnitude(int column, double[] x) {
        return columnMagnitude(pattern.blockOf(column), column, x);
    }

    /** Entry {@code column} of {@code |A|ᵀ x}, for a column of the given block. */
    double columnMagnitude(int block, int column, double[] x) {
        double sum = 0;
        int at = pattern.columnStart[column];
        for (int k = pattern.firstNeighbour[block]; k < pattern.firstNeighbour[block + 1]; k++) {
            int rows = pattern.neighbours[k];
            for (int row = pattern.firstUnknown[rows]; row < pattern.firstUnknown[rows + 1]; row++) {
                sum += Math.abs(values[at++]) * x[row];
            }
        }
        return sum;
    }

    public double[] diagonal() {
        double[] diagonal = new double[pattern.size()];
        for (int i = 0; i < diagonal.length; i++) {
            diagonal[i] = values[pattern.diagonal[i]];
        }
        return diagonal;
    }

    /** Marks the rows that are zero off the diagonal, as those of held unknowns are. */
    boolean[] diagonalRows() {
        boolean[] marks = new boolean[pattern.size()];
        for (int block = 0; block < pattern.blocks(); block++) {
            for (int row = pattern.firstUnknown[block]; row < pattern.firstUnknown[block + 1]; row++) {
                marks[row] = isDiagonalRow(block, row);
            }
        }
        return marks;
    }

    private boolean isDiagonalRow(int block, int row) {
        for (int k = pattern.firstNeighbour[block]; k < pattern.firstNeighbour[block + 1]; k++) {
            int other = pattern.neighbours[k];
            int offset = pattern.rowOffset(block, other) + row - pattern.firstUnknown[block];
            for (int column = pattern.firstUnknown[other]; column < pattern.firstUnknown[other + 1]; column++) {
                if (column != row && values[pattern.columnStart[column] + offset] != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    /** A block's columns have the same rows, so they are summed before they are spread. */
    private void multiply(double[] x, double[] y, boolean magnitudes) {
        Arrays.fill(y, 0);
        double[] sums = new double[pattern.tallestColumn];
        for (int block = 0; block < pattern.blocks(); block++) {
            for (int column = pattern.firstUnknown[block]; column < pattern.firstUnknown[block + 1]; column++) {
                if (magnitudes) {
                    addMagnitudes(column, x[column], sums);
                } else {
                    addColumn(column, x[column], sums);
                }
            }
            moveInto(y, block, sums);
        }
    }

    private void addColumn(int column, double factor, double[] sums) {
        int start = pattern.columnStart[column];
        for (int i = 0, height = pattern.columnStart[column + 1] - start; i < height; i++) {
            sums[i] += values[start + i] * factor;
        }
    }

    private void addMagnitudes(int column, double factor, double[] sums) {
        int start = pattern.columnStart[column];
        for (int i = 0, height = pattern.columnStart[column + 1] - start; i < height; i++) {
            sums[i] += Math.abs(values[start + i] * factor);
        }
    }

    private void moveInto(double[] y, int block, double[] sums) {
        int at = 0;
        for (int k = pattern.firstNeighbour[block]; k < pattern.firstNeighbour[block + 1]; k++) {
            int rows = pattern.neighbours[k];
            for (int row = pattern.firstUnknown[rows], end = pattern.firstUnknown[rows + 1]; row < end; row++) {
                y[row] += sums[at];
                sums[at++] = 0;
            }
        }
    }
}
