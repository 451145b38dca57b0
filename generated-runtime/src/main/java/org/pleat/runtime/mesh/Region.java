package org.pleat.runtime.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An immutable set of a mesh's edges (facets) and points, on which data can be given. */
public final class Region {
    private final Mesh mesh;
    private final int[] edges;

    private final List<Point> points;

    Region(Mesh mesh, int[] edges, List<Point> points) {
        this.mesh = mesh;
        this.edges = edges;
        this.points = points;
    }

    /** The points that pass the test, and the edges whose midpoints do. */
    public Region where(Predicate<Point> test) {
        return new Region(
                mesh,
                edges().filter(edge -> test.test(mesh.midpoint(edge))).toArray(),
                points.stream().filter(test).toList());
    }

    /** The edges and points of either region, which must be of one mesh. */
    public Region union(Region other) {
        if (!other.mesh.equals(mesh)) {
            throw new IllegalArgumentException("the regions belong to different meshes");
        }
        return new Region(
                mesh,
                IntStream.concat(edges(), other.edges()).sorted().distinct().toArray(),
                Stream.concat(points.stream(), other.points.stream()).distinct().toList());
    }

    public Mesh mesh() {
        return mesh;
    }

    /** The edge numbers, ascending. */
    public IntStream edges() {
        return Arrays.stream(edges);
    }

    public List<Point> points() {
        return points;
    }

    public boolean isEmpty() {
        return edges.length == 0 && points.isEmpty();
    }
}
