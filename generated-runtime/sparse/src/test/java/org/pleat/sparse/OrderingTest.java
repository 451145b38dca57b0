package org.pleat.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.pleat.sparse.parallel.ThreadPool;

class OrderingTest {
    private static final ThreadPool ONE = new ThreadPool(1);

    private static FrontTree analyse(TestMesh mesh, ThreadPool pool) {
        return new FrontTree(mesh.pattern, mesh.dissect(pool));
    }

    /** Refining twofold multiplies a banded solver's work by 16 and its storage by 8. */
    private static void assertGrowsLikeDissection(IntFunction<TestMesh> meshes, int cells) {
        try (SparseLu coarse = meshes.apply(cells).analyse(ONE);
                SparseLu fine = meshes.apply(2 * cells).analyse(ONE)) {
            assertThat(fine.flops() / coarse.flops()).isBetween(7.0, 9.5);
            assertThat((double) fine.bytesNeeded() / coarse.bytesNeeded()).isBetween(4.0, 5.4);
        }
    }

    @Test
    void scalesOnAStructuredMesh() {
        assertGrowsLikeDissection(TestMesh::crossed, 20);
    }

    @Test
    void scalesOnAGradedMeshWithAHole() {
        assertGrowsLikeDissection(TestMesh::irregularRing, 16);
    }

    /** A cut along mesh lines takes 17 unknowns a cell, and halving a square that way costs 10.2e9 operations. */
    @Test
    void beatsPlainHalvingOfASquare() {
        FrontTree tree = analyse(TestMesh.crossed(40), ONE);

        assertThat(tree.roots.get(0).pivots).isLessThanOrEqualTo(17 * 40 + 4);
        assertThat(tree.flops()).isLessThan(9.7e9);
    }

    @Test
    void thinsTheRaggedCutsOfAnIrregularMesh() {
        assertThat(analyse(TestMesh.irregularRing(24), ONE).flops()).isLessThan(8.5e9);
    }

    @Test
    void ordersALargeMeshTheSameOnSeveralThreads() {
        TestMesh mesh = TestMesh.grid(220);
        try (ThreadPool pool = new ThreadPool(4)) {
            assertThat(analyse(mesh, pool).unknownAt).isEqualTo(analyse(mesh, ONE).unknownAt);
        }
    }
}
