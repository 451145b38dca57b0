package org.pleat.runtime.model;

import java.util.List;
import java.util.stream.IntStream;

/** A parameter with several components, each a {@link Parameter} of its own. */
public record VectorParameter(String name, List<Parameter> components) {
    /** The parameter whose components stand at {@code index} and after. */
    public static VectorParameter at(String name, int index, int size) {
        return new VectorParameter(
                name,
                IntStream.range(0, size)
                        .mapToObj(i -> new Parameter(name + "[" + (i + 1) + "]", index + i))
                        .toList());
    }

    /** A component, counted from 0. */
    public Parameter component(int index) {
        return components.get(index);
    }
}
