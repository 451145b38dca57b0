package org.pleat.generator.emit;

import com.palantir.javapoet.ParameterSpec;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pleat.spec.graph.Scalar;

/**
 * A method of straight-line arithmetic, still to be written.
 *
 * @param parameters its parameter list
 * @param weighted whether each output is multiplied by the parameter {@code weight}
 */
record Routine(
        String name, String description, List<ParameterSpec> parameters, boolean weighted, List<Output> outputs) {
    static final ParameterSpec STATE =
            ParameterSpec.builder(double[].class, "state").build();
    static final ParameterSpec OUT =
            ParameterSpec.builder(double[].class, "out").build();
    static final ParameterSpec AT = ParameterSpec.builder(int.class, "at").build();
    static final ParameterSpec WEIGHT =
            ParameterSpec.builder(double.class, "weight").build();

    /** A value, the Java variable or array element that receives it, and what it means, if that needs saying. */
    record Output(String target, Scalar value, String meaning) {}

    /** The routine that sets {@code out[i]} to value {@code i}. */
    static Routine listing(String name, String description, List<Scalar> values, IntFunction<String> meaning) {
        List<Output> outputs = IntStream.range(0, values.size())
                .mapToObj(i -> new Output("out[" + i + "]", values.get(i), meaning.apply(i)))
                .toList();
        return new Routine(name, description, List.of(STATE, OUT), false, outputs);
    }

    List<Scalar> values() {
        return outputs.stream().map(Output::value).toList();
    }
}
