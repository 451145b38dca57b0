package org.pleat.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pleat.sparse.dense.DenseBackend;
import org.pleat.sparse.ordering.Supernode;
import org.pleat.sparse.parallel.ThreadPool;

/**
 * A multifrontal LU solver for the matrices of one pattern on a mesh: analyse once, then factor and solve many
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
        DIAGONAL,
        /** Likewise, for a matrix that is symmetric but for rows that are zero off the diagonal. If its diagonal is positive, that halves the work. */
        SYMMETRIC
    }

    private final FrontTree tree;
    private final FrontSchedule schedule;
    private final StoragePlan plan;
    private final ThreadPool pool;
    private final DenseBackend backend;

    private @Nullable Factors factors;

    /** Present while the factors are those of a regular matrix. */
    private @Nullable ScaledSolver solver;

    private boolean closed;

    private SparseLu(FrontTree tree, ThreadPool pool, DenseBackend backend) {
        this.backend = backend;
        this.tree = tree;
        this.pool = pool;
        schedule = new FrontSchedule(tree, pool.count());
        plan = new StoragePlan(tree, schedule, pool.count());
    }

    /** Plans the factorisation, without allocating the factors. No blocks may couple across the forest's branches. */
    public static SparseLu analyse(
            BlockPattern pattern, List<Supernode> forest, ThreadPool pool, DenseBackend backend) {
        return new SparseLu(new FrontTree(pattern, forest), pool, backend);
    }

    /** Whether the factors will be on Java's heap. */
    public boolean isOnHeap() {
        return backend == DenseBackend.EJML;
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
        decompose(a, Pivoting.THRESHOLD);
        ScaledSolver candidate = solver();
        solver = null;
        SingularityCheck.requireRegular(a, candidate);
        solver = candidate;
    }

    /** Like {@link #factor}, with a choice of pivots, but throws only where a pivot is zero or an entry is not finite. */
    public void decompose(BlockMatrix a, Pivoting pivoting) {
        if (closed) {
            throw new IllegalStateException("the solver is closed");
        }
        if (a.pattern() != tree.pattern) {
            throw new IllegalArgumentException("the matrix is not on the pattern that was analysed");
        }
        solver = null;
        Scaling scaling = Scaling.of(a, pivoting != Pivoting.THRESHOLD);
        if (factors == null) {
            factors = new Factors(tree, schedule, plan, pool, backend);
        }
        factors.pivots.onDiagonal = pivoting != Pivoting.THRESHOLD;
        DirichletColumns columns =
                pivoting == Pivoting.SYMMETRIC && scaling.keepsSymmetry ? new DirichletColumns(a) : null;
        factors.compute(a, scaling, columns);
        solver = new ScaledSolver(scaling, factors, columns);
    }

    /** Throws {@link SingularMatrixException} if the matrix last decomposed is singular to working precision. */
    public void requireRegular(BlockMatrix a) {
        SingularityCheck.requireRegular(a, solver());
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
     * a pivot had to be perturbed, only about half the digits are right.
     */
    public void solve(double[] b, double[] x) {
        requireLength("b", b, tree.pattern.size());
        requireLength("x", x, tree.pattern.size());
        solver().solve(b, x);
    }

    /** Like {@link #solve}, for {@code Aᵀ x = b}. */
    public void solveTransposed(double[] b, double[] x) {
        requireLength("b", b, tree.pattern.size());
        requireLength("x", x, tree.pattern.size());
        solver().solveTransposed(b, x);
    }

    public int negativePivots() {
        return solver().factors().pivots.negatives();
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

    ScaledSolver solver() {
        if (solver == null) {
            throw new IllegalStateException(closed ? "the solver is closed" : "no matrix has been factorised");
        }
        return solver;
    }

    static void requireLength(String name, double[] vector, int length) {
        if (vector.length != length) {
            throw new IllegalArgumentException(name + " has " + vector.length + " entries, not " + length);
        }
    }
}
