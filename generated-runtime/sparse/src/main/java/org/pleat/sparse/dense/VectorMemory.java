package org.pleat.sparse.dense;

import java.nio.ByteBuffer;

/** Memory from {@code library.c}, in huge pages where the system has them. */
final class VectorMemory implements NativeMemory {
    @Override
    public native long allocate(long bytes);

    @Override
    public native void free(long address);

    @Override
    public native ByteBuffer view(long address, long bytes);
}
