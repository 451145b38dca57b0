package org.pleat.runtime.kernel;

/** The kernels that {@code PLEAT_KERNELS} asks for cannot be had. The message says why. */
public final class BackendException extends RuntimeException {
    public BackendException(String message) {
        super(message);
    }
}
