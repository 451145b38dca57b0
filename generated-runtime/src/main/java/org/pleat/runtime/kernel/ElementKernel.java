package org.pleat.runtime.kernel;

/**
 * A model's kernels for fixed parameters, reading the current state of one {@link Cell}. It belongs to one thread. It
 * serves programs that look at a single cell or point; a solver runs the same kernels in batches.
 *
 * <p>Vectors have {@link Layout#patchRows()} entries. Matrices have that many rows and {@link Layout#unknowns()}
 * columns, stored column by column. A <em>state</em> is the array that {@link Layout#stateSize()} describes.
 */
public interface ElementKernel {
    /** Adds each term's integral over the cell. */
    void addEnergies(double[] energies);

    /** Adds the derivative of the cell's energy by the cell's unknowns. */
    void addCellResidual(double[] vector);

    /** Adds the derivative of {@link #addCellResidual}. */
    void addCellTangent(double[] matrix);

    /**
     * Adds what this cell's unknowns contribute to the jump terms of one of its sides. An interior edge is the sum of
     * its two sides; a boundary edge with a held slope is its one side.
     */
    void addSideResidual(Side side, double[] vector);

    /**
     * Adds the derivative of {@link #addSideResidual}. In the symmetric scheme, a term that has a mirror image counts twice
     * instead, so that the tangent is the symmetric part of what is assembled.
     */
    void addSideTangent(Side side, double[] matrix);

    /** Adds the rate of {@link #addCellResidual}, when the {@link Kernels#differentiable()} parameters change at their rates. */
    default void addCellRate(double[] vector) {}

    /** Likewise for {@link #addSideResidual}. The side's penalty stands for its rate. */
    default void addSideRate(Side side, double[] vector) {}

    /** Adds the mean along a side of each bending component's moment times each of its modes in turn. */
    void addSideMoments(Side side, double[] modes);

    /** For each bending component, a bound on how much the moment across a side grows with the curvature across it. */
    void bendingStiffness(int side, double[] stiffness);

    /** The first requirement that fails at a quadrature point or, if it uses no derivative, at a node; or -1. */
    int brokenRequirement();

    /** Each term's density in a state. */
    void densities(double[] state, double[] densities);

    /** The density's derivative by each jet of a state. The mixed derivative counts as one variable. */
    void stresses(double[] state, double[] stresses);

    /** For each term, 1 if all its operations have finite derivatives in a state, and 0 otherwise. */
    void smoothness(double[] state, double[] flags);

    /** The rest value of each component, at the position in a state. */
    void restValues(double[] state, double[] values);
}
