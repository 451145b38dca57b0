package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.BitSet;
import org.pleat.sparse.BlockMatrix;

/**
 * What a tangent's diagonal tells.
 *
 * <p>A component is a <em>multiplier</em>, such as a pressure, if the density is at most quadratic in it, none of its
 * diagonal entries is positive, and it couples with degrees of freedom whose entries are. An equilibrium is then a maximum
 * in it, and stability concerns the problem that is left when it is eliminated.
 *
 * @param weights each degree of freedom's stiffness: |K_ii| or, if K_ii is not positive, that plus (Σ_j |K_ji| / √K_jj)²
 *     over the positive K_jj, which estimates the Schur complement. Where that is zero, the others' weights take the place of K_jj.
 * @param multipliers the free degrees of freedom of the multipliers
 * @param isPositive whether all entries of free degrees of freedom are
 */
record Diagonal(double[] weights, BitSet multipliers, boolean isPositive) {
    /** Relaxing a constraint by this share makes the matrix quasi-definite, so that any diagonal pivots exist. */
    private static final double RELAXATION = 1e-5;

    static Diagonal of(Assembler assembler, BlockMatrix matrix, double[] entries, BitSet dirichlet) {
        DofMap dofs = assembler.cells().dofs();
        double[] weights = entries.clone();
        BitSet multipliers = new BitSet();
        if (Arrays.stream(entries).allMatch(entry -> entry > 0)) {
            return new Diagonal(weights, multipliers, true);
        }
        double[] roots = reciprocalRoots(entries, matrix);
        BitSet convex = new BitSet();
        BitSet coupled = new BitSet();
        boolean positive = true;
        for (int i = 0; i < entries.length; i++) {
            int slot = dofs.slotOf(i).index();
            if (entries[i] > 0) {
                convex.set(slot);
            } else {
                double coupling = matrix.columnMagnitude(i, roots);
                weights[i] = Math.abs(entries[i]) + coupling * coupling;
                coupled.set(slot, coupled.get(slot) || coupling > 0);
                positive &= dirichlet.get(i);
            }
        }
        weighByNeighbours(weights, matrix);
        double largest = Arrays.stream(weights).max().orElse(0);
        for (int i = 0; i < entries.length; i++) {
            int slot = dofs.slotOf(i).index();
            multipliers.set(
                    i, !dirichlet.get(i) && coupled.get(slot) && !convex.get(slot) && assembler.isQuadraticIn(slot));
            weights[i] = weights[i] > 0 ? weights[i] : largest > 0 ? largest : 1;
        }
        return new Diagonal(weights, multipliers, positive);
    }

    /** For what couples with multipliers alone, such as the multiplier that fixes a pressure's mean. */
    private static void weighByNeighbours(double[] weights, BlockMatrix matrix) {
        double[] roots = reciprocalRoots(weights, matrix);
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] == 0) {
                double coupling = matrix.columnMagnitude(i, roots);
                weights[i] = coupling * coupling;
            }
        }
    }

    /** Zero where a stiffness is not positive, and on the seams. */
    private static double[] reciprocalRoots(double[] stiffnesses, BlockMatrix matrix) {
        double[] roots = new double[matrix.pattern().size()];
        for (int i = 0; i < stiffnesses.length; i++) {
            roots[i] = stiffnesses[i] > 0 ? 1 / Math.sqrt(stiffnesses[i]) : 0;
        }
        return roots;
    }

    /** A shift of the diagonal, with the constraints relaxed in place of the multipliers' share of it. */
    double[] relaxed(double[] shift) {
        double[] all = shift.clone();
        multipliers.stream().forEach(i -> all[i] = -RELAXATION * weights[i]);
        return all;
    }
}
