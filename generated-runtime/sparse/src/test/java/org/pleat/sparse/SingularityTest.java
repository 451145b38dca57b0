package org.pleat.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pleat.sparse.parallel.ThreadPool;

class SingularityTest {
    private static final ThreadPool WORKERS = new ThreadPool(2);
    private static final int SIDE = 100;
    private static final TestMesh GRID = TestMesh.grid(SIDE);
    private static final TestMesh CROSSED = TestMesh.crossed(5);

    private static BlockMatrix plate(double scale, int dirichlet) {
        BlockMatrix a = TestMatrices.plate(GRID.pattern, SIDE);
        TestMatrices.set(a, (row, column, old) -> scale * old);
        TestMatrices.hold(a, dirichlet);
        return a;
    }

    private static SingularMatrixException failure(TestMesh mesh, BlockMatrix a) {
        try (SparseLu lu = mesh.analyse(WORKERS)) {
            return assertThatExceptionOfType(SingularMatrixException.class)
                    .isThrownBy(() -> lu.factor(a))
                    .actual();
        }
    }

    /** Holding one row of the grid leaves the plate free to turn about it. */
    @ParameterizedTest
    @CsvSource({"1, 0", "1e12, 0", "1e-12, 0", "1, 100", "1e12, 100", "1e-12, 100"})
    void rejectsAPlateThatCanMoveRigidly(double scale, int dirichlet) {
        assertThat(failure(GRID, plate(scale, dirichlet)).unknown()).isGreaterThanOrEqualTo(dirichlet);
    }

    /** A cantilever has a condition number near 1e9, and a plate on springs this weak one near 1e12. */
    @ParameterizedTest
    @CsvSource({"1, 0, 1e-12", "1e12, 0, 1e-12", "1e-12, 0, 1e-12", "1, 200, 0", "1e12, 200, 0", "1e-12, 200, 0"})
    void acceptsAnIllConditionedPlate(double scale, int dirichlet, double springs) {
        BlockMatrix a = plate(scale, dirichlet);
        TestMatrices.set(a, (row, column, old) -> row == column ? old * (1 + springs) : old);
        double[] expected = TestMatrices.vector(SIDE * SIDE);
        double[] x = TestMatrices.product(a, expected);
        try (SparseLu lu = GRID.analyse(WORKERS)) {
            lu.factor(a);

            assertThat(lu.solver().solveRefined(a, x.clone(), x)).isLessThan(1e-14);
            assertThat(TestMatrices.relativeError(x, expected)).isLessThan(1e-4);
        }
    }

    @Test
    void namesTheUnknownOfAnEmptyColumn() {
        BlockMatrix a = TestMatrices.random(CROSSED.pattern, new Random(1), i -> 20);
        TestMatrices.set(a, (row, column, old) -> column == 77 ? 0 : old);

        assertThat(failure(CROSSED, a).unknown()).isEqualTo(77);
    }

    /** In most fronts a dependent row leaves a zero pivot above a full border, which perturbing must not hide. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3})
    void rejectsARowThatIsAMultipleOfAnother(double multiple) {
        for (int block = 0; block < CROSSED.pattern.blocks(); block += 13) {
            int first = CROSSED.pattern.firstUnknown[block];
            BlockMatrix a = TestMatrices.random(CROSSED.pattern, new Random(block), i -> 20);
            TestMatrices.set(a, (row, column, old) -> row == first + 1 ? multiple * a.get(first, column) : old);

            assertThat(failure(CROSSED, a)).hasMessageContaining("singular");
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
    void rejectsEntriesThatAreNotFinite(double value) {
        for (int[] place : new int[][] {{0, 0}, {3, 0}, {3, 2}, {3, 3}}) {
            BlockMatrix a = TestMatrices.random(CROSSED.pattern, new Random(2), i -> 20);
            TestMatrices.hold(a, 1);
            a.values()[CROSSED.pattern.indexOf(place[0], place[1])] = value;

            assertThat(failure(CROSSED, a)).hasMessageContaining("not finite at unknown " + place[0]);
        }
    }

    @Test
    void hasNoFactorsAfterAFailureUntilTheNextSuccess() {
        BlockMatrix regular = TestMatrices.random(CROSSED.pattern, new Random(3), i -> 20);
        double[] b = TestMatrices.vector(CROSSED.pattern.size());
        try (SparseLu lu = CROSSED.analyse(WORKERS)) {
            lu.factor(regular);
            assertThatExceptionOfType(SingularMatrixException.class)
                    .isThrownBy(() -> lu.factor(new BlockMatrix(CROSSED.pattern)));
            assertThatIllegalStateException().isThrownBy(() -> lu.solve(b, b));

            lu.factor(regular);
            assertThat(lu.solver().solveRefined(regular, b.clone(), b)).isLessThan(1e-14);
        }
    }
}
