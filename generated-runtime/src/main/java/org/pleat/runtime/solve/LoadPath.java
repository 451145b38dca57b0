package org.pleat.runtime.solve;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.problem.Parameters;

/**
 * The parameters as a function of one load value, and the loads at which solutions are wanted.
 *
 * @param name what messages call the load
 * @param start the load at which the path begins
 * @param values the loads to report, in order; they may rise and fall
 */
public record LoadPath(String name, DoubleFunction<Parameters> parameters, double start, List<Double> values) {
    public LoadPath {
        values = List.copyOf(values);
        if (values.isEmpty() || !Double.isFinite(start) || !values.stream().allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("a load path needs a finite start and at least one finite value");
        }
    }

    /** The path on which one parameter goes from its value in {@code initial} through the given values. */
    public static LoadPath of(Parameters initial, Parameter load, double... values) {
        return new LoadPath(
                load.name(),
                value -> initial.with(load, value),
                initial.get(load),
                Arrays.stream(values).boxed().toList());
    }
}
