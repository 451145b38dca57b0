package org.pleat.runtime.kernel;

import org.pleat.runtime.internal.Internal;

/**
 * The layout of what a {@link RegionKernel} reads at one point: its weight, its normal, and for the cell on each side the
 * position and the basis functions with their derivatives. Side 0 is the one that the normal points out of.
 */
@Internal
public final class PointData {
    public static final int WEIGHT = 0;

    private final Layout layout;
    private final int sides;
    private final int dimension;
    private final int[] firstOfDegree;
    private final int sideStride;

    public PointData(Layout layout, int sides) {
        this.layout = layout;
        this.sides = sides;
        dimension = layout.cell().dimension();
        firstOfDegree = new int[layout.highestDegree() + 1];
        int next = dimension;
        for (int degree : degrees()) {
            firstOfDegree[degree] = next;
            next += layout.jets().size() * layout.element(degree).nodeCount();
        }
        sideStride = next;
    }

    public int[] degrees() {
        return layout.allSlots().stream()
                .mapToInt(Layout.Slot::degree)
                .distinct()
                .toArray();
    }

    public int size() {
        return position(sides, 0);
    }

    public int normal(int axis) {
        return WEIGHT + 1 + axis;
    }

    public int position(int side, int axis) {
        return normal(dimension) + side * sideStride + axis;
    }

    /** Where a derivative of the first of an element's basis functions stands. */
    public int basis(int side, int degree, Derivative derivative) {
        return position(side, 0)
                + firstOfDegree[degree]
                + derivative.index() * layout.element(degree).nodeCount();
    }

    /** The rows of the element matrix, which is square: the unknowns of each side in turn. */
    public int rows() {
        return sides * layout.unknowns();
    }

    /** The number of nodal values that the kernel reads: the rows, and then the known fields of each side in turn. */
    public int nodalValues() {
        return rows() + sides * layout.knownValues();
    }

    /** Where one of a cell's nodal values stands among those. */
    public int nodalValue(int side, int inCell) {
        return inCell < layout.unknowns()
                ? side * layout.unknowns() + inCell
                : rows() + side * layout.knownValues() + inCell - layout.unknowns();
    }
}
