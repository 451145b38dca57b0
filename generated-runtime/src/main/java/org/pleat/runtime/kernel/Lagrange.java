package org.pleat.runtime.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Lagrange element of one degree on the triangle (0, 0), (1, 0), (0, 1).
 *
 * <p>Its nodes are the three corners, then those inside each side in turn, from the side's lower corner to its higher,
 * then the centre.
 */
public record Lagrange(int degree) {
    public Lagrange {
        if (degree < 1 || degree > 3) {
            throw new IllegalArgumentException("Lagrange elements have degree 1, 2 or 3, not " + degree);
        }
    }

    public int nodeCount() {
        return (degree + 1) * (degree + 2) / 2;
    }

    /** The lower ({@code end} 0) or higher (1) corner of the side that lies opposite the corner {@code side}. */
    public static int corner(int side, int end) {
        return end + (side <= end ? 1 : 0);
    }

    /** The nodes on a side: its two corners, then those inside it. */
    public int[] nodesOn(int side) {
        int[] nodes = new int[degree + 1];
        Arrays.setAll(nodes, i -> i < 2 ? corner(side, i) : 3 + side * (degree - 1) + i - 2);
        return nodes;
    }

    /** The nodes that are not on a side, ascending. */
    public int[] nodesOff(int side) {
        return IntStream.range(0, nodeCount())
                .filter(node -> lattice(node)[side] > 0)
                .toArray();
    }

    /** The two coordinates of each node in turn. */
    public double[] nodes() {
        double[] points = new double[2 * nodeCount()];
        Arrays.setAll(points, i -> lattice(i / 2)[1 + i % 2] / (double) degree);
        return points;
    }

    /** A node's basis function and its derivatives at a point, in the order of {@link Derivative}. */
    public double[] jets(int node, double xi, double eta) {
        double[][] barycentric = {{1 - xi - eta, -1, -1}, {xi, 1, 0}, {eta, 0, 1}};
        double[] f = {1, 0, 0, 0, 0, 0};
        int[] lattice = lattice(node);
        // The function is a product of lines, one through each row of nodes between this node and a side.
        for (int corner = 0; corner < 3; corner++) {
            for (int row = 0; row < lattice[corner]; row++) {
                double line = (degree * barycentric[corner][0] - row) / (row + 1);
                double dx = degree * barycentric[corner][1] / (row + 1);
                double dy = degree * barycentric[corner][2] / (row + 1);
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

    /** A node's barycentric coordinates times the degree. */
    private int[] lattice(int node) {
        int[] steps = new int[3];
        if (node < 3) {
            steps[node] = degree;
        } else if (node < 3 * degree) {
            int side = (node - 3) / (degree - 1);
            steps[corner(side, 1)] = 1 + (node - 3) % (degree - 1);
            steps[corner(side, 0)] = degree - steps[corner(side, 1)];
        } else {
            Arrays.fill(steps, 1);
        }
        return steps;
    }
}
