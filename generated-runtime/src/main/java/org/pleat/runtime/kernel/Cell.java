package org.pleat.runtime.kernel;

import java.util.Arrays;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.mesh.Mesh;

/** The cell in hand: its geometry, bases and nodal values. One thread moves it from cell to cell. */
public final class Cell {
    private final Layout layout;
    private final double[] points;
    private final Basis[] bases;
    private final int[] degrees;
    private final double[] unknowns;
    private final double[] weights;
    private final double[] referenceWeights;
    private final Triangle triangle = new Triangle();

    /** A cell with the layout's sample points. */
    public Cell(Layout layout) {
        this(layout, layout.samplePoints());
    }

    /** A cell with other points, given by their two reference coordinates in turn. */
    public Cell(Layout layout, double[] points) {
        this.layout = layout;
        this.points = points;
        degrees =
                layout.slots().stream().mapToInt(Layout.Slot::degree).distinct().toArray();
        bases = new Basis[layout.highestDegree() + 1];
        for (int degree : degrees) {
            bases[degree] = new Basis(degree, points);
        }
        unknowns = new double[layout.unknowns()];
        weights = new double[layout.quadrature().cellPoints()];
        referenceWeights = new double[weights.length];
        Arrays.setAll(referenceWeights, layout.quadrature()::cellWeight);
    }

    /** Takes the geometry of one of a mesh's cells. The caller fills {@link #unknowns()}. */
    public void moveTo(Mesh mesh, int cell) {
        triangle.moveTo(mesh, cell);
        for (int degree : degrees) {
            bases[degree].map(triangle);
        }
        for (int point = 0; point < weights.length; point++) {
            weights[point] = triangle.area() * referenceWeights[point];
        }
    }

    public Triangle triangle() {
        return triangle;
    }

    public Basis basis(int degree) {
        return bases[degree];
    }

    /** The live nodal values. */
    public double[] unknowns() {
        return unknowns;
    }

    /** The live quadrature weights, which sum to the cell's area. */
    public double[] weights() {
        return weights;
    }

    /** A jet of one component at a point. */
    public double jet(Layout.Slot slot, Derivative derivative, int point) {
        return bases[slot.degree()].interpolate(derivative, point, unknowns, slot.firstUnknown());
    }

    /** Writes all jets and the position at a point into a state. */
    public void fillState(int point, double[] state) {
        for (Layout.Slot slot : layout.slots()) {
            for (Derivative derivative : Derivative.ALL) {
                state[slot.jet(derivative)] = jet(slot, derivative, point);
            }
        }
        state[layout.position(0)] = x(point);
        state[layout.position(1)] = y(point);
    }

    /** Likewise at a quadrature point of a facet, with its normal. The cell must have the layout's sample points. */
    @Internal
    public void fillStateOnFacet(int facet, int point, double[] state) {
        fillState(layout.firstPointOf(facet) + point, state);
        for (int axis = 0; axis < layout.cell().dimension(); axis++) {
            state[layout.normal(axis)] = triangle.normal(facet, axis);
        }
    }

    public double x(int point) {
        return triangle.x(points[2 * point], points[2 * point + 1]);
    }

    public double y(int point) {
        return triangle.y(points[2 * point], points[2 * point + 1]);
    }
}
