package org.pleat.sparse.dense;

import java.nio.ByteBuffer;

/** Memory from {@code malloc}, to which neither the JVM's limits on buffers nor JavaCPP's on pointers apply. */
interface NativeMemory {
    /** An address, or 0 if there is no room. */
    long allocate(long bytes);

    void free(long address);

    ByteBuffer view(long address, long bytes);
}
