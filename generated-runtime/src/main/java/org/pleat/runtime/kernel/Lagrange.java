package org.pleat.runtime.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.mesh.ReferenceCell;

/**
 * The Lagrange element of one degree on the triangle (0, 0), (1, 0), (0, 1), or on the unit tetrahedron.
 *
 * <p>Its nodes are the three corners, then those inside each side (facet) in turn, from the side's lower corner to its
 * higher, then the centre. A tetrahedron has those of its edges before those of its faces. Degree 0 has the centre alone.
 */
public record Lagrange(int degree, int dimension) {
    private static final int HIGHEST_DEGREE = 3;

    /** A node's entity, and its barycentric coordinates times the degree. */
    private record Node(int entity, int[] lattice) {}

    /** By dimension from 2, and then by degree. */
    private static final List<List<List<Node>>> NODES = Stream.of(ReferenceCell.TRIANGLE, ReferenceCell.TETRAHEDRON)
            .map(cell -> IntStream.rangeClosed(0, HIGHEST_DEGREE)
                    .mapToObj(degree -> listNodes(cell, degree))
                    .toList())
            .toList();

    /** On the triangle. */
    public Lagrange(int degree) {
        this(degree, 2);
    }

    public Lagrange {
        if (degree < 0 || degree > HIGHEST_DEGREE) {
            throw new IllegalArgumentException("Lagrange elements have degree 0, 1, 2 or 3, not " + degree);
        }
    }

    public int nodeCount() {
        return NODES.get(dimension - 2).get(degree).size();
    }

    /** The lower ({@code end} 0) or higher (1) corner of the side that lies opposite the corner {@code side}. */
    public static int corner(int side, int end) {
        return ReferenceCell.TRIANGLE.facetVertex(side, end);
    }

    /** The nodes on a side: its two corners, then those inside it. */
    public int[] nodesOn(int side) {
        return nodesWhere(side, true);
    }

    /** The nodes that are not on a side, ascending. */
    public int[] nodesOff(int side) {
        return nodesWhere(side, false);
    }

    /** The coordinates of each node in turn. */
    public double[] nodes() {

        double[] points = new double[dimension * nodeCount()];
        Arrays.setAll(points, i -> barycentric(i / dimension, 1 + i % dimension));
        return points;
    }

    /** The entity of the reference cell that a node lies inside. */
    @Internal
    public int entity(int node) {
        return NODES.get(dimension - 2).get(degree).get(node).entity();
    }

    /** How many of the nodes inside its entity come before a node. */
    @Internal
    public int placeInEntity(int node) {
        return (int) IntStream.range(0, node)
                .filter(other -> entity(other) == entity(node))
                .count();
    }

    /** A node's barycentric coordinate for a vertex. */
    @Internal
    public double barycentric(int node, int vertex) {
        return degree == 0 ? 1.0 / (dimension + 1) : lattice(node)[vertex] / (double) degree;
    }

    /** What a node is called once each vertex {@code k} has become {@code vertices[k]}. */
    @Internal
    public int renumbered(int node, int[] vertices) {
        int[] moved = new int[dimension + 1];
        for (int k = 0; k < moved.length; k++) {
            moved[vertices[k]] = lattice(node)[k];
        }
        return IntStream.range(0, nodeCount())
                .filter(other -> Arrays.equals(lattice(other), moved))
                .findFirst()
                .orElseThrow();
    }

    /** A node's basis function and its derivatives at a point, in the order of {@link Derivative}. */
    public double[] jets(int node, double xi, double eta) {
        return jets(node, new double[] {xi, eta}, 0);
    }

    /** The same in any dimension, at one of some points. */
    @Internal
    public double[] jets(int node, double[] points, int point) {
        double[] f = {1, 0, 0, 0, 0, 0};
        int[] lattice = lattice(node);
        double first = 1;
        for (int axis = 0; axis < dimension; axis++) {
            first -= points[dimension * point + axis];
        }
        // Silvester's formula: the basis function is a product of linear factors in the barycentric coordinates.
        for (int vertex = 0; vertex <= dimension; vertex++) {
            for (int row = 0; row < lattice[vertex]; row++) {
                double line =
                        (degree * (vertex == 0 ? first : points[dimension * point + vertex - 1]) - row) / (row + 1);
                double[] d = new double[dimension];
                for (int axis = 0; axis < dimension; axis++) {
                    d[axis] = degree * ReferenceCell.of(dimension).barycentricGradient(vertex, axis) / (row + 1.0);
                }
                if (dimension == 2) {
                    f[3] = f[3] * line + 2 * f[1] * d[0];
                    f[4] = f[4] * line + f[1] * d[1] + f[2] * d[0];
                    f[5] = f[5] * line + 2 * f[2] * d[1];
                }
                for (int axis = 0; axis < dimension; axis++) {
                    f[1 + axis] = f[1 + axis] * line + f[0] * d[axis];
                }
                f[0] *= line;
            }
        }
        return f;
    }

    private int[] lattice(int node) {
        return NODES.get(dimension - 2).get(degree).get(node).lattice();
    }

    private int[] nodesWhere(int facet, boolean onFacet) {
        int[] nodes = new int[nodeCount()];
        int count = 0;
        for (int node = 0; node < nodes.length; node++) {
            if ((lattice(node)[facet] == 0) == onFacet) {
                nodes[count++] = node;
            }
        }
        return Arrays.copyOf(nodes, count);
    }

    private static List<Node> listNodes(ReferenceCell cell, int degree) {
        List<Node> nodes = new ArrayList<>();
        for (int entity = 0; entity < cell.entities(); entity++) {
            addInside(cell, entity, 0, degree, new int[cell.vertices()], nodes);
        }
        return degree == 0 ? List.of(new Node(cell.entities() - 1, new int[cell.vertices()])) : List.copyOf(nodes);
    }

    /** Shares {@code left} steps out among an entity's vertices from number {@code k} on, at least one to each. */
    private static void addInside(ReferenceCell cell, int entity, int k, int left, int[] lattice, List<Node> nodes) {
        int[] vertices = cell.verticesOf(entity);
        if (k == vertices.length && left == 0) {
            nodes.add(new Node(entity, lattice.clone()));
        }
        for (int steps = left; k < vertices.length && steps > 0; steps--) {
            lattice[vertices[k]] = steps;
            addInside(cell, entity, k + 1, left - steps, lattice, nodes);
        }
    }
}
