package org.pleat.sparse;

import java.util.List;

/** The C behind {@link org.pleat.sparse.dense.DenseBackend#VECTOR}. The caller compiles it, and loads it with {@link System#load}. */
public final class VectorLibrary {
    /** The resources beside this class. The first includes the others. */
    public static final List<String> SOURCES = List.of("library.c", "dense.c", "entries.c");

    /** The compiler must predefine these: the tiles suit these processors' registers. */
    public static final List<String> MACROS = List.of("__AVX2__", "__FMA__");

    private VectorLibrary() {}

    /** Whether the loaded library can work in this JVM. */
    public static boolean isUsable() {
        return VectorEntries.isLentInPlace(new double[1]);
    }
}
