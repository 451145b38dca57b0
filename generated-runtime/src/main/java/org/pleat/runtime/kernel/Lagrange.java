package org.pleat.runtime.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.mesh.ReferenceCell;

/**
 * The Lagrange element of one degree on the triangle (0, 0), (1, 0), (0, 1).
 *
 * <p>Its nodes are the three corners, then those inside each side (facet) in turn, from the side's lower corner to its
 * higher, then the centre.
 */
public record Lagrange(int degree) {
    private static final int HIGHEST_DEGREE = 3;
    private static final ReferenceCell CELL = ReferenceCell.TRIANGLE;

    /** A node's entity, and its barycentric coordinates times the degree. */
    private record Node(int entity, int[] lattice) {}

    private static final List<List<Node>> NODES = IntStream.rangeClosed(0, HIGHEST_DEGREE)
            .mapToObj(Lagrange::listNodes)
            .toList();

    public Lagrange {
        if (degree < 1 || degree > HIGHEST_DEGREE) {
            throw new IllegalArgumentException("Lagrange elements have degree 1, 2 or 3, not " + degree);
        }
    }

    public int nodeCount() {
        return NODES.get(degree).size();
    }

    /** The lower ({@code end} 0) or higher (1) corner of the side that lies opposite the corner {@code side}. */
    public static int corner(int side, int end) {
        return CELL.facetVertex(side, end);
    }

    /** The nodes on a side: its two corners, then those inside it. */
    public int[] nodesOn(int side) {
        return nodesWhere(side, true);
    }

    /** The nodes that are not on a side, ascending. */
    public int[] nodesOff(int side) {
        return nodesWhere(side, false);
    }

    /** The two coordinates of each node in turn. */
    public double[] nodes() {
        int dimension = CELL.dimension();
        double[] points = new double[dimension * nodeCount()];
        Arrays.setAll(points, i -> lattice(i / dimension)[1 + i % dimension] / (double) degree);
        return points;
    }

    /** The entity of the reference cell that a node lies inside. */
    @Internal
    public int entity(int node) {
        return NODES.get(degree).get(node).entity();
    }

    /** What a node is called once the vertices are renumbered so that facet 0 becomes {@code facet}, keeping its order. */
    @Internal
    public int renumbered(int node, int facet) {
        int[] moved = new int[CELL.vertices()];
        moved[facet] = lattice(node)[0];
        for (int k = 0; k < CELL.dimension(); k++) {
            moved[CELL.facetVertex(facet, k)] = lattice(node)[k + 1];
        }
        return IntStream.range(0, nodeCount())
                .filter(other -> Arrays.equals(lattice(other), moved))
                .findFirst()
                .orElseThrow();
    }

    /** A node's basis function and its derivatives at a point, in the order of {@link Derivative}. */
    public double[] jets(int node, double xi, double eta) {
        double[] barycentric = {1 - xi - eta, xi, eta};
        double[] f = {1, 0, 0, 0, 0, 0};
        int[] lattice = lattice(node);
        // Silvester's formula: the basis function is a product of linear factors in the barycentric coordinates.
        for (int vertex = 0; vertex < CELL.vertices(); vertex++) {
            for (int row = 0; row < lattice[vertex]; row++) {
                double line = (degree * barycentric[vertex] - row) / (row + 1);
                double dx = degree * CELL.barycentricGradient(vertex, 0) / (row + 1.0);
                double dy = degree * CELL.barycentricGradient(vertex, 1) / (row + 1.0);
                f = new double[] {
                    f[0] * line,
                    f[1] * line + f[0] * dx,
                    f[2] * line + f[0] * dy,
                    f[3] * line + 2 * f[1] * dx,
                    f[4] * line + f[1] * dy + f[2] * dx,
                    f[5] * line + 2 * f[2] * dy
                };
            }
        }
        return f;
    }

    private int[] lattice(int node) {
        return NODES.get(degree).get(node).lattice();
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

    private static List<Node> listNodes(int degree) {
        List<Node> nodes = new ArrayList<>();
        for (int entity = 0; entity < CELL.entities(); entity++) {
            addInside(entity, 0, degree, new int[CELL.vertices()], nodes);
        }
        return List.copyOf(nodes);
    }

    /** Shares {@code left} steps out among an entity's vertices from number {@code k} on, at least one to each. */
    private static void addInside(int entity, int k, int left, int[] lattice, List<Node> nodes) {
        int[] vertices = CELL.verticesOf(entity);
        if (k == vertices.length && left == 0) {
            nodes.add(new Node(entity, lattice.clone()));
        }
        for (int steps = left; k < vertices.length && steps > 0; steps--) {
            lattice[vertices[k]] = steps;
            addInside(entity, k + 1, left - steps, lattice, nodes);
        }
    }
}
