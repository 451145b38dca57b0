package org.pleat.runtime.kernel;

import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;

/** The geometry map from the reference cell to a mesh cell. It is moved from cell to cell. */
@Internal
public class Simplex {
    private final GeometryMap map;
    private final int dimension;
    private final double[] origin;
    private final double[] jacobian;
    final double[] inverse;
    private double volume;

    public Simplex(int dimension) {
        this.dimension = dimension;
        map = GeometryMap.of(dimension);
        origin = new double[dimension];
        jacobian = new double[dimension * dimension];
        inverse = new double[dimension * dimension];
    }

    /** That of one cell. */
    public static Simplex of(Mesh mesh, int cell) {
        Simplex simplex = new Simplex(mesh.dimension());
        simplex.moveTo(mesh, cell);
        return simplex;
    }

    public void moveTo(Mesh mesh, int cell) {
        for (int axis = 0; axis < dimension; axis++) {
            origin[axis] = mesh.coordinate(mesh.cellVertex(cell, 0), axis);
            for (int k = 0; k < dimension; k++) {
                jacobian[axis * dimension + k] = mesh.coordinate(mesh.cellVertex(cell, k + 1), axis) - origin[axis];
            }
        }
        double determinant = map.determinant().at(jacobian);
        double reciprocal = 1 / determinant;
        volume = Math.abs(determinant) * map.cell().volume();
        for (int entry = 0; entry < inverse.length; entry++) {
            inverse[entry] = map.adjugate(entry).at(jacobian) * reciprocal;
        }
    }

    /** In the plane, the area. */
    public final double volume() {
        return volume;
    }

    /** One coordinate of one of some points, whose reference coordinates are given in turn. */
    public final double position(double[] points, int point, int axis) {
        double sum = origin[axis];
        for (int k = 0; k < dimension; k++) {
            sum += jacobian[axis * dimension + k] * points[dimension * point + k];
        }
        return sum;
    }

    public final Point position(double[] points, int point) {
        return new Point(
                position(points, point, 0),
                position(points, point, 1),
                dimension == 2 ? 0 : position(points, point, 2),
                dimension);
    }

    /** The reference coordinates of a position. */
    public final double[] reference(Point at) {
        double[] reference = new double[dimension];
        for (int entry = 0; entry < inverse.length; entry++) {
            reference[entry / dimension] +=
                    inverse[entry] * (at.coordinate(entry % dimension) - origin[entry % dimension]);
        }
        return reference;
    }

    /** A facet's length or area. */
    public final double facetSize(int facet) {
        return dimension * volume * inverseHeight(facet);
    }

    /** A component of a facet's outward unit normal. */
    public double normal(int facet, int axis) {
        return map.outward(facet, axis).at(inverse) / inverseHeight(facet);
    }

    public final Point normal(int facet) {
        return Point.of(dimension, axis -> normal(facet, axis));
    }

    /** One over the cell's height on a facet. */
    public final double inverseHeight(int facet) {
        double square = 0;
        for (int axis = 0; axis < dimension; axis++) {
            double component = map.outward(facet, axis).at(inverse);
            square += component * component;
        }
        return Math.sqrt(square);
    }
}
