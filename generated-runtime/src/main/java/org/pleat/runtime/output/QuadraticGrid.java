package org.pleat.runtime.output;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pleat.runtime.kernel.Lagrange;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.solve.Sample;
import org.pleat.runtime.solve.Solution;

/**
 * A mesh as six-node triangles, all anticlockwise: three corners, then the midpoints that follow each of them. In space it has
 * right-handed ten-node tetrahedra, whose last three are the midpoints on the way to the fourth corner. That is VTK's order.
 */
public final class QuadraticGrid {
    /** The ends of the edge of each midpoint. */
    private static final int[][] EDGES = {{0, 1}, {1, 2}, {0, 2}, {0, 3}, {1, 3}, {2, 3}};

    final int nodes;

    private final Lagrange element;
    private final int dimension;

    /** For each cell, the grid's point at each node of the degree 2 {@link Lagrange} element. */
    private final int[] pointOfNode;

    private final int[] connectivity;
    private final double[] coordinates;
    private final int[] pointOfEntity;

    public QuadraticGrid(Mesh mesh) {
        dimension = mesh.dimension();
        element = new Lagrange(2, dimension);
        nodes = element.nodeCount();
        pointOfEntity = new int[mesh.vertexCount() + mesh.lineCount()];
        Arrays.fill(pointOfEntity, -1);
        double[] positions = new double[dimension * pointOfEntity.length];
        pointOfNode = new int[nodes * mesh.cellCount()];
        connectivity = new int[pointOfNode.length];
        int[][] ends = IntStream.range(0, nodes)
                .mapToObj(node -> mesh.referenceCell().verticesOf(element.entity(node)))
                .toArray(int[][]::new);
        int[][] nodeOrder = {order(ends, 0, 1, 2, 3), order(ends, 0, 2, 1, 3)};
        int points = 0;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int node = 0; node < nodes; node++) {
                int entity = mesh.entity(cell, element.entity(node));
                if (pointOfEntity[entity] < 0) {
                    for (int axis = 0; axis < dimension; axis++) {
                        positions[dimension * points + axis] =
                                (mesh.coordinate(mesh.cellVertex(cell, ends[node][0]), axis)
                                                + mesh.coordinate(
                                                        mesh.cellVertex(cell, ends[node][ends[node].length - 1]), axis))
                                        / 2;
                    }
                    pointOfEntity[entity] = points++;
                }
                pointOfNode[nodes * cell + node] = pointOfEntity[entity];
            }
            int[] order = nodeOrder[mesh.signedArea(cell) > 0 ? 0 : 1];
            for (int i = 0; i < nodes; i++) {
                connectivity[nodes * cell + i] = pointOfNode[nodes * cell + order[i]];
            }
        }
        coordinates = Arrays.copyOf(positions, dimension * points);
    }

    /** The element's node for each of VTK's, given its corner for each of VTK's. */
    private int[] order(int[][] ends, int... corners) {
        return IntStream.range(0, nodes)
                .map(i -> i <= dimension
                        ? corners[i]
                        : IntStream.range(0, nodes)
                                .filter(node -> Arrays.equals(
                                        ends[node],
                                        Arrays.stream(EDGES[i - dimension - 1])
                                                .map(end -> corners[end])
                                                .sorted()
                                                .toArray()))
                                .findFirst()
                                .orElseThrow())
                .toArray();
    }

    public int pointCount() {
        return coordinates.length / dimension;
    }

    public int cellCount() {
        return connectivity.length / nodes;
    }

    /** One of a cell's points. */
    public int point(int cell, int node) {
        return connectivity[nodes * cell + node];
    }

    /** A coordinate of a point. In the plane, that of {@code axis} 2 is 0. */
    public double coordinate(int point, int axis) {
        return axis < dimension ? coordinates[dimension * point + axis] : 0;
    }

    /** The point on a vertex or an edge, in the mesh's numbering of all its entities. */
    int pointOn(int entity) {
        return pointOfEntity[entity];
    }

    /** One coordinate of every point. */
    public double[] coordinates(int axis) {
        double[] along = new double[pointCount()];
        for (int point = 0; point < along.length; point++) {
            along[point] = coordinate(point, axis);
        }
        return along;
    }

    /** The points of every cell. */
    public int[] connectivity() {
        return connectivity.clone();
    }

    /** The mean of each quantity at each point, over the cells that meet there. The first so many are continuous, and need one cell. */
    double[][] average(Solution solution, List<ToDoubleFunction<Sample>> quantities, int continuous) {
        double[][] means = new double[quantities.size()][pointCount()];
        int[] visits = new int[pointCount()];
        solution.forEachSample(element.nodes(), sample -> {
            int point = pointOfNode[nodes * sample.cell() + sample.index()];
            double share = 1.0 / ++visits[point];
            for (int i = visits[point] == 1 ? 0 : continuous; i < means.length; i++) {
                means[i][point] += share * (quantities.get(i).applyAsDouble(sample) - means[i][point]);
            }
        });
        return means;
    }
}
