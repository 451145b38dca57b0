package org.pleat.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.pleat.sparse.TestMatrices.product;
import static org.pleat.sparse.TestMatrices.relativeError;
import static org.pleat.sparse.TestMatrices.vector;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pleat.sparse.dense.DenseBackend;
import org.pleat.sparse.parallel.ThreadPool;

class SparseLuTest {
    private static final ThreadPool ONE = new ThreadPool(1);
    private static final ThreadPool THREE = new ThreadPool(3);

    private static double[] solve(TestMesh mesh, BlockMatrix a, double[] b, ThreadPool pool, DenseBackend backend) {
        try (SparseLu lu = mesh.analyse(pool, backend)) {
            double[] x = new double[b.length];
            lu.factor(a);
            lu.solve(b, x);
            return x;
        }
    }

    private static double[] solveByEjml(BlockMatrix a, double[] b) {
        DMatrixRMaj x = new DMatrixRMaj(b.length, 1);
        assertThat(CommonOps_DDRM.solve(TestMatrices.dense(a), new DMatrixRMaj(b), x))
                .isTrue();
        return x.data;
    }

    /** With a zero diagonal, rows are exchanged. */
    @ParameterizedTest
    @CsvSource({"VECTOR, 20", "OPENBLAS, 20", "VECTOR, 0", "OPENBLAS, 0", "EJML, 20", "EJML, 0"})
    void theSameFactorsSolveTheTransposedSystem(DenseBackend backend, double diagonal) {
        TestMesh mesh = TestMesh.crossed(6);
        BlockMatrix a = TestMatrices.random(mesh.pattern, new Random(3), unused -> diagonal);
        double[] x = TestMatrices.vector(a.pattern().size());
        DMatrixRMaj b = CommonOps_DDRM.multTransA(TestMatrices.dense(a), new DMatrixRMaj(x), null);
        double[] found = new double[x.length];
        a.multiplyTransposed(x, found);
        assertThat(TestMatrices.relativeError(found, b.data)).isLessThan(1e-14);
        try (SparseLu lu = mesh.analyse(THREE, backend)) {
            lu.factor(a);
            lu.solveTransposed(b.data, found);
        }
        assertThat(TestMatrices.relativeError(found, x)).isLessThan(1e-7);
    }

    @ParameterizedTest
    @CsvSource({
        "VECTOR, 20, 20",
        "OPENBLAS, 20, 20",
        "VECTOR, 20, -20",
        "OPENBLAS, 20, -20",
        "VECTOR, 0, 0",
        "OPENBLAS, 0, 0",
        "EJML, 20, 20",
        "EJML, 20, -20",
        "EJML, 0, 0"
    })
    void agreesWithEjml(DenseBackend backend, double evenDiagonal, double oddDiagonal) {
        for (TestMesh mesh : List.of(TestMesh.crossed(5), TestMesh.irregularRing(3))) {
            BlockMatrix a =
                    TestMatrices.random(mesh.pattern, new Random(1), i -> i % 2 == 0 ? evenDiagonal : oddDiagonal);
            TestMatrices.hold(a, 10);
            double[] b = vector(mesh.pattern.size());

            assertThat(relativeError(solve(mesh, a, b, THREE, backend), solveByEjml(a, b)))
                    .isLessThan(1e-9);
        }
    }

    /** The rows of held unknowns are those of the identity, and their columns stay. */
    @ParameterizedTest
    @CsvSource({
        "VECTOR, 60, 6",
        "OPENBLAS, 60, 6",
        "VECTOR, -60, 6",
        "OPENBLAS, -60, 6",
        "EJML, 60, 4",
        "VECTOR, 60, 8",
        "OPENBLAS, 60, 8"
    })
    void aSymmetricFactorisationSolvesAndCountsAsTheGeneralOne(DenseBackend backend, double oddDiagonal, int cells) {
        TestMesh mesh = TestMesh.crossed(cells);
        BlockMatrix a = TestMatrices.random(mesh.pattern, new Random(1), i -> 0);
        TestMatrices.set(
                a,
                (row, column, old) -> row != column
                        ? Math.sin(row + column + 0.1 * (row * column))
                        : row % 2 == 0 ? 60 : oddDiagonal);
        TestMatrices.hold(a, 10);
        double[] x = vector(mesh.pattern.size());
        double[] b = new double[x.length];
        double[] found = new double[x.length];
        try (SparseLu lu = mesh.analyse(THREE, backend)) {
            lu.decompose(a, SparseLu.Pivoting.DIAGONAL);
            int negatives = lu.negativePivots();
            lu.decompose(a, SparseLu.Pivoting.SYMMETRIC);
            assertThat(lu.negativePivots()).isEqualTo(negatives);
            a.multiply(x, b);
            lu.solve(b, found);
            assertThat(relativeError(found, x)).isLessThan(1e-10);
            a.multiplyTransposed(x, b);
            lu.solveTransposed(b, found);
            assertThat(relativeError(found, x)).isLessThan(1e-10);
        }
    }

    @Test
    void moreCallersThanOpenBlasHasBuffersAllGetTheirSolution() {
        TestMesh mesh = TestMesh.crossed(6);
        BlockMatrix a = TestMatrices.random(mesh.pattern, new Random(1), i -> 20);
        double[] b = vector(mesh.pattern.size());
        double[] alone = solve(mesh, a, b, ONE, DenseBackend.OPENBLAS);

        try (ThreadPool many = new ThreadPool(300)) {
            many.forEach(
                    600,
                    (index, worker) -> assertThat(solve(mesh, a, b, ONE, DenseBackend.OPENBLAS))
                            .isEqualTo(alone));
        }
    }

    @Property(tries = 300, seed = "1")
    void solvesAnyPattern(
            @ForAll @IntRange(min = 1, max = 50) int blocks, @ForAll long seed, @ForAll DenseBackend backend) {
        Random random = new Random(seed);
        TestMesh mesh = TestMesh.arbitrary(blocks, random);
        BlockMatrix a = TestMatrices.random(mesh.pattern, random, i -> 0);
        double[] b = vector(mesh.pattern.size());
        double[] x = b.clone();
        try (SparseLu lu = mesh.analyse(THREE, backend)) {
            lu.factor(a);

            assertThat(lu.solver().solveRefined(a, x.clone(), x)).isLessThan(1e-14);
            assertThat(relativeError(x, solveByEjml(a, b))).isLessThan(1e-8);
        }
    }

    @ParameterizedTest
    @EnumSource
    void pivotsPastAZeroDiagonal(DenseBackend backend) {
        TestMesh mesh = TestMesh.crossed(6);
        BlockMatrix a = TestMatrices.random(mesh.pattern, new Random(2), i -> 0);
        TestMatrices.set(a, (row, column, old) -> row == column ? 0 : old);
        double[] x = vector(mesh.pattern.size());

        assertThat(relativeError(solve(mesh, a, product(a, x), THREE, backend), x))
                .isLessThan(1e-8);
    }

    /** Each unknown's only partner is its neighbour, so pairs that a separator splits offer no pivot in their front. */
    @ParameterizedTest
    @EnumSource
    void refinesAwayPivotsThatHadToBePerturbed(DenseBackend backend) {
        TestMesh mesh = TestMesh.grid(30);
        BlockMatrix a = new BlockMatrix(mesh.pattern);
        TestMatrices.set(a, (row, column, old) -> (row ^ 1) == column ? (row == 0 ? -2 : 3) : 0);
        double[] expected = vector(mesh.pattern.size());
        double[] b = product(a, expected);
        double[] x = new double[b.length];
        try (SparseLu lu = mesh.analyse(THREE, backend)) {
            lu.factor(a);
            lu.solve(b, x);
            assertThat(relativeError(x, expected)).isBetween(1e-12, 1e-6);

            assertThat(lu.solver().solveRefined(a, b, x)).isLessThan(1e-14);
            assertThat(relativeError(x, expected)).isLessThan(1e-13);
        }
    }

    @ParameterizedTest
    @CsvSource({"1e12, 0, 0", "1e-12, 0, 0", "1, 12, 0", "1, 8, 8", "1e12, 6, 6"})
    void isIndifferentToUnits(double overall, double rowDecades, double columnDecades) {
        TestMesh mesh = TestMesh.crossed(6);
        double[] exponents = vector(mesh.pattern.size());
        double[] columnUnits = Arrays.stream(exponents)
                .map(e -> Math.pow(10, columnDecades * e))
                .toArray();
        BlockMatrix a = TestMatrices.random(mesh.pattern, new Random(3), i -> i % 3 == 0 ? -15 : 15);
        TestMatrices.set(
                a,
                (row, column, old) -> overall * Math.pow(10, rowDecades * exponents[row]) * old * columnUnits[column]);
        TestMatrices.hold(a, 30);
        double[] expected = new double[exponents.length];
        Arrays.setAll(expected, i -> 1 / columnUnits[i]);
        double[] x = product(a, expected);
        try (SparseLu lu = mesh.analyse(ONE)) {
            lu.factor(a);

            assertThat(lu.solver().solveRefined(a, x.clone(), x)).isLessThan(1e-14);
            for (int i = 0; i < x.length; i++) {
                assertThat(x[i] / expected[i]).isBetween(1 - 1e-12, 1 + 1e-12);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"VECTOR, 36", "OPENBLAS, 36", "EJML, 16"})
    void givesTheSameBitsOnAnyNumberOfThreads(DenseBackend backend, int cells) {
        TestMesh mesh = TestMesh.crossed(cells);
        BlockMatrix a = TestMatrices.random(mesh.pattern, new Random(4), i -> 8);
        double[] expected = vector(mesh.pattern.size());
        double[] b = product(a, expected);
        double[] alone = solve(mesh, a, b, ONE, backend);
        assertThat(relativeError(alone, expected)).isLessThan(1e-8);

        List<CompletableFuture<double[]>> atOnce = Stream.of(2, 7)
                .map(threads ->
                        CompletableFuture.supplyAsync(() -> solve(mesh, a, b, new ThreadPool(threads), backend)))
                .toList();

        for (CompletableFuture<double[]> result : atOnce) {
            assertThat(Arrays.mismatch(result.join(), alone)).isEqualTo(-1);
        }
    }

    @Test
    void keepsNothingOfAnEarlierMatrixOrOfTheCallersValues() {
        TestMesh mesh = TestMesh.crossed(8);
        BlockMatrix a = TestMatrices.random(mesh.pattern, new Random(5), i -> 0);
        double[] b = vector(mesh.pattern.size());
        double[] fresh = solve(mesh, a, b, THREE, TestBackends.usual());
        try (SparseLu lu = mesh.analyse(THREE)) {
            lu.factor(TestMatrices.random(mesh.pattern, new Random(6), i -> 1));
            lu.factor(a);
            Arrays.fill(a.values(), Double.NaN);
            lu.solve(b, b);

            assertThat(b).isEqualTo(fresh);
        }
    }

    @Test
    void reportsTheErrorOfASolutionThatItCannotRepair() {
        TestMesh mesh = TestMesh.crossed(3);
        BlockMatrix a = TestMatrices.random(mesh.pattern, new Random(7), i -> 0);
        double[] b = vector(mesh.pattern.size());
        double[] x = new double[b.length];
        try (SparseLu lu = mesh.analyse(ONE)) {
            lu.factor(a);
            assertThat(lu.solver().solveRefined(a, new double[b.length], x)).isZero();
            assertThat(lu.solver().solveRefined(TestMatrices.random(mesh.pattern, new Random(8), i -> 0), b, x))
                    .isGreaterThan(1e-3);
            b[5] = Double.NaN;
            assertThat(lu.solver().solveRefined(a, b, x)).isInfinite();
        }
    }

    @Test
    void refusesCallsOutOfTurnAndArgumentsOfAnotherSize() {
        TestMesh mesh = TestMesh.crossed(1);
        BlockMatrix a = TestMatrices.random(mesh.pattern, new Random(9), i -> 5);
        double[] b = vector(mesh.pattern.size());
        SparseLu lu = mesh.analyse(ONE);
        assertThatIllegalStateException().isThrownBy(() -> lu.solve(b, b));
        assertThatIllegalArgumentException().isThrownBy(() -> lu.factor(new BlockMatrix(TestMesh.crossed(2).pattern)));
        lu.factor(a);
        assertThatIllegalArgumentException().isThrownBy(() -> lu.solve(b, new double[3]));
        lu.close();
        assertThatIllegalStateException().isThrownBy(() -> lu.solve(b, b));
        assertThatIllegalStateException().isThrownBy(() -> lu.factor(a));
    }
}
