package org.pleat.sparse.dense;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** What does the dense arithmetic. */
public enum DenseBackend {
    /** Pleat's own C, once it is {@linkplain org.pleat.sparse.VectorLibrary loaded}. */
    VECTOR,
    OPENBLAS,
    EJML;

    private static final AtomicBoolean NOTED = new AtomicBoolean();

    /** The library that {@code pleat.blas}, or else {@code PLEAT_BLAS}, names. Any other value is noted, once. */
    public static Optional<DenseBackend> requested() {
        String choice = System.getProperty("pleat.blas", Objects.requireNonNullElse(System.getenv("PLEAT_BLAS"), ""))
                .strip();
        Optional<DenseBackend> named = Stream.of(OPENBLAS, EJML)
                .filter(library -> library.name().equalsIgnoreCase(choice))
                .findAny();
        if (named.isEmpty() && !choice.isEmpty() && !NOTED.getAndSet(true)) {
            System.err.println(
                    "note: PLEAT_BLAS is ignored, because it is neither openblas nor ejml, but '" + choice + "'");
        }
        return named;
    }

    /** OpenBLAS, unless it cannot load or EJML is requested. */
    public static DenseBackend library() {
        return requested().equals(Optional.of(EJML)) || NativeLibrary.VERSION.isEmpty() ? EJML : OPENBLAS;
    }

    /** Its name, with the version of OpenBLAS. */
    public String description() {
        return switch (this) {
            case VECTOR -> "vector C";
            case OPENBLAS -> NativeLibrary.VERSION.orElseThrow();
            case EJML -> "EJML";
        };
    }

    /** Allocates room for {@code size} doubles, to be worked on by so many threads. */
    public DenseStore allocate(long size, int threads) {
        return switch (this) {
            case VECTOR ->
                new NativeStore(size, threads, new VectorMemory(), VectorKernels.SCRATCH_SIZE, VectorKernels::new);
            case OPENBLAS ->
                new NativeStore(size, threads, new JavaCppMemory(), OpenBlasKernels.SCRATCH_SIZE, OpenBlasKernels::new);
            case EJML -> new HeapStore(size);
        };
    }

    /** Loads OpenBLAS on first use; class initialisation makes other threads wait for the outcome. */
    private static final class NativeLibrary {
        static final Optional<String> VERSION = load();

        private static Optional<String> load() {
            try {
                return Optional.of(OpenBlasKernels.load());
            } catch (LinkageError | RuntimeException unavailable) {
                Throwable cause = unavailable;
                while (cause.getCause() != null) {
                    cause = cause.getCause();
                }
                System.err.println("note: the slower EJML factorises, because OpenBLAS cannot load: "
                        + String.valueOf(cause.getMessage()).lines().findFirst().orElse(""));
                return Optional.empty();
            }
        }
    }
}
