package org.pleat.runtime.solve;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.fem.Coefficients;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Equations.State;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.SingularTangent;

/** The equations as a function of a <em>point</em>: the values, followed by a load. */
final class Corrector {
    /** Gives the equations the parameters of a load. */
    @FunctionalInterface
    interface Loading {
        void apply(double load) throws Fault;
    }

    /**
     * The plane across the path on which the load is one more unknown, as in Keller's pseudo-arc-length method.
     *
     * @param normal a linear function that is constant on it
     * @param loadScale a change of the load that is large on this path
     */
    record Plane(ToDoubleFunction<double[]> normal, double loadScale) {}

    /** The derivative by the load only steers, so a difference over this share of its scale will do. */
    private static final double NUDGE = 1e-6;

    final Equations equations;
    final FieldNorms norms;
    final SolverOptions options;

    private final Loading loading;
    private double applied = Double.NaN;

    Corrector(Equations equations, FieldNorms norms, SolverOptions options, Loading loading) {
        this.equations = equations;
        this.norms = norms;
        this.options = options;
        this.loading = loading;
    }

    static double[] point(double[] values, double load) {
        double[] point = Arrays.copyOf(values, values.length + 1);
        point[values.length] = load;
        return point;
    }

    static double[] values(double[] point) {
        return Arrays.copyOf(point, point.length - 1);
    }

    static double load(double[] point) {
        return point[point.length - 1];
    }

    /** The same equations under another loading. This one's load has to be applied again afterwards. */
    Corrector with(Loading other) {
        forgetLoad();
        return new Corrector(equations, norms, options, other);
    }

    /** Says that something else may have changed the equations' parameters. */
    void forgetLoad() {
        applied = Double.NaN;
    }

    void apply(double load) throws Fault {
        if (load != applied) {
            forgetLoad();
            loading.apply(load);
            applied = load;
        }
    }

    State evaluate(double[] point) throws Fault {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the solve was interrupted");
        }
        apply(load(point));
        return equations.evaluate(values(point));
    }

    /** Takes the last accepted step, or none for the rest state. */
    void follow(Coefficients.@Nullable History history) {
        equations.assembler().setHistory(history);
        forgetLoad();
    }

    /** Gives the equations a solution's history, parameters and active bounds, and returns its state. */
    State returnTo(Solution solution) throws Fault {
        follow(solution.coefficients().history());
        equations.setParameters(solution.parameters());
        activateBounds(solution.result().state());
        return solution.result().state();
    }

    void activateBounds(State state) {
        if (equations.hasBounds()) {
            equations.activateBounds(state, norms.largest(state.values()));
        }
    }

    boolean meetsBounds(State state) {
        return !equations.hasBounds() || equations.meetsBounds(state, norms.largest(state.values()));
    }

    /** Tells whether the active set changed. */
    boolean exchangeBounds(State state) {
        return equations.hasBounds() && equations.exchangeBounds(state, norms.largest(state.values()));
    }

    Convergence test(double[] start) {
        return new Convergence(equations, norms, options.tolerance(), start);
    }

    /** Newton's method, on a plane or else at the guess's load. */
    Newton newton(double[] guess, double[] start, @Nullable Plane plane) throws Fault {
        return new Newton(this, plane, test(start), guess);
    }

    /** (du/dλ, 1) at a state, by the factors at hand. */
    double[] tangent(State state, double load, double loadScale) throws Fault {
        apply(load);
        double[] here = equations.defect(state);
        double nudged = load + Math.max(NUDGE * loadScale, 1e3 * Math.ulp(load));
        double[] there = equations.defect(evaluate(point(state.values(), nudged)));
        apply(load);
        return point(equations.remove(Vectors.scaled(1 / (nudged - load), Vectors.combine(1, there, -1, here))), 1);
    }

    /** Leaves the factors of that point at hand. Nothing if the count cannot be had. */
    OptionalInt unstableModes(double[] point) throws Fault, SingularTangent {
        apply(load(point));
        return equations.unstableModes(values(point));
    }
}
