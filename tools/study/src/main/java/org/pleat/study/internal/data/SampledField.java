package org.pleat.study.internal.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.text.Numbers;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Source;

/** A field that a file gives at points, interpolated linearly: on a full grid, or else on the Delaunay triangles. Samples that are scattered in space must be the nodes themselves. */
public final class SampledField {
    /** Finds the samples around a point. */
    interface Stencil {
        /** The weight of each row; none if the point lies further outside the samples than the tolerance. */
        Map<Integer, Double> weights(Point point, double tolerance);
    }

    /** Coordinates of six digits miss the mesh's edge by up to this share of their extent. */
    private static final double TOLERANCE = 1e-5;

    private final String name;
    private final NumericTable table;
    private final double[][] columns;
    private final Stencil stencil;
    private final double tolerance;
    private final int dimension;
    private final Point low;
    private final Point high;

    /** @param components the columns beside the coordinates. A row that lacks one of them is left out. */
    public SampledField(Source text, int dimension, List<String> components, DecimalMark mark) {
        this.dimension = dimension;
        List<String> axes = List.of("x", "y", "z").subList(0, dimension);
        name = text.name();
        table = NumericTable.of(text, axes, components, mark);
        for (String component : components) {
            if (!table.names().contains(component)) {
                throw new InputException(name + " has no column '" + component + "'");
            }
        }
        List<double[]> wanted = Stream.concat(axes.stream(), components.stream())
                .map(column -> table.columns()[table.names().indexOf(column)])
                .toList();
        int[] whole = IntStream.range(0, wanted.get(0).length)
                .filter(row -> wanted.stream().noneMatch(column -> Double.isNaN(column[row])))
                .toArray();
        columns = wanted.stream()
                .map(column -> Arrays.stream(whole)
                        .mapToDouble(row -> column[row] + 0.0)
                        .toArray())
                .toArray(double[][]::new);
        low = Point.of(dimension, axis -> Arrays.stream(columns[axis]).min().orElse(0));
        high = Point.of(dimension, axis -> Arrays.stream(columns[axis]).max().orElse(0));
        tolerance = TOLERANCE * low.distanceTo(high);
        stencil = GridStencil.of(Arrays.copyOf(columns, dimension))
                .orElseGet(() -> dimension == 2
                        ? new TriangleStencil(name, columns[0], columns[1], this::requireAlike)
                        : atNodes());
    }

    private Stencil atNodes() {
        Map<Point, Integer> rows = new HashMap<>();
        IntStream.range(0, columns[0].length)
                .forEach(row -> requireAlike(rows.computeIfAbsent(pointOf(row), unused -> row), row));
        return (point, unused) -> {
            Integer row = rows.get(Point.of(dimension, axis -> point.coordinate(axis) + 0.0));
            if (row == null) {
                throw new InputException(
                                name + " has no sample at the node " + point + ", and its samples do not fill a grid")
                        .help("scattered samples cannot be interpolated in space: resample them onto a grid");
            }
            return Map.of(row, 1.0);
        };
    }

    private Point pointOf(int row) {
        return Point.of(dimension, axis -> columns[axis][row]);
    }

    public NumericTable table() {
        return table;
    }

    /** The components at a point. If the samples do not surround it, that is an {@link InputException}. */
    public synchronized double[] at(Point point) {
        Map<Integer, Double> weights = stencil.weights(point, tolerance);
        if (weights.isEmpty()) {
            throw new InputException(name + " does not cover the mesh: no samples surround the node at " + point)
                    .help("they lie between " + low + " and "
                            + high
                            + ", and Pleat does not extrapolate; check their units and their origin");
        }
        double[] values = new double[columns.length - dimension];
        weights.forEach((row, weight) -> Arrays.setAll(values, k -> values[k] + weight * columns[dimension + k][row]));
        return values;
    }

    private void requireAlike(int row, int other) {
        for (int k = dimension; k < columns.length; k++) {
            if (columns[k][row] != columns[k][other]) {
                throw new InputException(name + " has two values at " + pointOf(row) + ": "
                                + Numbers.brief(columns[k][row]) + " and " + Numbers.brief(columns[k][other]))
                        .help("keep one, or their mean");
            }
        }
    }
}
