package org.pleat.runtime.output;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.kernel.Simplex;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;

/**
 * What can be seen of a mesh: six-node triangles, anticlockwise from outside. A solid's boundary is cut along its sharp edges, so that
 * each smooth patch has points of its own.
 *
 * @param points for each of its points, that of the {@link QuadraticGrid}
 * @param triangles six of its own points for each
 */
@Internal
public record Surface(int[] points, int[] triangles) {
    /** The cosine of the angle between two facets' normals, beyond which their edge is sharp. */
    private static final double SHARP = 0.7;

    public static Surface of(Mesh mesh, QuadraticGrid grid) {
        if (mesh.dimension() == 2) {
            return new Surface(IntStream.range(0, grid.pointCount()).toArray(), grid.connectivity());
        }
        List<int[]> facets = new ArrayList<>();
        List<Point> normals = new ArrayList<>();
        Map<Integer, List<Integer>> facetsOfEdge = new HashMap<>();
        for (int facet : mesh.boundary().edges().toArray()) {
            int cell = mesh.edgeCell(facet);
            int local = mesh.localFacet(cell, facet);
            boolean outwards = (local % 2 == 0) == (mesh.signedArea(cell) > 0);
            int[] corners = {
                mesh.edgeVertex(facet, 0),
                mesh.edgeVertex(facet, outwards ? 1 : 2),
                mesh.edgeVertex(facet, outwards ? 2 : 1)
            };
            int[] six = IntStream.range(0, 6)
                    .map(k -> grid.pointOn(k < 3 ? corners[k] : mesh.entityOf(corners[k - 3], corners[(k - 2) % 3])))
                    .toArray();
            Arrays.stream(six, 3, 6)
                    .forEach(edge -> facetsOfEdge
                            .computeIfAbsent(edge, unused -> new ArrayList<>())
                            .add(facets.size()));
            facets.add(six);
            normals.add(Simplex.of(mesh, cell).normal(local));
        }
        IntStream.Builder points = IntStream.builder();
        IntStream.Builder triangles = IntStream.builder();
        BitSet seen = new BitSet();
        for (int first = 0, count = 0; first < facets.size(); first = seen.nextClearBit(first)) {
            Map<Integer, Integer> own = new HashMap<>();
            seen.set(first);
            for (Deque<Integer> front = new ArrayDeque<>(List.of(first)); !front.isEmpty(); front.remove()) {
                int facet = front.element();
                for (int point : facets.get(facet)) {
                    if (own.putIfAbsent(point, count) == null) {
                        points.add(point);
                        count++;
                    }
                    triangles.add(Objects.requireNonNull(own.get(point)));
                    for (int other : facetsOfEdge.getOrDefault(point, List.of())) {
                        if (!seen.get(other)
                                && 1 - Math.pow(normals.get(facet).distanceTo(normals.get(other)), 2) / 2 > SHARP) {
                            seen.set(other);
                            front.add(other);
                        }
                    }
                }
            }
        }
        return new Surface(points.build().toArray(), triangles.build().toArray());
    }

    /** Values at the grid's points, at its own. */
    public double[] of(double[] values) {
        return Arrays.stream(points).mapToDouble(point -> values[point]).toArray();
    }
}
