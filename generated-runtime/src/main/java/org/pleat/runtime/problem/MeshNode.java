package org.pleat.runtime.problem;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.kernel.Lagrange;
import org.pleat.runtime.kernel.Simplex;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.model.Field;

/** A node of a field, as one cell numbers it. */
@Internal
public record MeshNode(int cell, int node) {
    /** A point within this share of a cell's size is at the node. */
    private static final double NEAR = 1e-3;

    /** The node at a point, or else an {@link IllegalArgumentException}. */
    public static MeshNode at(Mesh mesh, Field field, Point point) {
        int cell = mesh.cellsAt(point)[0];
        Simplex geometry = Simplex.of(mesh, cell);
        Lagrange element = new Lagrange(field.degree(), mesh.dimension());
        double[] nodes = element.nodes();
        List<Point> places = IntStream.range(0, element.nodeCount())
                .mapToObj(node -> geometry.position(nodes, node))
                .toList();
        Point nearest = Collections.min(places, Comparator.comparingDouble(point::distanceTo));
        if (nearest.distanceTo(point) > NEAR * Math.pow(geometry.volume(), 1.0 / mesh.dimension())) {
            throw new IllegalArgumentException("a held value needs a node, but '" + field + "' has none at " + point
                    + "; one lies at " + nearest + ". Move the point, or mesh so that it is a vertex");
        }
        return new MeshNode(cell, places.indexOf(nearest));
    }
}
