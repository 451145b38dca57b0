package org.pleat.study.internal.data;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pleat.runtime.mesh.Point;

/** Bilinear or trilinear interpolation between samples that fill a rectangular grid, in any order and at any spacing. */
final class GridStencil implements SampledField.Stencil {
    /** By axis, the distinct coordinates in rising order. */
    private final double[][] levels;

    private final int[] rowAt;

    private GridStencil(double[][] levels, int count) {
        this.levels = levels;
        rowAt = new int[count];
        Arrays.fill(rowAt, -1);
    }

    /** Nothing unless each combination of the coordinates occurs exactly once. */
    static Optional<SampledField.Stencil> of(double[][] axes) {
        double[][] levels = Arrays.stream(axes).map(GridStencil::levels).toArray(double[][]::new);
        if (Arrays.stream(levels).anyMatch(along -> along.length < 2)
                || Arrays.stream(levels).mapToDouble(along -> along.length).reduce(1, (a, b) -> a * b)
                        != axes[0].length) {
            return Optional.empty();
        }
        GridStencil grid = new GridStencil(levels, axes[0].length);
        for (int row = 0; row < axes[0].length; row++) {
            int place = 0;
            for (int axis = 0; axis < axes.length; axis++) {
                place = place * levels[axis].length + Arrays.binarySearch(levels[axis], axes[axis][row]);
            }
            grid.rowAt[place] = row;
        }
        return Arrays.stream(grid.rowAt).allMatch(row -> row >= 0) ? Optional.of(grid) : Optional.empty();
    }

    @Override
    public Map<Integer, Double> weights(Point point, double tolerance) {
        Map<Integer, Double> weights = new LinkedHashMap<>();
        for (int corner = 0; corner < 1 << levels.length; corner++) {
            int place = 0;
            double weight = 1;
            for (int axis = 0; axis < levels.length; axis++) {
                double[] along = levels[axis];
                double value = point.coordinate(axis);
                if (value < along[0] - tolerance || value > along[along.length - 1] + tolerance) {
                    return Map.of();
                }
                int found = Arrays.binarySearch(along, value);
                int i = Math.max(0, Math.min(along.length - 2, found >= 0 ? found : -found - 2));
                double share = (value - along[i]) / (along[i + 1] - along[i]);
                place = place * along.length + i + (corner >> axis & 1);
                weight *= (corner >> axis & 1) == 0 ? 1 - share : share;
            }
            weights.put(rowAt[place], weight);
        }
        return weights;
    }

    private static double[] levels(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return IntStream.range(0, sorted.length)
                .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
                .mapToDouble(i -> sorted[i])
                .toArray();
    }
}
