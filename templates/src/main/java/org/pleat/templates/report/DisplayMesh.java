package org.pleat.templates.report;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The plain triangles that stand for a mesh of six-node triangles in the page.
 *
 * @param points the mesh's points that are shown
 * @param triangles three places in {@code points} for each triangle
 * @param merged whether vertices had to be merged
 */
record DisplayMesh(int[] points, int[] triangles, boolean merged) {
    static final int MAX_POINTS = 5000;

    private static final int[] QUARTERS = {0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5};
    private static final int[] CORNERS = {0, 1, 2};

    /** The finest that fits: four triangles for each cell, the cells themselves, or merged ones. */
    static DisplayMesh of(double[][] axes, int[] cells) {
        double[] x = axes[0];
        int[] themselves = IntStream.range(0, x.length).toArray();
        DisplayMesh mesh = cut(cells, x.length <= MAX_POINTS ? QUARTERS : CORNERS, themselves, false);
        if (mesh.points.length > MAX_POINTS) {
            Clusters clusters = new Clusters(axes, cells);
            for (double count = 0.9 * MAX_POINTS; mesh.points.length > MAX_POINTS; count *= 0.8) {
                mesh = cut(cells, CORNERS, clusters.standIns(count), true);
            }
        }
        return mesh;
    }

    /** Splits each cell into triangles, replaces merged points, and drops the triangles that degenerate. */
    private static DisplayMesh cut(int[] cells, int[] pattern, int[] standIns, boolean merged) {
        int[] places = new int[standIns.length];
        Arrays.fill(places, -1);
        int[] points = new int[standIns.length];
        int[] triangles = new int[cells.length / 6 * pattern.length];
        int pointCount = 0;
        int filled = 0;
        for (int cell = 0; cell < cells.length; cell += 6) {
            for (int first = 0; first < pattern.length; first += 3) {
                int a = standIns[cells[cell + pattern[first]]];
                int b = standIns[cells[cell + pattern[first + 1]]];
                int c = standIns[cells[cell + pattern[first + 2]]];
                for (int k = 0; k < 3 && a != b && b != c && c != a; k++) {
                    int point = k == 0 ? a : k == 1 ? b : c;
                    if (places[point] < 0) {
                        points[pointCount] = point;
                        places[point] = pointCount++;
                    }
                    triangles[filled++] = places[point];
                }
            }
        }
        return new DisplayMesh(Arrays.copyOf(points, pointCount), Arrays.copyOf(triangles, filled), merged);
    }
}
