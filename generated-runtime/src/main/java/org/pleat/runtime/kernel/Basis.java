package org.pleat.runtime.kernel;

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

    Basis(int degree, double[] points) {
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

    /** Takes the derivatives of the two reference coordinates by x and y. */
    void map(double xiX, double xiY, double etaX, double etaY) {
        double[] xi = reference[1];
        double[] eta = reference[2];
        double[] x = mapped[1];
        double[] y = mapped[2];
        for (int i = 0; i < x.length; i++) {
            x[i] = xiX * xi[i] + etaX * eta[i];
            y[i] = xiY * xi[i] + etaY * eta[i];
        }
        if (degree > 1) {
            mapSecond(mapped[3], xiX * xiX, 2 * xiX * etaX, etaX * etaX);
            mapSecond(mapped[4], xiX * xiY, xiX * etaY + xiY * etaX, etaX * etaY);
            mapSecond(mapped[5], xiY * xiY, 2 * xiY * etaY, etaY * etaY);
        }
    }

    private void mapSecond(double[] table, double xiXi, double xiEta, double etaEta) {
        for (int i = 0; i < table.length; i++) {
            table[i] = xiXi * reference[3][i] + xiEta * reference[4][i] + etaEta * reference[5][i];
        }
    }

    private boolean isConstant(Derivative derivative) {
        return derivative.order() >= degree;
    }
}
