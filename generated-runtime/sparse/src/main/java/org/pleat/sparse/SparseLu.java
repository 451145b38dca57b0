package org.pleat.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pleat.sparse.dense.DenseBackend;
import org.pleat.sparse.ordering.Supernode;
import org.pleat.sparse.parallel.ThreadPool;

/**
 * A multifrontal LU solver for the matrices of one pattern on a planar mesh: analyse once, then factor and solve many
 * times. Results are the same to the bit for any number of threads.
 *
 * <p>One thread at a time may use an instance; separate instances are independent.
 */
public final class SparseLu implements AutoCloseable {
    /** How pivots are chosen. */
    public enum Pivoting {
        /** Rows are exchanged where the diagonal is weak. */
        THRESHOLD,
        /** Never, so that the pivots' signs tell those of the eigenvalues. */
        DIAGONAL
    }

    private final FrontTree tree;
    private final FrontSchedule schedule;
    private final StoragePlan plan;
    private final ThreadPool pool;

    private @Nullable Factors factors;

    /** Present while the factors are those of a regular matrix. */
    private @Nullable ScaledSolver solver;

    private boolean closed;

    private SparseLu(FrontTree tree, ThreadPool pool) {
        this.tree = tree;
        this.pool = pool;
        schedule = new FrontSchedule(tree, pool.count());
        plan = new StoragePlan(tree, schedule, pool.count());
    }

    /** Starts loading OpenBLAS in the background, so that the first factorisation need not wait for it. */
    public static void preload() {
        Thread loader = new Thread(DenseBackend::preferred, "pleat-blas-loader");
        loader.setDaemon(true);
        loader.start();
    }

    /** Names the library that does the dense work, such as "OpenBLAS 0.3.31" or "EJML". */
    public static String denseBackend() {
        return DenseBackend.preferred().description();
    }

    /** Plans the factorisation, without allocating the factors. No blocks may couple across the forest's branches. */
    public static SparseLu analyse(BlockPattern pattern, List<Supernode> forest, ThreadPool pool) {
        return new SparseLu(new FrontTree(pattern, forest), pool);
    }

    /** The size of the factors and their working storage, which the first factorisation allocates. */
    public long bytesNeeded() {
        return plan.size() * Double.BYTES;
    }

    /** The floating-point operations of one factorisation. */
    public double flops() {
        return tree.flops();
    }

    /**
     * Replaces the factors by those of {@code a}, which is neither changed nor kept.
     *
     * @throws SingularMatrixException if {@code a} is singular to working precision or not finite; there are then no
     *     factors until the next successful call
     */
    public void factor(BlockMatrix a) {
        factor(a, Pivoting.THRESHOLD);
    }

    /** Like {@link #factor(BlockMatrix)}, with a choice of pivots. */
    public void factor(BlockMatrix a, Pivoting pivoting) {
        decompose(a, pivoting);
        ScaledSolver candidate = solver();
        solver = null;
        SingularityCheck.requireRegular(a, candidate, Objects.requireNonNull(factors).pivots);
        solver = candidate;
    }

    /** Like {@link #factor(BlockMatrix, Pivoting)}, but throws only where a pivot is zero or an entry is not finite. */
    public void decompose(BlockMatrix a, Pivoting pivoting) {
        if (closed) {
            throw new IllegalStateException("the solver is closed");
        }
        requireAnalysedPattern(a);
        solver = null;
        Scaling scaling = Scaling.of(a, pivoting == Pivoting.DIAGONAL);
        if (factors == null) {
            factors = new Factors(tree, schedule, plan, pool, DenseBackend.preferred());
        }
        factors.pivots.onDiagonal = pivoting == Pivoting.DIAGONAL;
        factors.compute(a, scaling);
        solver = new ScaledSolver(scaling, factors);
    }

    /** Throws {@link SingularMatrixException} if the matrix last decomposed is singular to working precision. */
    public void requireRegular(BlockMatrix a) {
        SingularityCheck.requireRegular(a, solver(), Objects.requireNonNull(factors).pivots);
    }

    /** Whether diagonal pivots have served: all are positive, or none is so far from 1 that entries could have grown much. */
    public boolean isStable() {
        Pivots pivots = Objects.requireNonNull(factors).pivots;
        return !pivots.perturbed
                && (negativePivots() == 0
                        || Arrays.stream(pivots.values)
                                .allMatch(pivot ->
                                        Math.abs(Math.log(Math.abs(pivot))) < -Math.log(PivotBlockLu.PIVOT_FLOOR)));
    }

    /**
     * Solves {@code A x = b} by one substitution with the last factors; {@code x} may be {@code b}. In the rare case that
     * a pivot had to be perturbed, only about half the digits are right, which {@link #solveChecked} repairs.
     */
    public void solve(double[] b, double[] x) {
        requireLength("b", b, tree.pattern.size());
        requireLength("x", x, tree.pattern.size());
        solver().solve(b, x);
    }

    /**
     * Solves {@code a x = b} with the last factors and refines {@code x} while that is needed and helps; {@code x} may
     * be {@code b}.
     *
     * @return the normwise backward error in the equilibrated system: at most 1e-14 if all went well, and infinite if
     *     {@code x} is not finite
     */
    public double solveChecked(BlockMatrix a, double[] b, double[] x) {
        requireAnalysedPattern(a);
        requireLength("b", b, tree.pattern.size());
        requireLength("x", x, tree.pattern.size());
        return solver().solveRefined(a, b.clone(), x);
    }

    /** The sign, 1 or -1, of the determinant of the matrix last factorised. */
    public int determinantSign() {
        return solver().determinantSign();
    }

    public int negativePivots() {
        return solver().negativePivots();
    }

    /** Frees the factors, which the garbage collector does not. */
    @Override
    public void close() {
        closed = true;
        solver = null;
        if (factors != null) {
            factors.close();
            factors = null;
        }
    }

    private ScaledSolver solver() {
        if (solver == null) {
            throw new IllegalStateException(closed ? "the solver is closed" : "no matrix has been factorised");
        }
        return solver;
    }

    private void requireAnalysedPattern(BlockMatrix a) {
        if (a.pattern() != tree.pattern) {
            throw new IllegalArgumentException("the matrix is not on the pattern that was analysed");
        }
    }

    static void requireLength(String name, double[] vector, int length) {
        if (vector.length != length) {
            throw new IllegalArgumentException(name + " has " + vector.length + " entries, not " + length);
        }
    }
}
