package org.pleat.runtime.solve;

/**
 * The tangent K at an equilibrium, by the eigenvalues μ of K v = μ M v, where M gives each free unknown its node's share
 * of the area. A constraint's multipliers, such as a pressure, get none, so these are the eigenvalues of the reduced problem.
 *
 * @param lowestEigenvalue the least real part of any μ
 * @param unstableModes the number of negative μ. Where K is unsymmetric, it is only certain whether that is odd or even.
 * @param mode the eigenvector of the lowest μ or, at a critical point, of the one that vanishes. Its largest entry is 1.
 *     Only its fields have a meaning.
 */
public record Stability(double lowestEigenvalue, int unstableModes, Solution mode) {}
