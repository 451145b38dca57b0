package org.pleat.templates.report;

import java.util.HashMap;
import java.util.Map;

/**
 * Thins a mesh of anticlockwise six-node triangles by vertex clustering: all vertices in a square of a grid merge into
 * one. Corners of the domain are preferred, and then boundary vertices, which preserves the outline and the holes.
 */
final class Clusters {
    private final double[][] axes;
    private final boolean[] isVertex;

    /** 0 inside the mesh. On the boundary it is at least 1, and grows with the boundary's turning angle. */
    private final double[] rank;

    private final double area;

    Clusters(double[][] axes, int[] cells) {
        this.axes = axes;
        int points = axes[0].length;
        isVertex = new boolean[points];
        rank = new double[points];
        int[] uses = new int[points];
        for (int point : cells) {
            uses[point]++;
        }
        double[][] turn = new double[points][3];
        double sum = 0;
        for (int cell = 0; cell < cells.length; cell += 6) {
            double[] a = between(cells[cell], cells[cell + 1]);
            double[] b = between(cells[cell], cells[cell + 2]);
            sum += length(a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]) / 2;
            for (int side = 0; side < 3; side++) {
                int from = cells[cell + side];
                int to = cells[cell + (side + 1) % 3];
                isVertex[from] = true;
                if (uses[cells[cell + 3 + side]] == 1) {
                    double[] along = between(from, to);
                    rank[from] = 1;
                    for (int axis = 0; axis < 3; axis++) {
                        turn[from][axis] += along[axis] / length(along);
                        turn[to][axis] -= along[axis] / length(along);
                    }
                }
            }
        }
        area = sum;
        for (int point = 0; point < points; point++) {
            rank[point] += 4 * length(turn[point]);
        }
    }

    private double[] between(int from, int to) {
        double[] vector = new double[3];
        for (int axis = 0; axis < axes.length; axis++) {
            vector[axis] = axes[axis][to] - axes[axis][from];
        }
        return vector;
    }

    private static double length(double... vector) {
        return Math.sqrt(vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2]);
    }

    /** For each vertex, the vertex that it merges into, on a grid with about this many squares in the mesh. */
    int[] standIns(double count) {
        double side = Math.sqrt(area / count);
        Map<Long, Integer> best = new HashMap<>();
        long[] squares = new long[rank.length];
        double[] merit = new double[rank.length];
        for (int point = 0; point < rank.length; point++) {
            if (isVertex[point]) {
                double[] offset = between(0, point);
                merit[point] = rank[point];
                for (int axis = 2; axis >= 0; axis--) {
                    double index = offset[axis] / side;
                    squares[point] = squares[point] * 1_000_003L + Math.round(index);
                    merit[point] -= Math.pow(index - Math.round(index), 2);
                }
                Integer rival = best.get(squares[point]);
                if (rival == null || merit[point] > merit[rival]) {
                    best.put(squares[point], point);
                }
            }
        }
        int[] standIns = new int[rank.length];
        for (int point = 0; point < rank.length; point++) {
            standIns[point] = isVertex[point] ? best.getOrDefault(squares[point], point) : point;
        }
        return standIns;
    }
}
