package org.pleat.generator.verify;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pleat.generator.form.Integral;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Quadrature;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.mesh.Region;

/**
 * A quadrature point of an integral, worked out apart from the runtime's own.
 *
 * @param cells the one that the normal points out of, and then any other
 */
record WrittenPoint(List<Integer> cells, Point at, double weight, double[] normal) {
    static List<WrittenPoint> of(Integral integral, Mesh mesh, Layout layout, Map<String, Region> regions) {
        List<WrittenPoint> points = new ArrayList<>();
        Cell cell = new Cell(layout);
        Quadrature rule = layout.quadrature();
        if (!integral.measure().isOnRegion()) {
            for (int index = 0; index < mesh.cellCount(); index++) {
                cell.moveTo(mesh, index);
                for (int q = 0; q < rule.cellPoints(); q++) {
                    points.add(new WrittenPoint(List.of(index), cell.position(q), cell.weights()[q], new double[0]));
                }
            }
            return points;
        }
        Region region =
                requireNonNull(regions.get(integral.terms().get(0).support().region()));
        for (Point at : region.points()) {
            int[] around = mesh.cellsAt(at);
            Arrays.stream(around)
                    .forEach(index ->
                            points.add(new WrittenPoint(List.of(index), at, 1.0 / around.length, new double[0])));
        }
        region.edges().forEach(edge -> {
            // The runtime starts from the edge's other cell.
            List<Integer> cells = Arrays.stream(mesh.cellsAt(mesh.midpoint(edge)))
                    .boxed()
                    .sorted(Comparator.reverseOrder())
                    .toList();
            int facet = mesh.localFacet(cells.get(0), edge);
            cell.moveTo(mesh, cells.get(0));
            double[] normal = IntStream.range(0, mesh.dimension())
                    .mapToDouble(axis -> cell.geometry().normal(facet, axis))
                    .toArray();
            for (int q = 0; q < rule.sidePoints(); q++) {
                int sample = layout.firstPointOf(facet) + q;
                points.add(new WrittenPoint(
                        cells, cell.position(sample), cell.geometry().facetSize(facet) * rule.sideWeight(q), normal));
            }
        });
        return points;
    }
}
