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

    private final int[][] nodesOn = new int[3][];
    private final int[][] nodesOff = new int[3][];

    SlopeModes(int degree) {
        Lagrange element = new Lagrange(degree);
        Quadrature exact = new Quadrature(2 * degree);
        this.degree = degree;
        this.nodes = element.nodeCount();
        for (int side = 0; side < 3; side++) {
            nodesOn[side] = element.nodesOn(side);
            nodesOff[side] = element.nodesOff(side);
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
        for (int i = 0; i < slopes.length; i++) {
            slopes[i] = slope(own, i, normals);
            jumps[i] = slopes[i];
        }
        if (facing < 0) {
            Arrays.fill(jumps, slopes.length, jumps.length, 0);
            return;
        }
        int[] shared = nodesOn[own % 3];
        int[] sharedBeyond = nodesOn[facing % 3];
        int[] beyond = nodesOff[facing % 3];
        for (int mode = 0; mode < degree; mode++) {
            for (int i = 0; i < shared.length; i++) {
                jumps[shared[i] * degree + mode] += slope(facing, sharedBeyond[i] * degree + mode, normals);
            }
            for (int i = 0; i < beyond.length; i++) {
                jumps[(nodes + i) * degree + mode] = slope(facing, beyond[i] * degree + mode, normals);
            }
        }
    }

    private double slope(int side, int entry, double[] normals) {
        double[][] table = reference[side % 3];
        return normals[2 * side] * table[0][entry] + normals[2 * side + 1] * table[1][entry];
    }
}
