package org.pleat.sparse;

import java.util.Arrays;

/** Solves with the factors of one matrix, and judges solutions in the norms of its {@link Scaling}. */
final class ScaledSolver {
    /** A stable factorisation stays below this backward error without refinement. */
    private static final double TOLERANCE = 1e-14;

    private static final int MOST_REFINEMENTS = 12;

    final Scaling scaling;
    private final Factors factors;

    ScaledSolver(Scaling scaling, Factors factors) {
        this.scaling = scaling;
        this.factors = factors;
    }

    int negativePivots() {
        return (int)
                Arrays.stream(factors.pivots.values).filter(pivot -> pivot < 0).count();
    }

    int determinantSign() {
        return factors.determinantSign();
    }

    void solve(double[] b, double[] x) {
        factors.substitution.solve(scaling, b, x);
    }

    /** Solves, refines while that halves the backward error, and returns the error. The vectors must be distinct. */
    double solveRefined(BlockMatrix matrix, double[] b, double[] x) {
        solve(b, x);
        double[] residual = new double[b.length];
        double error = backwardError(matrix, b, x, residual);
        for (int step = 0; step < MOST_REFINEMENTS && error > TOLERANCE; step++) {
            double[] refined = new double[x.length];
            solve(residual, refined);
            for (int i = 0; i < x.length; i++) {
                refined[i] += x[i];
            }
            double previous = error;
            double next = backwardError(matrix, b, refined, residual);
            if (next < previous) {
                System.arraycopy(refined, 0, x, 0, x.length);
                error = next;
            }
            if (!(next < previous / 2)) {
                break;
            }
        }
        return error;
    }

    /** Sets the residual and returns ‖b − A x‖ / (‖x‖ + ‖b‖) in the scaled system, where ‖A‖ is about 1. */
    private double backwardError(BlockMatrix matrix, double[] b, double[] x, double[] residual) {
        matrix.multiply(x, residual);
        double misfit = 0;
        double size = 0;
        for (int i = 0; i < b.length; i++) {
            residual[i] = b[i] - residual[i];
            misfit = Math.max(misfit, Math.abs(residual[i]) * scaling.rows[i]);
            size = Math.max(size, Math.abs(x[i]) / scaling.columns[i] + Math.abs(b[i]) * scaling.rows[i]);
        }
        double error = misfit == 0 ? 0 : misfit / size;
        return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
    }
}
