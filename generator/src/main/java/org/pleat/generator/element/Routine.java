package org.pleat.generator.element;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pleat.generator.tree.Value;
import org.pleat.spec.graph.Scalar;

/**
 * Straight-line arithmetic that is still to be written.
 *
 * @param parameters the counters that its targets' indices use
 * @param factor a variable by which each output is multiplied, if any
 */
record Routine(
        String name,
        String description,
        List<String> parameters,
        @Nullable Scalar factor,
        List<Output> outputs) {
    /** A value, the entry that receives it, and what it means, if that needs saying. */
    record Output(Value.Entry target, Scalar value, String meaning) {}

    List<Scalar> values() {
        return outputs.stream().map(Output::value).toList();
    }
}
