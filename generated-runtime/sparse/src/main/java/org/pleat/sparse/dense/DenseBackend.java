package org.pleat.sparse.dense;

import java.util.Optional;

/** The library that does the dense arithmetic. */
public enum DenseBackend {
    OPENBLAS,
    EJML;

    /** OpenBLAS, unless it cannot load or {@code pleat.blas}, or else {@code PLEAT_BLAS}, is set to {@code ejml}. */
    public static DenseBackend preferred() {
        String choice = System.getProperty("pleat.blas", System.getenv("PLEAT_BLAS"));
        return "ejml".equalsIgnoreCase(choice) || NativeLibrary.VERSION.isEmpty() ? EJML : OPENBLAS;
    }

    /** The library's name, with the version of a native one. */
    public String description() {
        return this == EJML ? "EJML" : NativeLibrary.VERSION.orElseThrow();
    }

    /** Allocates room for {@code size} doubles, to be worked on by so many threads. */
    public DenseStore allocate(long size, int threads) {
        return this == EJML ? new HeapStore(size) : new NativeStore(size, threads);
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
