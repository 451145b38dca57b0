package org.pleat.runtime.internal.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.pleat.runtime.kernel.Quadrature;
import org.pleat.runtime.kernel.RegionKernel;
import org.pleat.runtime.kernel.Simplex;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.problem.Problem;

/**
 * The quadrature of a term on facets or points. An interior facet is met once. At a point, where gradients may jump, the
 * cells around it share the weight 1.
 */
final class RegionPoints {
    /**
     * A quadrature point.
     *
     * @param cells the cell that the normal points out of, and the other one if there is one
     * @param positions the point as each of them knows it, which differs across periodic sides
     */
    record Site(int[] cells, List<Point> positions, double weight, double[] normal) {}

    private RegionPoints() {}

    /** @throws IllegalArgumentException if the term has no meaning on some of its region */
    static List<Site> of(Problem problem, RegionKernel kernel) {
        Mesh mesh = problem.mesh();
        Region region = problem.roles().regionOf(kernel.term(), mesh);
        List<Site> sites = new ArrayList<>();
        for (Point point : region.points()) {
            int[] cells = mesh.cellsAt(point);
            Arrays.stream(cells)
                    .forEach(cell -> sites.add(new Site(
                            new int[] {cell}, List.of(point), 1.0 / cells.length, new double[mesh.dimension()])));
        }
        Adjacency adjacency = new Adjacency(mesh, problem.roles().periodic(), field -> kernel.sides() == 2);
        Quadrature rule = new Quadrature(problem.kernels().signature().quadrature(), mesh.dimension());
        region.edges()
                .map(adjacency::shared)
                .distinct()
                .forEach(edge -> addFacet(mesh, adjacency, edge, kernel, rule, sites));
        sites.sort(Comparator.comparingInt(site -> problem.zones().of(site.cells[0])));
        return sites;
    }

    private static void addFacet(
            Mesh mesh, Adjacency adjacency, int edge, RegionKernel kernel, Quadrature rule, List<Site> sites) {
        int cell = mesh.edgeCell(edge);
        int facet = mesh.localFacet(cell, edge);
        int other = adjacency.neighbour(cell, facet);
        if (other < 0 ? kernel.sides() == 2 : !kernel.singleValued()) {
            throw new IllegalArgumentException(
                    kernel.term().describe()
                            + (other < 0
                                    ? " uses jump or average, but the facet of '"
                                            + kernel.term().region() + "' at " + mesh.midpoint(edge)
                                            + " lies on the boundary, and has one side"
                                    : " has two values on the interior facet at " + mesh.midpoint(edge)
                                            + ", one for each way that the normal may point."
                                            + " Put what differs between the sides into average or jump, and multiply each jump by the normal or by another jump"));
        }
        Simplex geometry = Simplex.of(mesh, cell);
        double[] normal = IntStream.range(0, mesh.dimension())
                .mapToDouble(axis -> geometry.normal(facet, axis))
                .toArray();
        for (int point = 0; point < rule.sidePoints(); point++) {
            double[] reference = new double[normal.length];
            for (int axis = 0; axis < reference.length; axis++) {
                reference[axis] = rule.sideCoordinate(facet, point, axis);
            }
            Point at = geometry.position(reference, 0);
            sites.add(new Site(
                    other < 0 ? new int[] {cell} : new int[] {cell, other},
                    List.of(at, at.plus(1, adjacency.shift(edge))),
                    geometry.facetSize(facet) * rule.sideWeight(point),
                    normal));
        }
    }
}
