package org.pleat.runtime.problem;

import org.pleat.runtime.mesh.Point;

/**
 * Where {@link Data} is asked for: a position and, on a facet, its outward unit normal. The normal is zero in a
 * cell, and has either sign on a facet inside the mesh.
 */
public record Location(Point point, Point normal) {
    /** In the plane. */
    public Location(double x, double y, double normalX, double normalY) {
        this(new Point(x, y), new Point(normalX, normalY));
    }

    /** Inside a cell. */
    public Location(Point point) {
        this(point, Point.of(point.dimension(), axis -> 0));
    }

    public double x() {
        return point.x();
    }

    public double y() {
        return point.y();
    }

    /** 0 in the plane. */
    public double z() {
        return point.z();
    }

    public double normalX() {
        return normal.x();
    }

    public double normalY() {
        return normal.y();
    }
}
