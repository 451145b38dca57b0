package org.pleat.sparse;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;

/** Matrices with known properties on the patterns of {@link TestMesh}. */
final class TestMatrices {
    @FunctionalInterface
    interface Entry {
        double at(int row, int column, double old);
    }

    private TestMatrices() {}

    static void set(BlockMatrix matrix, Entry entry) {
        BlockPattern pattern = matrix.pattern();
        int[] rows = new int[pattern.tallestColumn];
        for (int block = 0, at = 0; block < pattern.blocks(); block++) {
            int height = listRows(pattern, block, rows);
            for (int column = pattern.firstUnknown[block]; column < pattern.firstUnknown[block + 1]; column++) {
                for (int i = 0; i < height; i++, at++) {
                    matrix.values()[at] = entry.at(rows[i], column, matrix.values()[at]);
                }
            }
        }
    }

    /** Unsymmetric entries in (-1, 1), with a given addend on the diagonal. */
    static BlockMatrix random(BlockPattern pattern, Random random, IntToDoubleFunction diagonal) {
        BlockMatrix matrix = new BlockMatrix(pattern);
        set(matrix, (row, column, old) -> random.nextDouble(-1, 1) + (row == column ? diagonal.applyAsDouble(row) : 0));
        return matrix;
    }

    static double[] vector(int size) {
        return new Random(size).doubles(size, -1, 1).toArray();
    }

    static double[] product(BlockMatrix matrix, double[] x) {
        double[] product = new double[x.length];
        matrix.multiply(x, product);
        return product;
    }

    /** Makes the first unknowns' rows those of the identity, and leaves their columns. */
    static void hold(BlockMatrix matrix, int unknowns) {
        set(matrix, (row, column, old) -> row >= unknowns ? old : row == column ? 1 : 0);
    }

    /** The bending stiffness of a free plate on {@link TestMesh#grid}, uneven so that rounding errors arise. */
    static BlockMatrix plate(BlockPattern grid, int n) {
        BlockMatrix matrix = new BlockMatrix(grid);
        Random random = new Random(n);
        for (int i = 0; i < n * n; i++) {
            boolean[] fits = {i % n + 2 < n, i / n + 2 < n, i % n + 1 < n && i / n + 1 < n};
            int[][] offsets = {{0, 1, 2}, {0, n, 2 * n}, {0, 1, n, n + 1}};
            int[][] curvatures = {{1, -2, 1}, {1, -2, 1}, {1, -1, -1, 1}};
            for (int term = 0; term < 3; term++) {
                if (fits[term]) {
                    addSquare(matrix, random.nextDouble(1, 2), i, offsets[term], curvatures[term]);
                }
            }
        }
        return matrix;
    }

    private static void addSquare(BlockMatrix matrix, double stiffness, int first, int[] offsets, int[] weights) {
        for (int i = 0; i < offsets.length; i++) {
            for (int j = 0; j < offsets.length; j++) {
                int at = matrix.pattern().indexOf(first + offsets[i], first + offsets[j]);
                matrix.values()[at] += stiffness * weights[i] * weights[j];
            }
        }
    }

    static DMatrixRMaj dense(BlockMatrix matrix) {
        DMatrixRMaj dense =
                new DMatrixRMaj(matrix.pattern().size(), matrix.pattern().size());
        set(matrix, (row, column, value) -> {
            dense.set(row, column, value);
            return value;
        });
        return dense;
    }

    /** The largest difference, relative to the largest expected entry. */
    static double relativeError(double[] actual, double[] expected) {
        double error = 0;
        for (int i = 0; i < expected.length; i++) {
            error = Math.max(error, Math.abs(actual[i] - expected[i]));
        }
        return error / Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    }

    private static int listRows(BlockPattern pattern, int block, int[] rows) {
        int count = 0;
        for (int k = pattern.firstNeighbour[block]; k < pattern.firstNeighbour[block + 1]; k++) {
            int other = pattern.neighbours[k];
            for (int row = pattern.firstUnknown[other]; row < pattern.firstUnknown[other + 1]; row++) {
                rows[count++] = row;
            }
        }
        return count;
    }
}
