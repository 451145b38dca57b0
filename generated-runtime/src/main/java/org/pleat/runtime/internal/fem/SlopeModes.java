package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Lagrange;
import org.pleat.runtime.kernel.Quadrature;
import org.pleat.runtime.kernel.Side;

/** The modes, along each side, of the normal derivatives of one element's basis functions, and of their jumps. */
final class SlopeModes {
    private final int degree;
    private final int nodes;

    /** By side and reference axis, the modes of that reference derivative at {@code node * degree + mode}. */
    private final double[][][] reference = new double[3][2][];

    /** The same for the neighbour's functions, in the order of the jumps, at {@code 3 * side + facing side}. */
    private final double[][][] neighbours = new double[9][][];

    SlopeModes(int degree) {
        Lagrange element = new Lagrange(degree);
        Quadrature exact = new Quadrature(2 * degree);
        this.degree = degree;
        this.nodes = element.nodeCount();
        for (int side = 0; side < 3; side++) {
            reference[side] = new double[2][nodes * degree];
            for (int point = 0; point < exact.sidePoints(); point++) {
                for (int i = 0; i < nodes * degree; i++) {
                    double[] jets = element.jets(
                            i / degree, exact.sideCoordinate(side, point, 0), exact.sideCoordinate(side, point, 1));
                    reference[side][0][i] += exact.modeWeight(i % degree, point) * jets[Derivative.X.index()];
                    reference[side][1][i] += exact.modeWeight(i % degree, point) * jets[Derivative.Y.index()];
                }
            }
        }
        Arrays.setAll(neighbours, pair -> matchNodes(element, pair / 3, pair % 3));
    }

    /**
     * Fills in the slopes and jumps of a side.
     *
     * @param own the side, as {@code 3 * cell + side}
     * @param facing the neighbour's side likewise, or -1
     * @param normals for every such side, its outward normal in reference coordinates
     */
    void fill(Side target, int own, int facing, double[] normals) {
        double[] slopes = target.slopes(degree);
        double[] jumps = target.jumps(degree);
        double[] xi = reference[own % 3][0];
        double[] eta = reference[own % 3][1];
        for (int i = 0; i < slopes.length; i++) {
            slopes[i] = normals[2 * own] * xi[i] + normals[2 * own + 1] * eta[i];
        }
        if (facing < 0) {
            System.arraycopy(slopes, 0, jumps, 0, slopes.length);
            Arrays.fill(jumps, slopes.length, jumps.length, 0);
            return;
        }
        double[][] beyond = neighbours[3 * (own % 3) + facing % 3];
        double[] farXi = beyond[0];
        double[] farEta = beyond[1];
        double alongXi = normals[2 * facing];
        double alongEta = normals[2 * facing + 1];
        for (int i = 0; i < jumps.length; i++) {
            jumps[i] = (i < slopes.length ? slopes[i] : 0) + alongXi * farXi[i] + alongEta * farEta[i];
        }
    }

    /** Replaces a side's jumps by what its flux is tested with at a seam. */
    void sew(Side target, double sign) {
        double[] slopes = target.slopes(degree);
        double[] jumps = target.jumps(degree);
        for (int i = 0; i < slopes.length; i++) {
            jumps[i] = 2 * slopes[i];
        }
        Arrays.fill(jumps, slopes.length, jumps.length, 0);
        for (int mode = 0; mode < degree; mode++) {
            jumps[(nodes + mode) * degree + mode] = -sign;
        }
    }

    private double[][] matchNodes(Lagrange element, int own, int facing) {
        int[] rowOf = new int[nodes];
        int[] shared = element.nodesOn(own);
        int[] beyond = element.nodesOff(facing);
        for (int i = 0; i < shared.length; i++) {
            rowOf[element.nodesOn(facing)[i]] = shared[i];
        }
        for (int i = 0; i < beyond.length; i++) {
            rowOf[beyond[i]] = nodes + i;
        }
        double[][] modes = new double[2][(nodes + beyond.length) * degree];
        for (int axis = 0; axis < 2; axis++) {
            for (int node = 0; node < nodes; node++) {
                System.arraycopy(reference[facing][axis], node * degree, modes[axis], rowOf[node] * degree, degree);
            }
        }
        return modes;
    }
}
