package org.pleat.sparse.dense;

/** A store outside the Java heap, for OpenBLAS. */
final class NativeStore implements DenseStore {
    private static final int DOUBLES_IN_LINE = 8;

    private final NativeMemory memory;
    private final DenseKernels[] kernels;

    NativeStore(long size, int threads) {
        long scratch = (size + DOUBLES_IN_LINE - 1) & -DOUBLES_IN_LINE;
        memory = new NativeMemory(scratch + (long) threads * OpenBlasKernels.SCRATCH_SIZE);
        kernels = new DenseKernels[threads];
        for (int thread = 0; thread < threads; thread++) {
            kernels[thread] = new OpenBlasKernels(memory, scratch + (long) thread * OpenBlasKernels.SCRATCH_SIZE);
        }
    }

    @Override
    public DenseKernels kernels(int thread) {
        return kernels[thread];
    }

    @Override
    public void close() {
        memory.close();
    }
}
