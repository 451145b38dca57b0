package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.ElementKernel;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.problem.Zones;

/** Kernels that read one {@link Cell}, bound to the parameters of each zone. They belong to one thread. */
public final class LocalKernels {
    private final Zones zones;
    private final ElementKernel[] kernels;

    /** @param numbers what {@link #numbers} gives */
    public LocalKernels(Problem problem, double[][] numbers, Cell cell) {
        zones = problem.zones();
        kernels = new ElementKernel[numbers.length];
        Arrays.setAll(kernels, zone -> problem.kernels().bind(numbers[zone], cell));
    }

    /** Kernels that also know the rates at which the parameters change. */
    static LocalKernels ofRate(Problem problem, double[][] numbers, double[][] rates, Cell cell) {
        double[][] both = new double[numbers.length][];
        Arrays.setAll(
                both,
                zone -> DoubleStream.concat(Arrays.stream(numbers[zone]), Arrays.stream(rates[zone]))
                        .toArray());
        return new LocalKernels(problem, both, cell);
    }

    /** For each zone, the numbers that its kernels read. */
    public static double[][] numbers(Problem problem, Parameters parameters) {
        return problem.zones().parameters(parameters).stream()
                .map(Parameters::toArray)
                .toArray(double[][]::new);
    }

    public ElementKernel on(int cell) {
        return kernels[zones.of(cell)];
    }
}
