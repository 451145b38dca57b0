package org.pleat.runtime.output;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.pleat.runtime.kernel.Lagrange;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.solve.Sample;
import org.pleat.runtime.solve.Solution;

/** A mesh as six-node triangles, all anticlockwise: three corners, then the midpoints that follow each of them. */
public final class QuadraticGrid {
    static final int NODES = 6;

    /** For each cell, the grid's point at each node of the degree 2 {@link Lagrange} element. */
    private final int[] pointOfNode;

    private final int[] connectivity;
    private final double[] coordinates;

    public QuadraticGrid(Mesh mesh) {
        int[] pointOfEntity = new int[mesh.vertexCount() + mesh.edgeCount()];
        double[] positions = new double[2 * pointOfEntity.length];
        Arrays.fill(pointOfEntity, -1);
        pointOfNode = new int[NODES * mesh.cellCount()];
        connectivity = new int[pointOfNode.length];
        int[][] nodeOrder = {{0, 1, 2, 5, 3, 4}, {0, 2, 1, 4, 3, 5}};
        int points = 0;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int node = 0; node < NODES; node++) {
                int entity =
                        node < 3 ? mesh.cellVertex(cell, node) : mesh.vertexCount() + mesh.cellEdge(cell, node - 3);
                if (pointOfEntity[entity] < 0) {
                    Point at = node < 3
                            ? new Point(mesh.x(entity), mesh.y(entity))
                            : mesh.midpoint(entity - mesh.vertexCount());
                    positions[2 * points] = at.x();
                    positions[2 * points + 1] = at.y();
                    pointOfEntity[entity] = points++;
                }
                pointOfNode[NODES * cell + node] = pointOfEntity[entity];
            }
            int[] order = nodeOrder[mesh.signedArea(cell) > 0 ? 0 : 1];
            for (int i = 0; i < NODES; i++) {
                connectivity[NODES * cell + i] = pointOfNode[NODES * cell + order[i]];
            }
        }
        coordinates = Arrays.copyOf(positions, 2 * points);
    }

    public int pointCount() {
        return coordinates.length / 2;
    }

    public int cellCount() {
        return connectivity.length / NODES;
    }

    /** One of a cell's six points. */
    public int point(int cell, int node) {
        return connectivity[NODES * cell + node];
    }

    /** A coordinate, {@code axis} 0 or 1, of a point. */
    public double coordinate(int point, int axis) {
        return coordinates[2 * point + axis];
    }

    /** One coordinate, {@code axis} 0 or 1, of every point. */
    public double[] coordinates(int axis) {
        double[] along = new double[pointCount()];
        for (int point = 0; point < along.length; point++) {
            along[point] = coordinate(point, axis);
        }
        return along;
    }

    /** The six points of every cell. */
    public int[] connectivity() {
        return connectivity.clone();
    }

    /** The mean of each quantity at each point, over the cells that meet there. */
    double[][] average(Solution solution, List<ToDoubleFunction<Sample>> quantities) {
        double[][] means = new double[quantities.size()][pointCount()];
        int[] visits = new int[pointCount()];
        solution.forEachSample(new Lagrange(2).nodes(), sample -> {
            int point = pointOfNode[NODES * sample.cell() + sample.index()];
            double share = 1.0 / ++visits[point];
            for (int i = 0; i < means.length; i++) {
                means[i][point] += share * (quantities.get(i).applyAsDouble(sample) - means[i][point]);
            }
        });
        return means;
    }
}
