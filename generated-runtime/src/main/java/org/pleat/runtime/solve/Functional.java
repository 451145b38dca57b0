package org.pleat.runtime.solve;

import java.util.function.Function;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.internal.fem.FunctionalLoop;
import org.pleat.runtime.problem.Parameters;

/** One integral of an objective, on a solver's mesh. */
@Internal
public final class Functional {
    final FunctionalLoop loop;

    Functional(FunctionalLoop loop) {
        this.loop = loop;
    }

    /** For each zone, its share of the kernel's energies, given the constants at any parameters. */
    public double[][] integrate(Solution solution, Function<Parameters, double[]> constants) {
        return loop.integrate(solution.interpolated(), byZone(solution, constants));
    }

    static double[][] byZone(Solution solution, Function<Parameters, double[]> constants) {
        return solution.coefficients().problem().zones().parameters(solution.parameters()).stream()
                .map(constants)
                .toArray(double[][]::new);
    }
}
