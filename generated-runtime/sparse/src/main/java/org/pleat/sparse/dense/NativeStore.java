package org.pleat.sparse.dense;

import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.function.BiFunction;

/** A store outside the heap, for native kernels. */
final class NativeStore implements DenseStore {
    private static final int CACHE_LINE = 64;
    private static final int DOUBLES_IN_LINE = CACHE_LINE / Double.BYTES;

    /** A buffer cannot span 2 GiB, so one starts every half GiB and reaches well into the next ones. */
    private static final int WINDOW_BITS = 26;

    private static final long WINDOW_LENGTH = 3L << WINDOW_BITS;

    private final NativeMemory memory;
    private long allocation;
    private final long start;

    /** Copies through these need no call into native code. */
    private final DoubleBuffer[] windows;

    private final DenseKernels[] kernels;

    /** Each thread's scratch space follows the store's own doubles, from the next cache line on. */
    NativeStore(
            long doubles,
            int threads,
            NativeMemory memory,
            int scratchSize,
            BiFunction<NativeStore, Long, DenseKernels> newKernels) {
        long scratch = (doubles + DOUBLES_IN_LINE - 1) & -DOUBLES_IN_LINE;
        long size = scratch + (long) threads * scratchSize;
        long bytes = size * Double.BYTES + CACHE_LINE;
        this.memory = memory;
        allocation = memory.allocate(bytes);
        if (allocation == 0) {
            throw new OutOfMemoryError("cannot allocate " + (bytes >> 20) + " MiB for the sparse factors");
        }
        start = (allocation + CACHE_LINE - 1) & -CACHE_LINE;
        windows = new DoubleBuffer[(int) ((size - 1) >> WINDOW_BITS) + 1];
        for (int i = 0; i < windows.length; i++) {
            long first = (long) i << WINDOW_BITS;
            windows[i] = memory.view(start + first * Double.BYTES, Math.min(WINDOW_LENGTH, size - first) * Double.BYTES)
                    .order(ByteOrder.nativeOrder())
                    .asDoubleBuffer();
        }
        kernels = new DenseKernels[threads];
        for (int thread = 0; thread < threads; thread++) {
            kernels[thread] = newKernels.apply(this, scratch + (long) thread * scratchSize);
        }
    }

    @Override
    public DenseKernels kernels(int thread) {
        return kernels[thread];
    }

    /** The byte address of the first double. */
    long start() {
        return start;
    }

    void read(long index, double[] target, int offset, int length) {
        windows[(int) (index >> WINDOW_BITS)].get(withinWindow(index), target, offset, length);
    }

    void write(long index, double[] source, int offset, int length) {
        windows[(int) (index >> WINDOW_BITS)].put(withinWindow(index), source, offset, length);
    }

    @Override
    public void close() {
        memory.free(allocation);
        allocation = 0;
    }

    private static int withinWindow(long index) {
        return (int) index & ((1 << WINDOW_BITS) - 1);
    }
}
