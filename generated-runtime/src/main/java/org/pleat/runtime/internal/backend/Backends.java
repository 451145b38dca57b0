package org.pleat.runtime.internal.backend;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.pleat.runtime.kernel.BackendException;
import org.pleat.runtime.kernel.KernelCode;
import org.pleat.runtime.store.CacheFolder;
import org.pleat.sparse.parallel.ThreadPool;

/** Chooses between Java and vector kernels. The choice depends on no timing and on no cache, so results repeat. */
public final class Backends {
    /** What {@code pleat.kernels}, or else {@code PLEAT_KERNELS}, asks for. */
    public enum Choice {
        AUTO,
        JAVA,
        NATIVE
    }

    /** Supplies the back end of a kernel that will run on so many cells or points. */
    @FunctionalInterface
    public interface Chooser {
        Backend of(KernelCode code, int count);
    }

    /** Compiling pays from so many cells, if their tangent also takes so many operations. */
    private static final int FEWEST_CELLS = 100;

    private static final long FEWEST_OPERATIONS = 2_000_000;

    /** Failures are kept too, so that a sweep tries once. */
    private static final Map<String, CompletableFuture<CCompiler>> COMPILERS = new ConcurrentHashMap<>();

    private static final Map<String, CompletableFuture<Backend>> BY_SOURCE = new ConcurrentHashMap<>();
    private static final Set<String> REPORTED = ConcurrentHashMap.newKeySet();

    private Backends() {}

    public static Choice choice() {
        String asked = System.getProperty("pleat.kernels", System.getenv("PLEAT_KERNELS"));
        try {
            return asked == null || asked.isBlank()
                    ? Choice.AUTO
                    : Choice.valueOf(asked.strip().toUpperCase(Locale.ROOT));
        } catch (IllegalArgumentException unknown) {
            throw new BackendException("PLEAT_KERNELS must be java, native or auto, not '" + asked + "'");
        }
    }

    /** Starts to prepare the back end for a mesh of so many cells, and returns the means to wait for it. */
    public static Supplier<Backend> prepare(KernelCode code, int cells) {
        Choice choice = choice();
        if (!wantsVectors(code.operations(), cells)) {
            return () -> java(code);
        }
        CompletableFuture<Backend> compiled = compile(code.c().get());
        return () -> {
            try {
                return ThreadPool.await(compiled);
            } catch (Unavailable e) {
                if (choice == Choice.NATIVE) {
                    throw refusal(e);
                }
                if (REPORTED.add(String.valueOf(e.getMessage()))) {
                    System.err.println("note: the slower Java kernels run, because " + e.getMessage());
                }
                return java(code);
            }
        };
    }

    /** Starts the compiler early, if {@link #prepare} will want its result. */
    public static void anticipate(Supplier<String> source, int tangentOperations, int cells) {
        if (cells > 0 && wantsVectors(tangentOperations, cells)) {
            CompletableFuture<Backend> unused = compile(source.get());
        }
    }

    public static Backend java(KernelCode code) {
        return new JavaBackend(code.java());
    }

    /** The vector kernels, compiled now.
     *
     * @throws Unavailable if there are none */
    public static Backend vector(KernelCode code) {
        return ThreadPool.await(compile(code.c().get()));
    }

    /** The error where {@link Choice#NATIVE} cannot be met. */
    public static BackendException refusal(Unavailable obstacle) {
        return new BackendException("PLEAT_KERNELS asks for native kernels, but " + obstacle.getMessage());
    }

    private static boolean wantsVectors(int tangentOperations, int cells) {
        boolean pays = cells >= FEWEST_CELLS && (long) cells * tangentOperations >= FEWEST_OPERATIONS;
        return choice() == Choice.NATIVE || (choice() == Choice.AUTO && pays);
    }

    static CompletableFuture<CCompiler> compiler() {
        return COMPILERS.computeIfAbsent(
                Objects.requireNonNullElse(System.getenv("CC"), ""),
                chosen -> CompletableFuture.supplyAsync(() -> CCompiler.find(chosen), ThreadPool::inBackground));
    }

    private static CompletableFuture<Backend> compile(String source) {
        CompletableFuture<CCompiler> compiler = compiler();
        return BY_SOURCE.computeIfAbsent(
                source,
                unused -> compiler.thenApplyAsync(
                        found -> NativeBackend.of(source, found, CacheFolder.standard()), ThreadPool::inBackground));
    }
}
