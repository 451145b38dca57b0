package org.pleat.runtime.internal.fem;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.mesh.Translation;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.problem.RegionRoles;

/** Which cells meet across each facet, periodic sides included. */
final class Adjacency {
    /** What lies across a periodic facet: its partner, the partners of its vertices in their order, and the way there. */
    private record Link(int edge, int[] vertices, Point shift) {}

    private static final Point STILL = new Point(0, 0, 0);

    private final Mesh mesh;
    private final Map<Integer, Link> links = new HashMap<>();

    /** Joins the sides on which some field passes a test. */
    Adjacency(Mesh mesh, List<RegionRoles.Periodic> periodic, Predicate<Field> wanted) {
        this.mesh = mesh;
        for (RegionRoles.Periodic sides : periodic) {
            if (sides.fields().stream().anyMatch(wanted)) {
                sides.translation().edges().forEach((edge, image) -> link(edge, image, sides.translation()));
            }
        }
    }

    boolean isPeriodic(int edge) {
        return !links.isEmpty() && links.containsKey(edge);
    }

    /** The same edge as the neighbour knows it. */
    int across(int edge) {
        return isPeriodic(edge) ? link(edge).edge : edge;
    }

    /** One number for an edge and its partner. */
    int shared(int edge) {
        return Math.min(edge, across(edge));
    }

    /** -1 on the boundary. */
    int neighbour(int cell, int facet) {
        int edge = mesh.cellEdge(cell, facet);
        return isPeriodic(edge) ? mesh.edgeCell(across(edge)) : mesh.neighbour(cell, facet);
    }

    /** On the boundary a cell stands in for its missing neighbour. */
    int neighbourOrSelf(int cell, int facet) {
        int other = neighbour(cell, facet);
        return other < 0 ? cell : other;
    }

    /** The neighbour's number for a facet. */
    int facetInNeighbour(int cell, int facet) {
        return mesh.localFacet(neighbourOrSelf(cell, facet), across(mesh.cellEdge(cell, facet)));
    }

    /** From a point of an edge to the same point of its partner. */
    Point shift(int edge) {
        return isPeriodic(edge) ? link(edge).shift : STILL;
    }

    /** The partner of a vertex of an edge, given by its place in the edge. */
    int vertexAcross(int edge, int end) {
        return isPeriodic(edge) ? link(edge).vertices[end] : mesh.edgeVertex(edge, end);
    }

    /** The neighbour's numbers for its vertex off a facet, and then for the facet's vertices in this cell's order. */
    int[] verticesInNeighbour(int cell, int facet) {
        int neighbour = neighbourOrSelf(cell, facet);
        int[] local = new int[mesh.referenceCell().vertices()];
        local[0] = facetInNeighbour(cell, facet);
        for (int k = 1; k < local.length; k++) {
            while (mesh.cellVertex(neighbour, local[k]) != vertexAcross(mesh.cellEdge(cell, facet), k - 1)) {
                local[k]++;
            }
        }
        return local;
    }

    private Link link(int edge) {
        return requireNonNull(links.get(edge));
    }

    private void link(int edge, int image, Translation translation) {
        int[] ends = IntStream.range(0, mesh.dimension())
                .map(end -> mesh.edgeVertex(edge, end))
                .toArray();
        int[] images = Arrays.stream(ends).map(translation::vertex).toArray();
        Point shift = translation.shift();
        if ((isPeriodic(edge) && across(edge) != image) || (isPeriodic(image) && across(image) != edge)) {
            throw new IllegalArgumentException(
                    "the edge at " + mesh.midpoint(isPeriodic(edge) ? edge : image) + " is periodic with two others");
        }
        links.put(edge, new Link(image, images, shift));
        links.put(
                image,
                new Link(
                        edge,
                        Arrays.stream(ends)
                                .boxed()
                                .sorted(Comparator.comparingInt(translation::vertex))
                                .mapToInt(end -> end)
                                .toArray(),
                        STILL.plus(-1, shift)));
    }
}
