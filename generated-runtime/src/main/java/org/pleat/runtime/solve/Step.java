package org.pleat.runtime.solve;

/**
 * A converged point of a load path.
 *
 * @param reported whether the path asked for this load; the others are its start and the solver's own steps, which converge to 1e-4 only
 */
public record Step(double load, boolean reported, Solution solution) {}
