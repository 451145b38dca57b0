package org.pleat.runtime.mesh;

import java.util.function.IntToDoubleFunction;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.text.Numbers;

/**
 * A point of the reference domain, or a vector in it.
 *
 * @param z 0 in the plane
 * @param dimension 2 or 3
 */
public record Point(double x, double y, double z, int dimension) {
    /** In the plane. */
    public Point(double x, double y) {
        this(x, y, 0, 2);
    }

    /** In space. */
    public Point(double x, double y, double z) {
        this(x, y, z, 3);
    }

    /** From two or three coordinates. */
    public static Point of(double... coordinates) {
        return of(coordinates.length, axis -> coordinates[axis]);
    }

    @Internal
    public static Point of(int dimension, IntToDoubleFunction coordinate) {
        return new Point(
                coordinate.applyAsDouble(0),
                coordinate.applyAsDouble(1),
                dimension > 2 ? coordinate.applyAsDouble(2) : 0,
                dimension);
    }

    /** Axes count from 0. */
    public double coordinate(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    /** This point plus a multiple of a vector. */
    @Internal
    public Point plus(double factor, Point vector) {
        return new Point(x + factor * vector.x, y + factor * vector.y, z + factor * vector.z, dimension);
    }

    public double distanceTo(Point other) {
        return Math.hypot(Math.hypot(x - other.x, y - other.y), z - other.z);
    }

    @Override
    public String toString() {
        return "(" + Numbers.brief(x) + ", " + Numbers.brief(y) + (dimension > 2 ? ", " + Numbers.brief(z) : "") + ")";
    }
}
