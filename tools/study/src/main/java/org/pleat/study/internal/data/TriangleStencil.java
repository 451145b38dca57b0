package org.pleat.study.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.pleat.runtime.mesh.Point;
import org.pleat.spec.text.InputException;
import org.tinfour.common.IIncrementalTinNavigator;
import org.tinfour.common.SimpleTriangle;
import org.tinfour.common.Vertex;
import org.tinfour.common.VertexMergerGroup;
import org.tinfour.standard.IncrementalTin;
import org.tinfour.utils.HilbertSort;

/** Linear interpolation on the Delaunay triangulation of scattered samples, which Tinfour builds. */
final class TriangleStencil implements SampledField.Stencil {
    /** Tinfour merges points closer than 1e-5 of its nominal spacing. This makes that 1e-11 of the extent. */
    private static final double NOMINAL_SPACING = 1e-6;

    /** A vertex that knows its row, since sorting overwrites the index. */
    private static final class Row extends Vertex {
        final int number;

        Row(double x, double y, int number) {
            super(x, y, 0);
            this.number = number;
        }
    }

    private final double centreX;
    private final double centreY;
    private final double scale;
    private final IIncrementalTinNavigator navigator;

    /** @param coincide is told the rows of samples that lie at one point */
    TriangleStencil(String name, double[] xs, double[] ys, BiConsumer<Integer, Integer> coincide) {
        centreX = Arrays.stream(xs).average().orElse(0);
        centreY = Arrays.stream(ys).average().orElse(0);
        scale = 1
                / IntStream.range(0, xs.length)
                        .mapToDouble(row -> Math.abs(xs[row] - centreX) + Math.abs(ys[row] - centreY))
                        .reduce(Double.MIN_NORMAL, Math::max);
        List<Vertex> vertices = new ArrayList<>();
        for (int row = 0; row < xs.length; row++) {
            vertices.add(new Row(scale * (xs[row] - centreX), scale * (ys[row] - centreY), row));
        }
        new HilbertSort().sort(vertices);
        IncrementalTin tin = new IncrementalTin(NOMINAL_SPACING);
        if (vertices.size() < 3 || !tin.add(vertices, null)) {
            throw new InputException(name + " needs three samples that do not lie on one line");
        }
        for (Vertex vertex : tin.getVertices()) {
            if (vertex instanceof VertexMergerGroup group) {
                Arrays.stream(group.getVertices()).forEach(member -> coincide.accept(rowOf(group), rowOf(member)));
            }
        }
        navigator = tin.getNavigator();
    }

    /** The triangle is sought a little nearer the centre, since rounded samples along a straight side make slivers there. */
    @Override
    public Map<Integer, Double> weights(Point point, double tolerance) {
        double u = scale * (point.x() - centreX);
        double v = scale * (point.y() - centreY);
        double inwards = 1 - scale * tolerance;
        SimpleTriangle triangle = navigator.getContainingTriangle(inwards * u, inwards * v);
        // Outside the hull there is none, or one with a corner at infinity.
        if (triangle == null
                || triangle.getVertexA() == null
                || triangle.getVertexB() == null
                || triangle.getVertexC() == null) {
            return Map.of();
        }
        Vertex[] corners = {triangle.getVertexA(), triangle.getVertexB(), triangle.getVertexC()};
        double[] areas = new double[3];
        for (int k = 0; k < 3; k++) {
            Vertex a = corners[(k + 1) % 3];
            Vertex b = corners[(k + 2) % 3];
            areas[k] = (a.x - u) * (b.y - v) - (b.x - u) * (a.y - v);
        }
        Map<Integer, Double> weights = new LinkedHashMap<>();
        for (int k = 0; k < 3; k++) {
            weights.put(rowOf(corners[k]), areas[k] / (areas[0] + areas[1] + areas[2]));
        }
        return weights;
    }

    private static int rowOf(Vertex vertex) {
        return ((Row) (vertex instanceof VertexMergerGroup group ? group.getVertices()[0] : vertex)).number;
    }
}
