package org.pleat.runtime.internal.sparse.dense;

import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Pointer;

/** Memory from {@code malloc}, to which neither the JVM's limits on buffers nor JavaCPP's on pointers apply. */
final class NativeStore implements DenseStore {
    private static final int CACHE_LINE = 64;

    private final Pointer allocation;

    NativeStore(long size) {
        long bytes = size * Double.BYTES + CACHE_LINE;
        allocation = Pointer.malloc(bytes);
        if (allocation == null || allocation.isNull()) {
            throw new OutOfMemoryError("cannot allocate " + (bytes >> 20) + " MiB for the sparse factors");
        }
    }

    @Override
    public DenseKernels newKernels() {
        long start = (allocation.address() + CACHE_LINE - 1) & -CACHE_LINE;
        return new OpenBlasKernels(new Cursor(start), new Cursor(start), new Cursor(start));
    }

    @Override
    public void close() {
        Pointer.free(allocation);
        allocation.setNull();
    }

    /** A pointer into the store that is moved about, so that no call has to create one. */
    static final class Cursor extends DoublePointer {
        private Cursor(long start) {
            address = start;
        }

        Cursor at(long index) {
            position = index;
            return this;
        }
    }
}
