package org.pleat.runtime.internal.sparse.dense;

/** One long run of doubles, initially undefined, on which {@link DenseKernels} work in place. */
public interface DenseStore extends AutoCloseable {
    /** Returns kernels for use by one thread at a time. They must not outlive the store. */
    DenseKernels newKernels();

    @Override
    void close();
}
