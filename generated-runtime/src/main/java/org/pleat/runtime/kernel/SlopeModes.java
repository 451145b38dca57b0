package org.pleat.runtime.kernel;

import java.util.List;
import java.util.stream.IntStream;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.mesh.ReferenceCell;

/** The {@linkplain Quadrature#mode modes}, along each facet, of the normal derivatives of one element's basis. Immutable. */
@Internal
public final class SlopeModes {
    private static final List<SlopeModes> BY_DEGREE =
            IntStream.rangeClosed(1, Side.MODES).mapToObj(SlopeModes::new).toList();

    /** By facet and reference axis, the modes of that reference derivative at {@code node * degree + mode}. */
    private final double[][][] reference;

    private SlopeModes(int degree) {
        ReferenceCell cell = ReferenceCell.TRIANGLE;
        Lagrange element = new Lagrange(degree);
        Quadrature exact = new Quadrature(2 * degree);
        reference = new double[cell.facets()][cell.dimension()][element.nodeCount() * degree];
        for (int facet = 0; facet < cell.facets(); facet++) {
            for (int point = 0; point < exact.sidePoints(); point++) {
                for (int i = 0; i < element.nodeCount() * degree; i++) {
                    double[] jets = element.jets(
                            i / degree, exact.sideCoordinate(facet, point, 0), exact.sideCoordinate(facet, point, 1));
                    for (Derivative slope : Derivative.ofOrder(1, cell.dimension())) {
                        reference[facet][slope.axes()[0]][i] +=
                                exact.modeWeight(i % degree, point) * jets[slope.index()];
                    }
                }
            }
        }
    }

    /** The modes of the outward derivatives on a cell's facet, at {@code node * degree + mode}. */
    public static double[] of(int degree, Triangle cell, int facet) {
        double[][] byAxis = BY_DEGREE.get(degree - 1).reference[facet];
        double[] modes = new double[byAxis[0].length];
        double normalX = cell.normal(facet, 0);
        double normalY = cell.normal(facet, 1);
        for (int axis = 0; axis < byAxis.length; axis++) {
            double along = cell.referenceSlope(axis, normalX, normalY);
            for (int i = 0; i < modes.length; i++) {
                modes[i] += along * byAxis[axis][i];
            }
        }
        return modes;
    }
}
