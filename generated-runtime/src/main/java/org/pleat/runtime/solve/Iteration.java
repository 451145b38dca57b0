package org.pleat.runtime.solve;

/**
 * One state in a Newton solve.
 *
 * @param error its estimated error, in the measure of {@link SolverOptions#tolerance()}
 * @param factorised whether the tangent was factorised there, instead of an earlier one being used again
 */
public record Iteration(double error, boolean factorised) {}
