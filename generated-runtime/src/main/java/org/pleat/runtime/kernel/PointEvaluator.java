package org.pleat.runtime.kernel;

import java.util.Arrays;
import org.pleat.runtime.internal.Internal;

/** Generated code that works on the parameters, or on the fields at one point. It belongs to one thread. */
@Internal
public abstract class PointEvaluator {
    /** What can be computed. */
    public enum Quantity {
        /** All parameters, from their values followed by 1 for each that is given and 0 for each that is not. */
        DEFAULTS,
        /** Fills {@link PointEvaluator#constants}, from the parameters followed by their rates, the fields' sizes and their previous values. */
        CONSTANTS,
        /** Each term's density. */
        DENSITIES,
        /** The density's derivative by each jet, in the jet's place. The mixed derivative counts as one variable. */
        STRESSES,
        /** For each term, 1 if all its operations have finite derivatives, and 0 otherwise. */
        SMOOTHNESS,
        /** Each component's rest value, and then the defaults of the data. */
        REST_VALUES,
        /** The jets of the {@linkplain GeneratedKernels.Traits#curved curved} rest values, in their places. */
        CURVED_REST,
        /** For each component, a bound on how much its moment grows with the curvature along the state's normal. */
        BENDING_STIFFNESS,
        /** For each component in turn, that bound's derivatives by the jets of the data, in their places, and then by the parameters. */
        STIFFNESS_DERIVATIVES
    }

    /** What {@link Layout#stateSize()} describes. */
    public final double[] state;

    /** All that the kernels need of the parameters: the largest expressions that depend on nothing else. */
    public final double[] constants;

    protected final double[] parameters;
    protected final double[] out;

    protected PointEvaluator(int state, int constants, int parameters, int out) {
        this.state = new double[state];
        this.constants = new double[constants];
        this.parameters = new double[parameters];
        this.out = new double[out];
    }

    /** Returns an array that is valid until the next call, and may be longer than the result. */
    public final double[] evaluate(Quantity quantity) {
        Arrays.fill(out, 0);
        compute(quantity);
        return out;
    }

    /** Adds the exact jets of the curved rest values to a state that holds the displacement's. */
    public final void addCurvedRest(Layout layout) {
        evaluate(Quantity.CURVED_REST);
        for (int i = 0; i < layout.position(0); i++) {
            state[i] += out[i];
        }
    }

    protected abstract void compute(Quantity quantity);

    protected static double root(Runnable equation, double[] slots, double low, double high) {
        return Roots.find(equation, slots, low, high);
    }
}
