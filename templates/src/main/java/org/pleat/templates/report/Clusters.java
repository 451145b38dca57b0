package org.pleat.templates.report;

import java.util.HashMap;
import java.util.Map;

/**
 * Thins a mesh of anticlockwise six-node triangles by vertex clustering: all vertices in a square of a grid merge into
 * one. Corners of the domain are preferred, and then boundary vertices, which preserves the outline and the holes.
 */
final class Clusters {
    private final double[] x;
    private final double[] y;
    private final boolean[] isVertex;

    /** 0 inside the mesh. On the boundary it is at least 1, and grows with the boundary's turning angle. */
    private final double[] rank;

    private final double area;

    Clusters(double[] x, double[] y, int[] cells) {
        this.x = x;
        this.y = y;
        isVertex = new boolean[x.length];
        rank = new double[x.length];
        int[] uses = new int[x.length];
        for (int point : cells) {
            uses[point]++;
        }
        double[] turnX = new double[x.length];
        double[] turnY = new double[x.length];
        double sum = 0;
        for (int cell = 0; cell < cells.length; cell += 6) {
            for (int side = 0; side < 3; side++) {
                int from = cells[cell + side];
                int to = cells[cell + (side + 1) % 3];
                isVertex[from] = true;
                if (uses[cells[cell + 3 + side]] == 1) {
                    double dx = x[to] - x[from];
                    double dy = y[to] - y[from];
                    double length = Math.hypot(dx, dy);
                    sum += (x[from] + x[to] - 2 * x[0]) * dy / 2;
                    rank[from] = 1;
                    turnX[from] += dx / length;
                    turnY[from] += dy / length;
                    turnX[to] -= dx / length;
                    turnY[to] -= dy / length;
                }
            }
        }
        area = Math.abs(sum);
        for (int point = 0; point < rank.length; point++) {
            rank[point] += 4 * Math.sqrt(turnX[point] * turnX[point] + turnY[point] * turnY[point]);
        }
    }

    /** For each vertex, the vertex that it merges into, on a grid with about this many squares in the mesh. */
    int[] standIns(double count) {
        double side = Math.sqrt(area / count);
        Map<Long, Integer> best = new HashMap<>();
        long[] squares = new long[x.length];
        double[] merit = new double[x.length];
        for (int point = 0; point < x.length; point++) {
            if (isVertex[point]) {
                double column = (x[point] - x[0]) / side;
                double row = (y[point] - y[0]) / side;
                double dx = column - Math.round(column);
                double dy = row - Math.round(row);
                squares[point] = Math.round(row) * 1_000_000_007L + Math.round(column);
                merit[point] = rank[point] - dx * dx - dy * dy;
                Integer rival = best.get(squares[point]);
                if (rival == null || merit[point] > merit[rival]) {
                    best.put(squares[point], point);
                }
            }
        }
        int[] standIns = new int[x.length];
        for (int point = 0; point < x.length; point++) {
            standIns[point] = isVertex[point] ? best.getOrDefault(squares[point], point) : point;
        }
        return standIns;
    }
}
