package org.pleat.runtime.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pleat.runtime.internal.Internal;

/** The smallest upright rectangle or box around some points. */
@Internal
public record BoundingBox(Point low, Point high) {
    public static BoundingBox of(Mesh mesh) {
        return of(mesh.boundary());
    }

    /** Around a region's facets. */
    static BoundingBox of(Region region) {
        Mesh mesh = region.mesh();
        return of(
                mesh,
                region.edges()
                        .flatMap(edge -> IntStream.range(0, mesh.dimension()).map(end -> mesh.edgeVertex(edge, end)))
                        .toArray());
    }

    static BoundingBox of(Mesh mesh, int[] vertices) {
        double[] low = new double[mesh.dimension()];
        double[] high = new double[low.length];
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
        for (int vertex : vertices) {
            for (int axis = 0; axis < low.length; axis++) {
                low[axis] = Math.min(low[axis], mesh.coordinate(vertex, axis));
                high[axis] = Math.max(high[axis], mesh.coordinate(vertex, axis));
            }
        }
        return new BoundingBox(Point.of(low), Point.of(high));
    }

    public double side(int axis) {
        return high.coordinate(axis) - low.coordinate(axis);
    }

    public Point middle() {
        return Point.of(low.dimension(), axis -> (low.coordinate(axis) + high.coordinate(axis)) / 2);
    }

    public double diameter() {
        return low.distanceTo(high);
    }
}
