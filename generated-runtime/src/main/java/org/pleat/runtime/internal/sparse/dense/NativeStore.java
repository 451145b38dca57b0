package org.pleat.runtime.internal.sparse.dense;

import org.bytedeco.javacpp.Pointer;

/** Memory from {@code malloc}, to which neither the JVM's limits on buffers nor JavaCPP's on pointers apply. */
final class NativeStore implements DenseStore {
    private static final int CACHE_LINE = 64;

    private final Pointer allocation;
    private final DenseKernels[] kernels;

    NativeStore(long size, int threads) {
        long scratch = (long) threads * OpenBlasKernels.SCRATCH_SIZE;
        long bytes = (scratch + size) * Double.BYTES + CACHE_LINE;
        allocation = Pointer.malloc(bytes);
        if (allocation == null || allocation.isNull()) {
            throw new OutOfMemoryError("cannot allocate " + (bytes >> 20) + " MiB for the sparse factors");
        }
        // The kernels' own scratch space lies before address 0.
        long start = ((allocation.address() + CACHE_LINE - 1) & -CACHE_LINE) + scratch * Double.BYTES;
        kernels = new DenseKernels[threads];
        for (int thread = 0; thread < threads; thread++) {
            kernels[thread] = new OpenBlasKernels(start, -(thread + 1L) * OpenBlasKernels.SCRATCH_SIZE);
        }
    }

    @Override
    public DenseKernels kernels(int thread) {
        return kernels[thread];
    }

    @Override
    public void close() {
        Pointer.free(allocation);
        allocation.setNull();
    }
}
