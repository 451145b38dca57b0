package org.pleat.sparse;

import java.util.Arrays;
import java.util.Random;

/**
 * Tells a singular matrix from an ill-conditioned one. Pivots cannot: rounding leaves a free plate's zero pivots about as
 * large as a fine cantilever's true ones. So a small pivot only raises suspicion, and inverse iteration decides.
 */
final class SingularityCheck {
    /** A scaled matrix whose inverse is larger lies within a few dozen rounding errors of a singular one. */
    private static final double SINGULAR_INVERSE = 1e14;

    /** A random load excites a null vector enough to pass this, with all but negligible probability. */
    private static final double SUSPECT_RESPONSE = 1e9;

    /** Refinement takes the backward error of a regular matrix below this, even from perturbed factors. */
    private static final double SOLVED = 1e-13;

    private final BlockMatrix matrix;
    private final ScaledSolver solver;

    /** The iterate, in scaled unknowns. */
    private final double[] vector;

    private SingularityCheck(BlockMatrix matrix, ScaledSolver solver) {
        this.matrix = matrix;
        this.solver = solver;
        vector = new double[matrix.pattern().size()];
    }

    /** Throws {@link SingularMatrixException} unless the matrix just factorised is regular. */
    static void requireRegular(BlockMatrix matrix, ScaledSolver solver) {
        Pivots pivots = solver.factors().pivots;
        // In a fourth-order problem of n unknowns, rounding leaves a zero pivot at up to ε n².
        double size = matrix.pattern().size();
        double suspectPivot = Math.max(1e-7, Math.ulp(1.0) * size * size);
        if (pivots.perturbed || pivots.smallestMagnitude() < suspectPivot) {
            new SingularityCheck(matrix, solver).iterate();
        }
    }

    private void iterate() {
        Random random = new Random(1);
        for (int i = 0; i < vector.length; i++) {
            vector[i] = 2 * random.nextDouble() - 1;
        }
        applyInverse();
        if (!(norm() < SUSPECT_RESPONSE)) {
            applyInverse();
        }
    }

    private void applyInverse() {
        double before = norm();
        double[] load = new double[vector.length];
        for (int i = 0; i < vector.length; i++) {
            load[i] = vector[i] / solver.scaling().rows[i];
        }
        boolean solved = true;
        if (solver.factors().pivots.perturbed) {
            solved = solver.solveRefined(matrix, load, vector) < SOLVED;
        } else {
            solver.solve(load, vector);
        }
        for (int i = 0; i < vector.length; i++) {
            vector[i] /= solver.scaling().columns[i];
        }
        if (!(solved && norm() < SINGULAR_INVERSE * before)) {
            double[] unscaled = new double[vector.length];
            Arrays.setAll(unscaled, i -> vector[i] * solver.scaling().columns[i]);
            throw new SingularMatrixException("is singular", freestUnknown(), unscaled);
        }
    }

    private double norm() {
        double sum = 0;
        for (double value : vector) {
            sum += value * value;
        }
        return Math.sqrt(sum);
    }

    private int freestUnknown() {
        int freest = 0;
        for (int i = 1; i < vector.length; i++) {
            freest = Math.abs(vector[i]) > Math.abs(vector[freest]) ? i : freest;
        }
        return freest;
    }
}
