package org.pleat.runtime.kernel;

import java.util.ArrayList;
import java.util.List;
import org.pleat.runtime.internal.Internal;

/**
 * One element's basis functions and their derivatives by the position, at fixed points of the cell in hand.
 *
 * <p>A table holds the function of node {@code i} at point {@code p} at {@code p * nodes + i}. Derivatives of the
 * element's own degree are the same at all points, and are kept for point 0 alone.
 */
public final class Basis {
    /** One term of the chain rule: a physical derivative's table gains a multiple of a reference one's. */
    private record Summand(double[] physical, GeometryMap.Polynomial factor, double[] reference, boolean first) {}

    private final int nodes;
    private final Summand[] chainRule;

    /** For each derivative, the distance between two points in its table. */
    private final int[] strides;

    /** The derivatives above the degree. */
    private final boolean[] vanishes = new boolean[Derivative.ALL.size()];

    private final double[][] reference = new double[Derivative.ALL.size()][];
    private final double[][] mapped = new double[Derivative.ALL.size()][];

    /** @param points the reference coordinates of each point in turn */
    @Internal
    public Basis(Lagrange element, double[] points) {
        int dimension = element.dimension();
        nodes = element.nodeCount();
        strides = new int[Derivative.in(dimension).size()];
        for (Derivative derivative : Derivative.in(dimension)) {
            int d = derivative.index();
            vanishes[d] = derivative.order() > element.degree();
            strides[d] = derivative.order() >= element.degree() ? 0 : nodes;
            reference[d] = new double[strides[d] == 0 ? nodes : nodes * points.length / dimension];
            mapped[d] = derivative == Derivative.VALUE ? reference[d] : new double[reference[d].length];
        }
        for (int i = 0; i < reference[0].length; i++) {
            double[] jets = element.jets(i % nodes, points, i / nodes);
            for (int d = 0; d < strides.length && i < reference[d].length; d++) {
                reference[d][i] = jets[d];
            }
        }
        chainRule = chainRule(element);
    }

    /** The live table of a derivative. */
    public double[] table(Derivative derivative) {
        return mapped[derivative.index()];
    }

    /** A derivative of one node's function at a point. */
    @Internal
    public double at(Derivative derivative, int point, int node) {
        return table(derivative)[point * strides[derivative.index()] + node];
    }

    /** A derivative, at a point, of the function whose nodal values start at {@code unknowns[first]}. */
    public double interpolate(Derivative derivative, int point, double[] unknowns, int first) {
        return interpolate(derivative.index(), point, unknowns, first);
    }

    /** A derivative's table by the reference coordinates. */
    @Internal
    public double[] referenceTable(Derivative derivative) {
        return reference[derivative.index()].clone();
    }

    /** Writes all the function's jets at a point, from {@code state[at]} on. */
    void interpolate(int point, double[] unknowns, int first, double[] state, int at) {
        for (int d = 0; d < strides.length; d++) {
            state[at + d] = vanishes[d] ? 0 : interpolate(d, point, unknowns, first);
        }
    }

    void map(Simplex geometry) {
        for (Summand term : chainRule) {
            double factor = term.factor.at(geometry.inverse);
            double[] table = term.physical;
            for (int i = 0; i < table.length; i++) {
                table[i] = (term.first ? 0 : table[i]) + factor * term.reference[i];
            }
        }
    }

    private double interpolate(int derivative, int point, double[] unknowns, int first) {
        double[] table = mapped[derivative];
        int at = point * strides[derivative];
        double sum = 0;
        for (int i = 0; i < nodes; i++) {
            sum += table[at + i] * unknowns[first + i];
        }
        return sum;
    }

    private Summand[] chainRule(Lagrange element) {
        GeometryMap map = GeometryMap.of(element.dimension());
        List<Summand> terms = new ArrayList<>();
        for (int order = 1; order <= Math.min(element.degree(), Derivative.YY.order()); order++) {
            List<Derivative> derivatives = Derivative.ofOrder(order, element.dimension());
            for (Derivative physical : derivatives) {
                for (Derivative by : derivatives) {
                    terms.add(new Summand(
                            table(physical),
                            map.chainRule(physical, by),
                            reference[by.index()],
                            by == derivatives.get(0)));
                }
            }
        }
        return terms.toArray(new Summand[0]);
    }
}
