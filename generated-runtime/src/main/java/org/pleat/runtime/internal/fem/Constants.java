package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.pleat.runtime.kernel.GeneratedKernels;
import org.pleat.runtime.kernel.PointEvaluator;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;

/** What the kernels need of the parameters, in each zone. Its evaluators belong to one thread. */
public final class Constants {
    private final Problem problem;

    /** For each zone: the parameters, their rates, the fields' sizes, and the previous parameters. */
    private final double[][] arguments;

    private final PointEvaluator[] evaluators;

    Constants(Problem problem, Parameters now, Parameters before) {
        this(problem, arguments(problem, now, before));
    }

    private Constants(Problem problem, double[][] arguments) {
        this.problem = problem;
        this.arguments = arguments;
        GeneratedKernels kernels = problem.kernels().generated();
        evaluators = new PointEvaluator[arguments.length];
        Arrays.setAll(evaluators, zone -> kernels.evaluator(arguments[zone]));
    }

    /** For each zone, the values of the model's parameters. */
    public static double[][] numbers(Problem problem, Parameters parameters) {
        return problem.zones().parameters(parameters).stream()
                .map(Parameters::toArray)
                .toArray(double[][]::new);
    }

    public PointEvaluator evaluatorOn(int cell) {
        return evaluators[problem.zones().of(cell)];
    }

    /** Constants that also know the rates at which the parameters change. */
    Constants withRates(double[][] rates) {
        return with(problem.kernels().signature().parameters().size(), zone -> rates[zone]);
    }

    /** Constants that also know the size of each field. */
    Constants withSizes(double[] sizes) {
        return with(2 * problem.kernels().signature().parameters().size(), zone -> sizes);
    }

    boolean isSameAs(Constants other) {
        return Arrays.deepEquals(arguments, other.arguments);
    }

    double parameter(int cell, int index) {
        return arguments[problem.zones().of(cell)][index];
    }

    double[] of(int zone) {
        return evaluators[zone].constants;
    }

    private Constants with(int place, IntFunction<double[]> numbers) {
        double[][] changed = new double[arguments.length][];
        for (int zone = 0; zone < changed.length; zone++) {
            changed[zone] = arguments[zone].clone();
            System.arraycopy(numbers.apply(zone), 0, changed[zone], place, numbers.apply(zone).length);
        }
        return new Constants(problem, changed);
    }

    private static double[][] arguments(Problem problem, Parameters now, Parameters before) {
        Signature signature = problem.kernels().signature();
        int count = signature.parameters().size();
        double[][] arguments = numbers(problem, now);
        double[][] previous = signature.history() ? numbers(problem, before) : new double[arguments.length][count];
        for (int zone = 0; zone < arguments.length; zone++) {
            arguments[zone] = Arrays.copyOf(
                    arguments[zone], 3 * count + signature.fields().size());
            System.arraycopy(
                    previous[zone],
                    0,
                    arguments[zone],
                    2 * count + signature.fields().size(),
                    count);
        }
        return arguments;
    }
}
