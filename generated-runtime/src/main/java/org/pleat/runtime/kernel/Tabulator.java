package org.pleat.runtime.kernel;

import java.util.Arrays;
import org.pleat.runtime.internal.Internal;

/**
 * Generated code that computes element tensors, as UFC's {@code tabulate_tensor} does. It belongs to one thread.
 *
 * <p>A kernel reads {@link #dofs}, {@link #data} and {@link #constants}, and adds to {@link #out}. The generated C has the
 * same kernels and arrays, with a lane for each cell.
 */
@Internal
public abstract class Tabulator {
    /** What a kernel computes. The C header lists them in the same order. */
    public enum Quantity {
        /** The integral of each term of the density, and then the discrete energy of the jump terms. */
        ENERGY,
        /** An entry for each row of the patch. */
        RESIDUAL,
        /** The residual's derivative by each of the cell's own degrees of freedom in turn. */
        TANGENT,
        /** The residual's rate as the parameters change, at a fixed penalty. */
        RATE,
        /** For each row of the residual, the size of the terms that cancel in it. */
        MAGNITUDES,
        /** For each requirement, the number of points at which it fails. */
        REQUIREMENTS,
        /** The kinetic energy's second derivative by the rates, in the tangent's shape. */
        MASS,
        /** The residual's derivative by each nodal value of the known fields in turn. It is zero for those that were not asked for. */
        DATA_TANGENT,
        /** The residual's derivative by the penalty of each facet in turn, if the kernels have any derivatives by parameters or data. */
        PENALTY_TANGENT;

        /** The number of entries of {@link Tabulator#out}, where the element matrix has so many rows and columns. */
        public int size(Signature signature, Layout layout, int rows, int columns) {
            return switch (this) {
                case ENERGY -> signature.terms().size() + 1;
                case RESIDUAL, RATE, MAGNITUDES -> rows;
                case TANGENT, MASS -> rows * columns;
                case DATA_TANGENT -> rows * layout.knownValues() * (columns / layout.unknowns());
                case PENALTY_TANGENT -> rows * layout.cell().facets();
                case REQUIREMENTS -> signature.requirements().size();
            };
        }
    }

    /** The values of the rows' degrees of freedom, less any curved rest value, and then those of the known fields. */
    public final double[] dofs;

    /** What {@link CellData} or {@link PointData} describes. */
    public final double[] data;

    /** A copy of {@link PointEvaluator#constants}. */
    public final double[] constants;

    public final double[] out;

    protected Tabulator(int dofs, int data, int constants, int out) {
        this.dofs = new double[dofs];
        this.data = new double[data];
        this.constants = new double[constants];
        this.out = new double[out];
    }

    /** Adds the integrals over the cell or, in a {@link RegionKernel}, the share of one point. */
    public abstract void cell(Quantity quantity);

    /** Adds the integrals over one of the cell's facets. */
    public abstract void facet(Quantity quantity, int facet);

    /** Takes the constants of other parameters. */
    public final void use(double[] values) {
        System.arraycopy(values, 0, constants, 0, constants.length);
    }

    protected static double root(Runnable equation, double[] slots, double low, double high) {
        return Roots.find(equation, slots, low, high);
    }

    /** Sets {@link #out} to zero. */
    final void clear() {
        Arrays.fill(out, 0);
    }
}
