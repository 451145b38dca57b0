package org.pleat.sparse.dense;

/** One long run of doubles, initially undefined, on which {@link DenseKernels} work in place. */
public interface DenseStore extends AutoCloseable {
    /** Returns kernels for the numbered thread alone. They must not outlive the store. */
    DenseKernels kernels(int thread);

    @Override
    void close();
}
