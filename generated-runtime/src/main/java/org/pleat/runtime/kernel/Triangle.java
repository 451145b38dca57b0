package org.pleat.runtime.kernel;

import org.pleat.runtime.mesh.Mesh;

/** The geometry map from the reference triangle to a mesh cell. It is moved from cell to cell. */
public final class Triangle {
    private static final GeometryMap MAP = GeometryMap.TRIANGLE;
    private static final int DIMENSION = MAP.cell().dimension();

    private final double[] origin = new double[DIMENSION];
    private final double[] jacobian = new double[DIMENSION * DIMENSION];
    private final double[] inverse = new double[DIMENSION * DIMENSION];
    private double area;

    public void moveTo(Mesh mesh, int cell) {
        for (int axis = 0; axis < DIMENSION; axis++) {
            origin[axis] = mesh.coordinate(mesh.cellVertex(cell, 0), axis);
            for (int k = 0; k < DIMENSION; k++) {
                jacobian[axis * DIMENSION + k] = mesh.coordinate(mesh.cellVertex(cell, k + 1), axis) - origin[axis];
            }
        }
        double determinant = MAP.determinant().at(jacobian);
        double reciprocal = 1 / determinant;
        area = Math.abs(determinant) * MAP.cell().volume();
        for (int entry = 0; entry < inverse.length; entry++) {
            inverse[entry] = MAP.adjugate(entry).at(jacobian) * reciprocal;
        }
    }

    public double area() {
        return area;
    }

    public double x(double xi, double eta) {
        return position(0, xi, eta);
    }

    public double y(double xi, double eta) {
        return position(1, xi, eta);
    }

    /** A reference coordinate, {@code axis} 0 or 1, of a position. */
    public double reference(int axis, double x, double y) {
        return referenceSlope(axis, x - origin[0], y - origin[1]);
    }

    /** How a reference coordinate changes along a direction. */
    public double referenceSlope(int axis, double alongX, double alongY) {
        return inverse[axis * DIMENSION] * alongX + inverse[axis * DIMENSION + 1] * alongY;
    }

    /** The size of a side (facet). */
    public double length(int side) {
        return DIMENSION * area * inverseHeight(side);
    }

    /** A component, {@code axis} 0 or 1, of a side's outward unit normal. */
    public double normal(int side, int axis) {
        return MAP.outward(side, axis).at(inverse) / inverseHeight(side);
    }

    /** The factor of a reference derivative in a physical one of the same order. */
    double chainRule(Derivative physical, Derivative reference) {
        return MAP.chainRule(physical, reference).at(inverse);
    }

    private double position(int axis, double xi, double eta) {
        return origin[axis] + jacobian[axis * DIMENSION] * xi + jacobian[axis * DIMENSION + 1] * eta;
    }

    private double inverseHeight(int side) {
        double square = 0;
        for (int axis = 0; axis < DIMENSION; axis++) {
            double component = MAP.outward(side, axis).at(inverse);
            square += component * component;
        }
        return Math.sqrt(square);
    }
}
