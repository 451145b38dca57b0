package org.pleat.runtime.kernel;

import java.util.List;
import org.pleat.runtime.internal.Internal;

/**
 * One element's basis functions and their derivatives by the position, at fixed points of the cell in hand.
 *
 * <p>A table holds the function of node {@code i} at point {@code p} at {@code p * nodes + i}. Derivatives of the
 * element's own degree are the same at all points, and are kept for point 0 alone.
 */
public final class Basis {
    private final int degree;
    private final int nodes;
    private final double[][] reference = new double[Derivative.ALL.size()][];
    private final double[][] mapped = new double[Derivative.ALL.size()][];

    /** @param points the reference coordinates of each point in turn */
    @Internal
    public Basis(int degree, double[] points) {
        Lagrange element = new Lagrange(degree);
        this.degree = degree;
        this.nodes = element.nodeCount();
        for (Derivative derivative : Derivative.ALL) {
            int length = isConstant(derivative) ? nodes : nodes * points.length / 2;
            reference[derivative.index()] = new double[length];
            mapped[derivative.index()] = derivative == Derivative.VALUE ? reference[0] : new double[length];
        }
        for (int i = 0; i < reference[0].length; i++) {
            double[] jets = element.jets(i % nodes, points[i / nodes * 2], points[i / nodes * 2 + 1]);
            for (int d = 0; d < jets.length && i < reference[d].length; d++) {
                reference[d][i] = jets[d];
            }
        }
    }

    /** The live table of a derivative. */
    public double[] table(Derivative derivative) {
        return mapped[derivative.index()];
    }

    /** A derivative, at a point, of the function whose nodal values start at {@code unknowns[first]}. */
    public double interpolate(Derivative derivative, int point, double[] unknowns, int first) {
        double[] table = table(derivative);
        int at = isConstant(derivative) ? 0 : point * nodes;
        double sum = 0;
        for (int i = 0; i < nodes; i++) {
            sum += table[at + i] * unknowns[first + i];
        }
        return sum;
    }

    /** A derivative's table by the reference coordinates. */
    @Internal
    public double[] referenceTable(Derivative derivative) {
        return reference[derivative.index()].clone();
    }

    void map(Triangle geometry) {
        for (int order = 1; order <= Math.min(degree, Derivative.YY.order()); order++) {
            List<Derivative> derivatives = Derivative.ofOrder(order);
            for (int k = 0; k < derivatives.size(); k++) {
                map(derivatives.get(k), derivatives, geometry);
            }
        }
    }

    private void map(Derivative physical, List<Derivative> sameOrder, Triangle geometry) {
        double[] table = mapped[physical.index()];
        for (int k = 0; k < sameOrder.size(); k++) {
            double factor = geometry.chainRule(physical, sameOrder.get(k));
            double[] source = reference[sameOrder.get(k).index()];
            for (int i = 0; i < table.length; i++) {
                table[i] = (k == 0 ? 0 : table[i]) + factor * source[i];
            }
        }
    }

    private boolean isConstant(Derivative derivative) {
        return derivative.order() >= degree;
    }
}
