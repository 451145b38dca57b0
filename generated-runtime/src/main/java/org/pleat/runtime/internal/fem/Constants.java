package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.pleat.runtime.kernel.GeneratedKernels;
import org.pleat.runtime.kernel.PointEvaluator;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.problem.Zones;

/** What the kernels need of the parameters, in each zone. Its evaluators belong to one thread. */
public final class Constants {
    private final Zones zones;
    private final PointEvaluator[] evaluators;

    /** @param numbers what {@link #numbers} gives */
    public Constants(Problem problem, double[][] numbers) {
        GeneratedKernels kernels = problem.kernels().generated();
        zones = problem.zones();
        evaluators = new PointEvaluator[numbers.length];
        Arrays.setAll(evaluators, zone -> kernels.evaluator(numbers[zone]));
    }

    /** Constants that also know the rates at which the parameters change. */
    static Constants withRates(Problem problem, double[][] numbers, double[][] rates) {
        double[][] both = new double[numbers.length][];
        Arrays.setAll(
                both,
                zone -> DoubleStream.concat(Arrays.stream(numbers[zone]), Arrays.stream(rates[zone]))
                        .toArray());
        return new Constants(problem, both);
    }

    /** Constants that also know the size of each field. */
    static Constants withSizes(Problem problem, double[][] numbers, double[] sizes) {
        double[][] rest = new double[numbers.length][];
        Arrays.setAll(
                rest,
                zone -> DoubleStream.concat(Arrays.stream(new double[numbers[zone].length]), Arrays.stream(sizes))
                        .toArray());
        return withRates(problem, numbers, rest);
    }

    /** For each zone, the values of the model's parameters. */
    public static double[][] numbers(Problem problem, Parameters parameters) {
        return problem.zones().parameters(parameters).stream()
                .map(Parameters::toArray)
                .toArray(double[][]::new);
    }

    public PointEvaluator evaluatorOn(int cell) {
        return evaluators[zones.of(cell)];
    }

    double[] of(int zone) {
        return evaluators[zone].constants;
    }
}
