package org.pleat.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pleat.sparse.dense.DenseBackend;
import org.pleat.sparse.dense.DenseKernels;
import org.pleat.sparse.dense.DenseStore;
import org.pleat.sparse.dense.Panel;

/** Each operation against its definition. Panels lie amid NaNs, which must neither be used nor overwritten. */
@Tag("slow")
class DenseKernelsTest {
    /** Around the edges of vectors, tiles, triangles and packed blocks. */
    private static final int[] SIZES = {0, 1, 3, 4, 7, 8, 11, 12, 13, 23, 24, 25, 49, 95, 96, 97, 121, 257, 300};

    private static final int ROOM = 310 * 310;

    private interface Entry {
        double at(int row, int column);
    }

    private interface Check {
        void run(int m, int n, int k);
    }

    private final Random random = new Random(1);
    private final double[] before = new double[3 * ROOM];
    private DenseKernels kernels;
    private int panels;

    @ParameterizedTest
    @EnumSource
    void products(DenseBackend backend) {
        forManySizes(backend, (m, n, k) -> {
            int form = random.nextInt(3);
            Panel a = panel(m, k, 1);
            Panel b = form == 0 ? panel(n, k, 1) : panel(k, n, 1);
            Panel c = panel(m, n, form == 2 ? 1 : Double.NaN);
            switch (form) {
                case 0 -> kernels.negateProductWithTranspose(a, b, c);
                case 1 -> kernels.negateProduct(a, b, c);
                default -> kernels.subtractProduct(a, b, c);
            }
            Entry product = product(old(a), form == 0 ? transposed(old(b)) : old(b), k);
            assertClose(changedOnly(c), (i, j) -> (form == 2 ? old(c).at(i, j) : 0) - product.at(i, j), c);
        });
    }

    @ParameterizedTest
    @EnumSource
    void lowerProducts(DenseBackend backend) {
        forManySizes(backend, (m, n, k) -> {
            int above = random.nextInt(17);
            Panel a = panel(m, k, 1);
            Panel b = panel(n, k, 1);
            Panel c = panel(m, n, Double.NaN);
            kernels.negateLowerProduct(a, b, c, above);
            Entry found = changedOnly(c);
            Entry product = product(old(a), transposed(old(b)), k);
            assertClose((i, j) -> i < j - above ? 0 : found.at(i, j) + product.at(i, j), (i, j) -> 0, c);
        });
    }

    @ParameterizedTest
    @EnumSource
    void triangularSystems(DenseBackend backend) {
        forManySizes(backend, (m, n, unused) -> {
            boolean left = random.nextBoolean();
            Panel lu = factors(left ? m : n);
            Panel b = panel(m, n, 1);
            if (left) {
                kernels.solveLower(lu, b);
            } else {
                kernels.solveUpperFromRight(lu, b);
            }
            Entry x = changedOnly(b);
            assertClose(left ? product(lower(lu), x, m) : product(x, upper(lu), n), old(b), b);
        });
    }

    @ParameterizedTest
    @EnumSource
    void triangularSystemsWithOneVector(DenseBackend backend) {
        forManySizes(backend, (m, n, unused) -> {
            int form = random.nextInt(4);
            Panel lu = factors(m);
            Panel b = panel(m, 1, 1);
            switch (form) {
                case 0 -> kernels.solveLower(lu, b.address());
                case 1 -> kernels.solveUpper(lu, b.address());
                case 2 -> kernels.solveTransposedLower(lu, b.address());
                default -> kernels.solveTransposedUpper(lu, b.address());
            }
            Entry triangle = form % 2 == 0 ? lower(lu) : upper(lu);
            assertClose(product(form < 2 ? triangle : transposed(triangle), changedOnly(b), m), old(b), b);
        });
    }

    @ParameterizedTest
    @EnumSource
    void productsWithAVector(DenseBackend backend) {
        forManySizes(backend, (m, n, unused) -> {
            boolean plain = random.nextBoolean();
            Panel a = plain ? panel(m, n, 1) : panel(n, m, 1);
            Panel x = panel(n, 1, 1);
            Panel y = panel(m, 1, 1);
            if (plain) {
                kernels.subtractProduct(a, x.address(), y.address());
            } else {
                kernels.subtractTransposedProduct(a, x.address(), y.address());
            }
            Entry product = product(plain ? old(a) : transposed(old(a)), old(x), n);
            assertClose(changedOnly(y), (i, j) -> old(y).at(i, j) - product.at(i, j), y);
        });
    }

    @ParameterizedTest
    @EnumSource
    void sumsAndExchanges(DenseBackend backend) {
        forManySizes(backend, (m, n, unused) -> {
            Panel a = panel(m + 2, n, 1);
            Panel c = panel(m + 2, n, 1);
            kernels.add(a, c);
            kernels.swapRows(c, 0, m + 1);
            Entry sum = (i, j) -> old(a).at(i, j) + old(c).at(i, j);
            assertClose(changedOnly(c), (i, j) -> sum.at(i == 0 ? m + 1 : i == m + 1 ? 0 : i, j), c);
        });
    }

    private void forManySizes(DenseBackend backend, Check check) {
        try (DenseStore store = TestBackends.ready(backend).allocate(before.length, 1)) {
            kernels = store.kernels(0);
            for (int i = 0; i < 120; i++) {
                panels = 0;
                Arrays.fill(before, Double.NaN);
                int[] sizes =
                        random.ints(3, 0, SIZES.length).map(at -> SIZES[at]).toArray();
                check.run(sizes[0], sizes[1], sizes[2]);
            }
        }
    }

    private Panel panel(int rows, int columns, double scale) {
        return panel(rows, columns, () -> scale * (2 * random.nextDouble() - 1), null);
    }

    /** Two well-conditioned triangles. */
    private Panel factors(int order) {
        return panel(
                order, order, () -> (2 * random.nextDouble() - 1) / Math.sqrt(order), () -> 2 + random.nextDouble());
    }

    private Panel panel(int rows, int columns, DoubleSupplier entries, DoubleSupplier diagonal) {
        Panel panel =
                new Panel(ROOM * (long) panels++ + random.nextInt(9), rows, columns, rows + 1 + random.nextInt(3));
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < rows; i++) {
                before[(int) panel.addressOf(i, j)] = (i == j && diagonal != null ? diagonal : entries).getAsDouble();
            }
        }
        kernels.write(0, before, 0, before.length);
        return panel;
    }

    private Entry old(Panel panel) {
        return (i, j) -> before[(int) panel.addressOf(i, j)];
    }

    /** The panel's entries now, once all others are seen to be as they were. */
    private Entry changedOnly(Panel panel) {
        double[] after = new double[before.length];
        kernels.read(0, after, 0, after.length);
        double[] expected = before.clone();
        for (int j = 0; j < panel.columns(); j++) {
            int top = (int) panel.addressOf(0, j);
            System.arraycopy(after, top, expected, top, panel.rows());
        }
        assertThat(Arrays.mismatch(after, expected))
                .as("a write outside %s", panel)
                .isEqualTo(-1);
        return (i, j) -> after[(int) panel.addressOf(i, j)];
    }

    private Entry lower(Panel lu) {
        Entry both = old(lu);
        return (i, j) -> i == j ? 1 : i > j ? both.at(i, j) : 0;
    }

    private Entry upper(Panel lu) {
        Entry both = old(lu);
        return (i, j) -> i <= j ? both.at(i, j) : 0;
    }

    private static Entry transposed(Entry a) {
        return (i, j) -> a.at(j, i);
    }

    private static Entry product(Entry a, Entry b, int depth) {
        return (i, j) -> {
            double sum = 0;
            for (int p = 0; p < depth; p++) {
                sum += a.at(i, p) * b.at(p, j);
            }
            return sum;
        };
    }

    private static void assertClose(Entry found, Entry expected, Panel shape) {
        double error = 0;
        for (int j = 0; j < shape.columns(); j++) {
            for (int i = 0; i < shape.rows(); i++) {
                error = Math.max(error, Math.abs(found.at(i, j) - expected.at(i, j)));
            }
        }
        assertThat(error < 1e-12).as("an error of %s in %s", error, shape).isTrue();
    }
}
