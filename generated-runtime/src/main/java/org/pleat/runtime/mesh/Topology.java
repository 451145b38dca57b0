package org.pleat.runtime.mesh;

import java.util.Arrays;

/** Finds the edges of a triangulation whose cells list their vertices in ascending order. */
final class Topology {
    /** The edge opposite each corner of each cell. */
    final int[] cellEdges;

    /** Each edge's lower and higher vertex. */
    final int[] edgeVertices;

    /** Each edge's two cells; the second is -1 on the boundary. */
    final int[] edgeCells;

    /** The edges that start at a vertex form a linked list. */
    private final int[] firstEdge;

    private final int[] nextEdge;

    Topology(double[] coordinates, int[] cells) {
        cellEdges = new int[cells.length];
        firstEdge = new int[coordinates.length / 2];
        nextEdge = new int[cells.length];
        int[] vertices = new int[2 * cells.length];
        int[] adjacent = new int[2 * cells.length];
        Arrays.fill(firstEdge, -1);
        Arrays.fill(adjacent, -1);
        int edges = 0;
        ReferenceCell shape = ReferenceCell.TRIANGLE;
        for (int corner = 0; corner < cells.length; corner++) {
            int facet = corner % shape.facets();
            int low = cells[corner - facet + shape.facetVertex(facet, 0)];
            int high = cells[corner - facet + shape.facetVertex(facet, 1)];
            int edge = find(vertices, low, high);
            if (edge < 0) {
                edge = edges++;
                vertices[2 * edge] = low;
                vertices[2 * edge + 1] = high;
                nextEdge[edge] = firstEdge[low];
                firstEdge[low] = edge;
            } else if (adjacent[2 * edge + 1] >= 0) {
                throw new IllegalArgumentException("the edge from " + point(coordinates, low) + " to "
                        + point(coordinates, high) + " belongs to more than two triangles");
            }
            adjacent[adjacent[2 * edge] < 0 ? 2 * edge : 2 * edge + 1] = corner / shape.facets();
            cellEdges[corner] = edge;
        }
        edgeVertices = Arrays.copyOf(vertices, 2 * edges);
        edgeCells = Arrays.copyOf(adjacent, 2 * edges);
    }

    /** The edge that joins two vertices, or -1. */
    int edgeBetween(int a, int b) {
        return find(edgeVertices, Math.min(a, b), Math.max(a, b));
    }

    private int find(int[] vertices, int low, int high) {
        int edge = firstEdge[low];
        while (edge >= 0 && vertices[2 * edge + 1] != high) {
            edge = nextEdge[edge];
        }
        return edge;
    }

    static Point point(double[] coordinates, int vertex) {
        return new Point(coordinates[2 * vertex], coordinates[2 * vertex + 1]);
    }
}
