package org.pleat.sparse.dense;

import java.nio.ByteBuffer;
import org.bytedeco.javacpp.Pointer;

/** Memory from the binding of OpenBLAS. */
final class JavaCppMemory implements NativeMemory {
    @Override
    public long allocate(long bytes) {
        Pointer allocation = Pointer.malloc(bytes);
        return allocation == null ? 0 : allocation.address();
    }

    @Override
    public void free(long address) {
        Pointer.free(new Stretch(address, 0));
    }

    @Override
    public ByteBuffer view(long address, long bytes) {
        return new Stretch(address, bytes).asByteBuffer();
    }

    private static final class Stretch extends Pointer {
        Stretch(long first, long bytes) {
            address = first;
            limit = bytes;
            capacity = bytes;
        }
    }
}
