package org.pleat.runtime.solve;

import org.pleat.runtime.text.Numbers;

/**
 * How a {@link Solver} works.
 *
 * @param tolerance the largest accepted error of each field, relative to how far the field is from rest
 * @param maxIterations the most iterations of one Newton solve
 * @param threads how many threads work at once; results do not depend on it
 */
public record SolverOptions(double tolerance, int maxIterations, int threads) {
    public SolverOptions {
        if (!(tolerance > 0 && tolerance < 1)) {
            throw new IllegalArgumentException(
                    "the tolerance must lie between 0 and 1, not " + Numbers.brief(tolerance));
        }
        if (maxIterations < 1) {
            throw new IllegalArgumentException("there must be at least one iteration, not " + maxIterations);
        }
        if (threads < 1) {
            throw new IllegalArgumentException("there must be at least one thread, not " + threads);
        }
    }

    /** A tolerance of 1e-9, 100 iterations, and all cores. */
    public static SolverOptions defaults() {
        return new SolverOptions(1e-9, 100, Runtime.getRuntime().availableProcessors());
    }

    public SolverOptions withTolerance(double value) {
        return new SolverOptions(value, maxIterations, threads);
    }

    public SolverOptions withMaxIterations(int value) {
        return new SolverOptions(tolerance, value, threads);
    }

    public SolverOptions withThreads(int value) {
        return new SolverOptions(tolerance, maxIterations, value);
    }
}
