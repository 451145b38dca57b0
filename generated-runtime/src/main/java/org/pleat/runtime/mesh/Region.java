package org.pleat.runtime.mesh;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** An immutable set of a mesh's edges, on which data can be given. */
public final class Region {
    private final Mesh mesh;
    private final int[] edges;

    Region(Mesh mesh, int[] edges) {
        this.mesh = mesh;
        this.edges = edges;
    }

    /** The edges whose midpoints pass the test. */
    public Region where(Predicate<Point> test) {
        return new Region(
                mesh, edges().filter(edge -> test.test(mesh.midpoint(edge))).toArray());
    }

    /** The edges of either region, which must be of one mesh. */
    public Region union(Region other) {
        if (!other.mesh.equals(mesh)) {
            throw new IllegalArgumentException("the regions belong to different meshes");
        }
        return new Region(
                mesh,
                IntStream.concat(edges(), other.edges()).sorted().distinct().toArray());
    }

    public Mesh mesh() {
        return mesh;
    }

    /** The edge numbers, ascending. */
    public IntStream edges() {
        return Arrays.stream(edges);
    }

    public boolean isEmpty() {
        return edges.length == 0;
    }
}
