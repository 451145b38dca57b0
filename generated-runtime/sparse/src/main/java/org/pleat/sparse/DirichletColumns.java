package org.pleat.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The columns of a matrix whose rows are zero off the diagonal. A symmetric factorisation leaves them out, and a solve moves them to the right-hand side. */
final class DirichletColumns {
    private record Column(int index, double diagonal, int[] rows, double[] values) {}

    final boolean[] marks;
    private final List<Column> columns = new ArrayList<>();

    DirichletColumns(BlockMatrix matrix) {
        marks = matrix.diagonalRows();
        BlockPattern pattern = matrix.pattern();
        for (int block = 0; block < pattern.blocks(); block++) {
            int[] rows = null;
            for (int index = pattern.firstUnknown[block]; index < pattern.firstUnknown[block + 1]; index++) {
                if (marks[index]) {
                    rows = rows != null
                            ? rows
                            : Arrays.stream(
                                            pattern.neighbours,
                                            pattern.firstNeighbour[block],
                                            pattern.firstNeighbour[block + 1])
                                    .flatMap(other -> IntStream.range(
                                            pattern.firstUnknown[other], pattern.firstUnknown[other + 1]))
                                    .toArray();
                    double[] values = Arrays.copyOfRange(
                            matrix.values(), pattern.columnStart[index], pattern.columnStart[index + 1]);
                    int own = Arrays.binarySearch(rows, index);
                    columns.add(new Column(index, values[own], rows, values));
                    values[own] = 0;
                }
            }
        }
    }

    /** The right-hand side for the matrix without these columns. */
    double[] lift(double[] b) {
        double[] lifted = b.clone();
        for (Column column : columns) {
            double value = b[column.index] / column.diagonal;
            for (int k = 0; value != 0 && k < column.rows.length; k++) {
                lifted[column.rows[k]] -= column.values[k] * value;
            }
        }
        return lifted;
    }

    /** Turns a solution without these columns into one of the transposed system. */
    void completeTransposed(double[] x) {
        for (Column column : columns) {
            for (int k = 0; k < column.rows.length; k++) {
                x[column.index] -= column.values[k] * x[column.rows[k]] / column.diagonal;
            }
        }
    }
}
