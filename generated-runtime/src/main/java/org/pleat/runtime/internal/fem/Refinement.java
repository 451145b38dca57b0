package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.fem.Equations.State;

/** Solves with the tangent at a state by iterative refinement. The factors at hand serve if they are close enough. */
public record Refinement(Equations equations, double[] values) {
    private static final double REFINED = 1e-11;
    private static final double ADJOINT_REFINED = 1e-8;

    /** The largest relative error that rounding may leave with the state's own factors. */
    private static final double COARSEST = 1e-3;

    /** The rates of the values and of the reactions, given those of the residual at fixed values and of the held values. */
    public State rate(double[] residualRate, double[] dirichletRate) throws Fault, SingularTangent {
        return solve(REFINED, enough -> refine(residualRate, dirichletRate, enough));
    }

    /**
     * The adjoint state z of a functional J: Kᵀz + ∂J/∂u = 0 in the free rows, and z = ∂J/∂r in the others. The result's
     * residual is Kᵀz + ∂J/∂u, the derivative by the held values.
     */
    public State adjoint(double[] byValues, double[] byReactions) throws Fault, SingularTangent {
        return solve(ADJOINT_REFINED, enough -> refineAdjoint(byValues, byReactions, enough));
    }

    private State solve(double tolerance, DoubleFunction<Optional<State>> refinement) throws Fault, SingularTangent {
        equations.assemble(values);
        Optional<State> refined = equations.hasFactors() ? refinement.apply(tolerance) : Optional.empty();
        if (refined.isPresent()) {
            return refined.get();
        }
        equations.factorise(values);
        equations.requireRegular();
        return refinement
                .apply(COARSEST)
                .orElseThrow(() -> new SingularTangent("the tangent is singular to working precision"));
    }

    /** Refines for as long as the corrections shrink, and succeeds if they get below a relative size. */
    private Optional<State> refine(double[] residualRate, double[] dirichletRate, double enough) {
        double[] rate = new double[residualRate.length];
        double[] reactions = residualRate;
        double size = Double.POSITIVE_INFINITY;
        for (double previous = size; size > REFINED && size <= previous / 4; ) {
            double[] defect = reactions.clone();
            for (int i : equations.dirichletRows()) {
                defect[i] = rate[i] - dirichletRate[i];
            }
            double[] step = equations.remove(defect);
            Vectors.add(1, step, rate);
            reactions = Vectors.combine(1, residualRate, 1, equations.tangent.timesUnconstrained(rate));
            previous = size;
            size = relativeSize(step, rate);
        }
        return size <= enough ? Optional.of(new State(rate, reactions)) : Optional.empty();
    }

    /** The error that a correction leaves is its relative size times the contraction. */
    private Optional<State> refineAdjoint(double[] byValues, double[] byReactions, double enough) {
        double[] adjoint = byReactions.clone();
        double[] defect = Arrays.stream(adjoint).allMatch(entry -> entry == 0)
                ? byValues
                : Vectors.combine(1, byValues, 1, equations.tangent.transposeTimesUnconstrained(adjoint));
        double size = 1;
        double contraction = 0;
        double error = 1;
        for (int steps = 0; error > ADJOINT_REFINED && (steps < 2 || contraction <= 0.25); steps++) {
            double[] step = equations.removeTransposed(defect);
            Vectors.add(1, step, adjoint);
            defect = Vectors.combine(1, byValues, 1, equations.tangent.transposeTimesUnconstrained(adjoint));
            double relative = relativeSize(step, adjoint);
            contraction = steps == 0 ? 1 : relative / size;
            size = relative;
            error = size * Math.min(1, contraction);
        }
        return error <= enough ? Optional.of(new State(adjoint, defect)) : Optional.empty();
    }

    private double relativeSize(double[] step, double[] sum) {
        double square = Vectors.inner(equations.weights(), step, step);
        return square == 0 ? 0 : Math.sqrt(square / Vectors.inner(equations.weights(), sum, sum));
    }
}
