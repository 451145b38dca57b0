package org.pleat.runtime.mesh;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Meshes of a rectangle and of a box. */
final class RegularMeshes {
    private static final List<String> SIDES = List.of("left", "right", "bottom", "top", "back", "front");
    private static final int[][] PERMUTATIONS = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};

    private RegularMeshes() {}

    static Mesh rectangle(double width, double height, int columns, int rows) {
        if (!(width > 0 && height > 0 && Double.isFinite(width * height))) {
            throw new IllegalArgumentException("a rectangle's sides must be positive, not " + new Point(width, height));
        }
        if (columns < 1 || rows < 1 || (long) columns * rows > Mesh.MAX_CELLS / 4) {
            throw new IllegalArgumentException(
                    "a rectangle has from 1 to " + Mesh.MAX_CELLS / 4 + " squares, not " + columns + " by " + rows);
        }
        int corners = (columns + 1) * (rows + 1);
        double[] coordinates = new double[2 * (corners + columns * rows)];
        int[] triangles = new int[12 * columns * rows];
        for (int vertex = 0; vertex < corners; vertex++) {
            int row = vertex / (columns + 1);
            coordinates[2 * vertex] = width * (vertex % (columns + 1) / (double) columns);
            coordinates[2 * vertex + 1] = height * (row / (double) rows);
        }
        for (int square = 0; square < columns * rows; square++) {
            int row = square / columns;
            int centre = corners + square;
            int low = square + row;
            int high = low + columns + 1;
            coordinates[2 * centre] = width * ((square % columns + 0.5) / columns);
            coordinates[2 * centre + 1] = height * ((row + 0.5) / rows);
            int[] fan = {low, low + 1, centre, low + 1, high + 1, centre, high + 1, high, centre, high, low, centre};
            System.arraycopy(fan, 0, triangles, 12 * square, 12);
        }
        Map<String, int[]> sides = new LinkedHashMap<>();
        sides.put("left", polyline(0, columns + 1, rows));
        sides.put("right", polyline(columns, columns + 1, rows));
        sides.put("bottom", polyline(0, 1, columns));
        sides.put("top", polyline(rows * (columns + 1), 1, columns));
        return Mesh.of(coordinates, triangles, sides);
    }

    /** Kuhn's triangulation: a tetrahedron for each way along the edges from a cube's first corner to its last. */
    static Mesh box(double[] sides, int[] counts) {
        if (!Arrays.stream(sides).allMatch(side -> side > 0 && Double.isFinite(side))) {
            throw new IllegalArgumentException("a box's sides must be positive, not " + Point.of(sides));
        }
        if (Arrays.stream(counts).anyMatch(count -> count < 1)
                || (double) counts[0] * counts[1] * counts[2] > Mesh.MAX_CELLS / 6.0) {
            throw new IllegalArgumentException("a box has from 1 to " + Mesh.MAX_CELLS / 6 + " cubes, not " + counts[0]
                    + " by " + counts[1] + " by " + counts[2]);
        }
        int[] strides = {1, counts[0] + 1, (counts[0] + 1) * (counts[1] + 1)};
        IntBinaryOperator index = (vertex, axis) -> vertex / strides[axis] % (counts[axis] + 1);
        double[] coordinates = new double[3 * strides[2] * (counts[2] + 1)];
        Arrays.setAll(coordinates, i -> sides[i % 3] * (index.applyAsInt(i / 3, i % 3) / (double) counts[i % 3]));
        IntStream.Builder cells = IntStream.builder();
        List<IntStream.Builder> faces =
                Stream.generate(IntStream::builder).limit(SIDES.size()).toList();
        for (int corner = 0; corner < coordinates.length / 3; corner++) {
            int origin = corner;
            if (IntStream.range(0, 3).allMatch(axis -> index.applyAsInt(origin, axis) < counts[axis])) {
                for (int[] axes : PERMUTATIONS) {
                    int[] path = {
                        origin,
                        origin + strides[axes[0]],
                        origin + strides[axes[0]] + strides[axes[1]],
                        origin + strides[0] + strides[1] + strides[2]
                    };
                    Arrays.stream(path).forEach(cells);
                    Arrays.stream(path, 0, index.applyAsInt(origin, axes[2]) == 0 ? 3 : 0)
                            .forEach(faces.get(2 * axes[2]));
                    Arrays.stream(path, 1, index.applyAsInt(origin, axes[0]) == counts[axes[0]] - 1 ? 4 : 1)
                            .forEach(faces.get(2 * axes[0] + 1));
                }
            }
        }
        Map<String, int[]> regions = new LinkedHashMap<>();
        SIDES.forEach(
                side -> regions.put(side, faces.get(regions.size()).build().toArray()));
        return Mesh.ofTetrahedra(coordinates, cells.build().toArray(), regions, Map.of());
    }

    private static int[] polyline(int first, int stride, int edges) {
        int[] ends = new int[2 * edges];
        Arrays.setAll(ends, i -> first + (i + 1) / 2 * stride);
        return ends;
    }
}
