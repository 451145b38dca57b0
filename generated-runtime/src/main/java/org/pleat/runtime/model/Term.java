package org.pleat.runtime.model;

/**
 * A named term of the energy density.
 *
 * @param place the file and line that define it
 */
public record Term(String name, String place) {}
