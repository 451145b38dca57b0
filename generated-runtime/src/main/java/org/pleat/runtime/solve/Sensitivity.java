package org.pleat.runtime.solve;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.fem.Assembler;
import org.pleat.runtime.internal.fem.Constants;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.Refinement;
import org.pleat.runtime.internal.fem.SingularTangent;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;

/**
 * How a solution changes with a parameter. Immutable.
 *
 * <p>The rates of the fields and the reactions come from generated kernels and one solve. Boundary data, loads and measures
 * are any functions that a program likes, so their rates are central differences of fourth order, which need no solve.
 */
public final class Sensitivity {
    private static final double RELATIVE_STEP = 1e-4;
    private static final double STEP_AT_ZERO = 1e-5;

    /** Numbers as a function of the parameter's offset from its value. */
    private interface Curve<E extends Exception> {
        double[] apply(double offset) throws E;
    }

    private final Solution solution;
    private final DoubleFunction<Parameters> parameters;
    private final double value;
    private final Equations.State state;
    private final Equations.State rate;

    Sensitivity(Corrector corrector, Solution solution, DoubleFunction<Parameters> parameters, double value)
            throws Fault, SingularTangent {
        this.solution = solution;
        this.parameters = parameters;
        this.value = value;
        Equations equations = corrector.equations;
        Assembler assembler = equations.assembler();
        state = corrector.returnTo(solution);
        if (solution.signature().history() || assembler.limits().lookBack()) {
            throw new IllegalArgumentException(
                    "there are no derivatives by parameters where 'previous' is used, since they depend on all earlier steps");
        }
        // Only the data move here; the kernels keep their parameters.
        double[] residualRate = differentiate(offset -> {
            assembler.setParameters(solution.parameters(), parameters.apply(value + offset));
            return DoubleStream.concat(
                            Arrays.stream(equations.evaluate(state.values()).residual()),
                            Arrays.stream(equations.targets()))
                    .toArray();
        });
        double[] dirichletRate = Arrays.copyOfRange(residualRate, state.values().length, residualRate.length);
        residualRate = Arrays.copyOf(residualRate, state.values().length);
        equations.setParameters(solution.parameters());
        assembler.addRate(state.values(), kernelRates(), residualRate);
        rate = new Refinement(equations, state.values()).rate(residualRate, dirichletRate);
    }

    /** The derivative of a measure that is smooth, such as {@code s -> s.reaction(component, region)}. */
    public double of(ToDoubleFunction<Solution> measure) {
        return ofAll(solution -> new double[] {measure.applyAsDouble(solution)})[0];
    }

    /** The derivatives of several measures. */
    public double[] ofAll(Function<Solution, double[]> measures) {
        try {
            return differentiate(offset -> measures.apply(solution.moved(
                    new Equations.State(
                            Vectors.combine(1, state.values(), offset, rate.values()),
                            Vectors.combine(1, state.residual(), offset, rate.residual())),
                    parameters.apply(value + offset))));
        } catch (Fault e) {
            throw new ConvergenceException("the solution has no derivative: " + e.getMessage(), null);
        }
    }

    /** For each zone, the rates of the numbers that its kernels read. */
    private double[][] kernelRates() {
        Problem problem = solution.coefficients().problem();
        double[][] rates = Constants.numbers(problem, parameters.apply(value));
        Arrays.setAll(
                rates,
                zone -> differentiate(offset -> Constants.numbers(problem, parameters.apply(value + offset))[zone]));
        for (Parameter parameter : problem.kernels().signature().parameters()) {
            if (!problem.kernels().differentiable().contains(parameter)
                    && Arrays.stream(rates).anyMatch(zone -> zone[parameter.index()] != 0)) {
                throw new IllegalArgumentException(
                        "the kernels were generated without derivatives by '" + parameter + "'");
            }
        }
        return rates;
    }

    /** Takes differences first, so that what does not change has a rate of exactly zero. */
    private <E extends Exception> double[] differentiate(Curve<E> function) throws E {
        double step = value == 0 ? STEP_AT_ZERO : RELATIVE_STEP * Math.abs(value);
        double[] near = Vectors.combine(1, function.apply(step), -1, function.apply(-step));
        double[] far = Vectors.combine(1, function.apply(2 * step), -1, function.apply(-2 * step));
        return Vectors.combine(8 / (12 * step), near, -1 / (12 * step), far);
    }
}
