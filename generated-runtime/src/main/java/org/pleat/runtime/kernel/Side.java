package org.pleat.runtime.kernel;

/**
 * One side (facet) of the cell in hand, as the jump terms of an {@link ElementKernel} see it. All arrays are live, and the
 * caller fills them.
 *
 * <p>Along a side, the normal derivative of a field of degree {@code p} is a sum of {@code p} modes (see {@link
 * Quadrature#modeWeight}). The jump terms are therefore of rank {@code p}: for each bending component and mode, a flux
 *
 * <pre>penalty × (outward slope − held slope) − momentWeight × (mean of the normal moment times the mode)</pre>
 *
 * times the mode's share in the jump of each test function's normal derivative.
 */
public final class Side {
    /** The most modes that any field has. */
    public static final int MODES = 3;

    private final double[][] slopes = new double[MODES + 1][];
    private final double[][] jumps = new double[MODES + 1][];
    private final double[] penalty;
    private final double[] momentWeight;
    private final double[] heldSlope;
    private final double[] multipliers;
    private int index;

    public Side(Layout layout) {
        for (int degree = 1; degree <= MODES; degree++) {
            int nodes = new Lagrange(degree).nodeCount();
            slopes[degree] = new double[nodes * degree];
            jumps[degree] = new double[(2 * nodes - degree - 1) * degree];
        }
        penalty = new double[layout.slots().size()];
        momentWeight = new double[penalty.length];
        heldSlope = new double[penalty.length * MODES];
        multipliers = new double[penalty.length * layout.quadrature().sidePoints()];
    }

    /** Which side of the cell this is. */
    public int index() {
        return index;
    }

    public void select(int side) {
        index = side;
    }

    /** The modes of each of the cell's basis functions' outward derivative, at {@code node * degree + mode}. */
    public double[] slopes(int degree) {
        return slopes[degree];
    }

    /** The same for the jump across the side: the cell's own nodes, then the neighbour's nodes off the side. */
    public double[] jumps(int degree) {
        return jumps[degree];
    }

    /** By component: α, or 0 on a boundary where the component's slope is free. */
    public double[] penalty() {
        return penalty;
    }

    /** By component: half the length inside the mesh, the length where the slope is held, and otherwise 0. */
    public double[] momentWeight() {
        return momentWeight;
    }

    /** The modes of the held slope, at {@code component * MODES + mode}; 0 inside the mesh. */
    public double[] heldSlope() {
        return heldSlope;
    }

    /**
     * In the symmetric scheme, what multiplies each component's moment in the discrete energy, at {@code point * components +
     * component}: minus the jump in its slope, times the moment's and the point's weights.
     */
    public double[] multipliers() {
        return multipliers;
    }
}
