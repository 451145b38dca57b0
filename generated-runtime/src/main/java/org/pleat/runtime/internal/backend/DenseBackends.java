package org.pleat.runtime.internal.backend;

import java.util.Map;
import java.util.stream.Collectors;
import org.pleat.runtime.kernel.CSources;
import org.pleat.runtime.store.CacheFolder;
import org.pleat.sparse.VectorLibrary;
import org.pleat.sparse.dense.DenseBackend;
import org.pleat.sparse.parallel.ThreadPool;

/** Chooses what does a factorisation's dense arithmetic: vector C where it can be had, and otherwise a library. */
public final class DenseBackends {
    private DenseBackends() {}

    /** Starts to load the choice in the background. */
    public static void preload() {
        boolean vector = wantsVectors();
        ThreadPool.inBackground(() -> choose(vector));
    }

    public static DenseBackend chosen() {
        return choose(wantsVectors());
    }

    /** Tells whether the vector C is now usable. */
    private static boolean load(CCompiler compiler) {
        if (!VectorLibrary.MACROS.stream().allMatch(name -> compiler.macro(name).isPresent())) {
            return false;
        }
        Map<String, String> files = VectorLibrary.SOURCES.stream()
                .collect(Collectors.toMap(name -> name, name -> CSources.resource(VectorLibrary.class, name)));
        return SharedLibrary.load(
                files, VectorLibrary.SOURCES.get(0), compiler, CacheFolder.standard(), VectorLibrary::isUsable);
    }

    private static boolean wantsVectors() {
        return Backends.choice() != Backends.Choice.JAVA
                && DenseBackend.requested().isEmpty();
    }

    private static DenseBackend choose(boolean vector) {
        return vector && Once.LOADED ? DenseBackend.VECTOR : DenseBackend.library();
    }

    /** Class initialisation loads the C once, and makes other threads wait for the outcome. */
    private static final class Once {
        static final boolean LOADED = tryToLoad();

        private static boolean tryToLoad() {
            try {
                return load(ThreadPool.await(Backends.compiler()));
            } catch (Unavailable obstacle) {
                // OpenBLAS serves nearly as well. Where the kernels meet the same obstacle, they name it.
                return false;
            }
        }
    }
}
