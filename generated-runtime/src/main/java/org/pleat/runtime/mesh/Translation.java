package org.pleat.runtime.mesh;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pleat.runtime.internal.Internal;

/** The translation that maps one region of the boundary onto another, vertex to vertex and edge to edge. Immutable. */
@Internal
public final class Translation {
    /** Partners lie within this share of the shortest edge. */
    private static final double TOLERANCE = 1e-5;

    private final Mesh mesh;
    private final Point shift;
    private final Map<Integer, Integer> vertices = new HashMap<>();
    private final Map<Integer, Integer> edges = new LinkedHashMap<>();

    /** @throws IllegalArgumentException with the first node that has no partner */
    public Translation(Region from, Region to) {
        mesh = from.mesh();
        for (Region side : List.of(from, to)) {
            if (side.isEmpty() || !side.points().isEmpty() || !side.edges().allMatch(mesh::isBoundary)) {
                throw new IllegalArgumentException("periodic sides must be edges of the boundary");
            }
        }
        // The centre of a bounding box does not depend on how a side is divided.
        Point start = BoundingBox.of(from).middle();
        Point end = BoundingBox.of(to).middle();
        shift = end.plus(-1, start);
        double tolerance = TOLERANCE
                * from.edges()
                        .mapToDouble(edge -> 2 * mesh.midpoint(edge).distanceTo(mesh.vertex(mesh.edgeVertex(edge, 0))))
                        .min()
                        .orElseThrow();
        if (start.distanceTo(end) <= tolerance) {
            throw new IllegalArgumentException("periodic sides must lie apart, but both are centred on " + start);
        }
        vertices.putAll(partners(from, to, 1, tolerance));
        partners(to, from, -1, tolerance);
        Set<Integer> targets = to.edges().boxed().collect(Collectors.toSet());
        for (int edge : from.edges().toArray()) {
            int image = mesh.facetOf(verticesOf(edge).map(this::vertex).toArray());
            if (!targets.remove(image) || !faces(edge, image)) {
                throw new IllegalArgumentException("the periodic sides do not match: the edge at " + mesh.midpoint(edge)
                        + " has no partner that faces it");
            }
            edges.put(edge, image);
        }
    }

    public Point shift() {
        return shift;
    }

    /** The image of a vertex of the first side. */
    public int vertex(int vertex) {
        return requireNonNull(vertices.get(vertex));
    }

    /** The image of each edge of the first side. */
    public Map<Integer, Integer> edges() {
        return Collections.unmodifiableMap(edges);
    }

    /** Searches along a direction that no side of a usual mesh is at right angles to. */
    private Map<Integer, Integer> partners(Region from, Region to, int sense, double tolerance) {
        ToDoubleFunction<Point> along =
                point -> Math.cos(1) * point.x() + Math.sin(1) * (point.y() + point.z() / Math.E);
        NavigableMap<Double, List<Integer>> targets = verticesOf(to)
                .boxed()
                .collect(Collectors.groupingBy(
                        vertex -> along.applyAsDouble(mesh.vertex(vertex)), TreeMap::new, Collectors.toList()));
        Map<Integer, Integer> partners = new HashMap<>();
        for (int vertex : verticesOf(from).toArray()) {
            Point wanted = mesh.vertex(vertex).plus(sense, shift);
            double key = along.applyAsDouble(wanted);
            partners.put(
                    vertex,
                    targets.subMap(key - 2 * tolerance, true, key + 2 * tolerance, true).values().stream()
                            .flatMap(List::stream)
                            .filter(other -> mesh.vertex(other).distanceTo(wanted) <= tolerance)
                            .findFirst()
                            .orElseThrow(() -> new IllegalArgumentException(
                                    "the periodic sides do not match: the node at " + mesh.vertex(vertex)
                                            + " has no partner at " + wanted + ". In Gmsh, declare a Periodic "
                                            + (mesh.dimension() == 2 ? "Curve" : "Surface"))));
        }
        return partners;
    }

    /** Whether their cells lie on opposite sides of a facet and its image. */
    private boolean faces(int edge, int image) {
        int cell = mesh.edgeCell(edge);
        Point beyond = mesh.centroid(mesh.edgeCell(image)).plus(-1, shift);
        return mesh.signedSize(cell, mesh.localFacet(cell, edge), beyond) / mesh.signedArea(cell) < 0;
    }

    private IntStream verticesOf(int edge) {
        return IntStream.range(0, mesh.dimension()).map(end -> mesh.edgeVertex(edge, end));
    }

    private IntStream verticesOf(Region side) {
        return side.edges().flatMap(this::verticesOf).sorted().distinct();
    }
}
