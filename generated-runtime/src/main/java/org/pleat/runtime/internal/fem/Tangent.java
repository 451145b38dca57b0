package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.pleat.sparse.BlockMatrix;

/**
 * The derivative of the residual, kept as a larger matrix that is cheaper to factorise.
 *
 * <p>An edge's jump terms are (S₊ + S₋)ᵀ (F₊ + F₋), in the modes of its two cells' slopes S and fluxes F. They couple all
 * nodes of both cells, so a cut along the edge would have to take in one of them. At a <em>seam</em> they are written as
 *
 * <pre>2 S₊ᵀF₊ + 2 S₋ᵀF₋ − α (S₊ − S₋)ᵀ μ,   where   α μ − (F₊ − F₋) u = 0,</pre>
 *
 * with the penalty α, and the few unknowns μ are all that a cut needs. They come after the degrees of freedom, and eliminating
 * them gives the tangent exactly. The factor 2 leaves each side, on its own, as stiff as if it were clamped.
 */
public final class Tangent {
    final BlockMatrix matrix;

    /** Which penalty the seams' columns were written for. Assembly leaves them alone while it stays. */
    int penaltyVersion;

    private final int size;

    Tangent(BlockMatrix matrix, int size) {
        this.matrix = matrix;
        this.size = size;
    }

    /** The change of the residual for a change of the unknowns. */
    public double[] times(double[] change) {
        return product(matrix::multiply, change);
    }

    /** The product with the transpose. */
    double[] transposeTimes(double[] weights) {
        return product(matrix::multiplyTransposed, weights);
    }

    private double[] product(BiConsumer<double[], double[]> multiply, double[] vector) {
        double[] extended = extend(vector);
        double[] product = new double[extended.length];
        if (extended.length > size) {
            multiply.accept(extended, product);
            for (int i = size; i < extended.length; i++) {
                extended[i] = -product[i] / matrix.get(i, i);
            }
        }
        multiply.accept(extended, product);
        return Arrays.copyOf(product, size);
    }

    /** A vector of the degrees of freedom, followed by a zero for each of the seams'. */
    double[] extend(double[] vector) {
        return Arrays.copyOf(vector, matrix.pattern().size());
    }
}
