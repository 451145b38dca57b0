package org.pleat.runtime.problem;

import org.pleat.runtime.mesh.Point;

/** Where {@link Data} is asked for: a position and, on an edge, its outward unit normal. The normal is zero in a
 * cell, and has either sign on an edge inside the mesh. */
public record Location(double x, double y, double normalX, double normalY) {
    public Point point() {
        return new Point(x, y);
    }
}
