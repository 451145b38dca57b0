package org.pleat.runtime.model;

/**
 * A number that can change without regenerating the kernels.
 *
 * @param index its place among the numbers that the kernels read, or -1 if they do not read it
 */
public record Parameter(String name, int index) {
    /** A parameter that the energy does not use, but boundary data or loads do. */
    public static Parameter extra(String name) {
        return new Parameter(name, -1);
    }

    @Override
    public String toString() {
        return name;
    }
}
