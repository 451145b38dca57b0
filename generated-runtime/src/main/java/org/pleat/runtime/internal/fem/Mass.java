package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import org.pleat.sparse.BlockMatrix;

/** A mass matrix. It is symmetric, and has no entries for the seams or for fields without inertia. */
public final class Mass {
    final BlockMatrix matrix;

    Mass(BlockMatrix matrix) {
        this.matrix = matrix;
    }

    public double[] times(double[] vector) {
        double[] product = new double[matrix.pattern().size()];
        matrix.multiply(Arrays.copyOf(vector, product.length), product);
        return Arrays.copyOf(product, vector.length);
    }

    public double diagonal(int dof) {
        return matrix.get(dof, dof);
    }
}
