package org.pleat.runtime.internal.backend;

/** A way to run one model's kernels. It is safe to share between threads. */
public interface Backend {
    /** Runs jobs on one thread. */
    interface Runner {
        /** Does the cells {@code from .. to - 1}, which share their constants, and scatters them in that order. */
        void run(Job job, double[] constants, int from, int to);
    }

    Runner newRunner();

    /** Such as {@code Java kernels}. */
    String description();
}
