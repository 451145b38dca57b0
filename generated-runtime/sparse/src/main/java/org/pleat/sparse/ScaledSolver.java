package org.pleat.sparse;

import org.jspecify.annotations.Nullable;

/** Solves with the factors of one matrix, and judges solutions in the norms of its {@link Scaling}. Symmetric factors come with the columns that they leave out. */
record ScaledSolver(
        Scaling scaling, Factors factors, @Nullable DirichletColumns columns) {
    /** A stable factorisation stays below this backward error without refinement. */
    private static final double TOLERANCE = 1e-14;

    private static final int MOST_REFINEMENTS = 12;

    void solve(double[] b, double[] x) {
        factors.substitution.solve(
                scaling,
                columns == null ? Substitution.Form.PLAIN : Substitution.Form.SYMMETRIC,
                columns == null ? b : columns.lift(b),
                x);
    }

    void solveTransposed(double[] b, double[] x) {
        factors.substitution.solve(
                scaling, columns == null ? Substitution.Form.TRANSPOSED : Substitution.Form.SYMMETRIC, b, x);
        if (columns != null) {
            columns.completeTransposed(x);
        }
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
