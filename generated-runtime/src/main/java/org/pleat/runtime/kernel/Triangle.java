package org.pleat.runtime.kernel;

import org.pleat.runtime.mesh.Point;

/** The geometry map from the reference triangle to a mesh cell. It is moved from cell to cell. */
public final class Triangle extends Simplex {
    public Triangle() {
        super(2);
    }

    public double area() {
        return volume();
    }

    public double x(double xi, double eta) {
        return position(new double[] {xi, eta}, 0, 0);
    }

    public double y(double xi, double eta) {
        return position(new double[] {xi, eta}, 0, 1);
    }

    /** A reference coordinate, {@code axis} 0 or 1, of a position. */
    public double reference(int axis, double x, double y) {
        return reference(new Point(x, y))[axis];
    }

    /** How a reference coordinate changes along a direction. */
    public double referenceSlope(int axis, double alongX, double alongY) {
        return inverse[2 * axis] * alongX + inverse[2 * axis + 1] * alongY;
    }

    /** The size of a side (facet). */
    public double length(int side) {
        return facetSize(side);
    }
}
