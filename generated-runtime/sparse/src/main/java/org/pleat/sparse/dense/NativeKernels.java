package org.pleat.sparse.dense;

/** Kernels that work on all of a native store, and own some of it at {@code scratch}. */
abstract class NativeKernels implements DenseKernels {
    final long scratch;

    private final NativeStore memory;

    NativeKernels(NativeStore memory, long scratch) {
        this.memory = memory;
        this.scratch = scratch;
    }

    @Override
    public final void read(long address, double[] target, int offset, int length) {
        memory.read(address, target, offset, length);
    }

    @Override
    public final void write(long address, double[] source, int offset, int length) {
        memory.write(address, source, offset, length);
    }
}
