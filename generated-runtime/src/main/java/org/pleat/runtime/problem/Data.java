package org.pleat.runtime.problem;

import java.util.function.Function;

/** A held value, slope, load or starting guess: one number for each component that it applies to. */
@FunctionalInterface
public interface Data {
    /** The values at one place. The solver calls this from one thread, and neither keeps nor changes the array. */
    double[] at(Location location, Parameters parameters);

    /** Whether the values are the same everywhere, so that they need be asked for only once. */
    default boolean isUniform() {
        return false;
    }

    /** The same values everywhere and always. */
    static Data constant(double... values) {
        double[] copy = values.clone();
        return uniform(parameters -> copy);
    }

    /** Values that depend on the parameters but not on the position. */
    static Data uniform(Function<Parameters, double[]> values) {
        return new Data() {
            @Override
            public double[] at(Location location, Parameters parameters) {
                return values.apply(parameters);
            }

            @Override
            public boolean isUniform() {
                return true;
            }
        };
    }
}
