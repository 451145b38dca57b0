package org.pleat.runtime.problem;

import java.util.function.BiFunction;
import java.util.function.Function;

/** A held value, slope, load, bound, data field or starting guess: one number for each component that it applies to. */
@FunctionalInterface
public interface Data {
    /** The values at one place. The solver calls this from one thread, and neither keeps nor changes the array. */
    double[] at(Location location, Parameters parameters);

    /** The values at a place where the data fields, and the last accepted step, can be read. The solver calls this one. */
    default double[] at(Location location, PointValues known) {
        return at(location, known.parameters());
    }

    /** Whether the values may change with the parameters. If not, those of a data field are asked for only once. */
    default boolean dependsOnParameters() {
        return true;
    }

    /** Values that use the model's data fields or {@link PointValues#previous()}. They cannot use the present unknowns. */
    static Data ofKnownFields(BiFunction<Location, PointValues, double[]> values) {
        return new Data() {
            @Override
            public double[] at(Location location, Parameters parameters) {
                throw new IllegalArgumentException("these values use known fields, and so cannot define one");
            }

            @Override
            public double[] at(Location location, PointValues known) {
                return values.apply(location, known);
            }
        };
    }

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
