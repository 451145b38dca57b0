package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.ElementKernel;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.problem.Zones;

/** Kernels that read one {@link Cell}, bound to the parameters of each zone. They belong to one thread. */
public final class LocalKernels {
    private final Zones zones;
    private final ElementKernel[] kernels;

    private LocalKernels(Zones zones, int count, IntFunction<ElementKernel> bind) {
        this.zones = zones;
        kernels = new ElementKernel[count];
        Arrays.setAll(kernels, bind);
    }

    /** @param numbers what {@link #numbers} gives */
    public static LocalKernels of(Problem problem, double[][] numbers, Cell cell) {
        return new LocalKernels(
                problem.zones(), numbers.length, zone -> problem.kernels().bind(numbers[zone], cell));
    }

    /** The kernels of the density's rate of change, when the parameters change at the given rates. */
    static LocalKernels ofRate(Problem problem, double[][] numbers, double[][] rates, Cell cell) {
        return new LocalKernels(
                problem.zones(), numbers.length, zone -> problem.kernels().bindRate(numbers[zone], rates[zone], cell));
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
