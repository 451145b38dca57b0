package org.pleat.generator.tree;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pleat.spec.graph.Scalar;

/**
 * What a procedure without loops is meant to compute.
 *
 * @param factor that of all values, if there is one
 * @param leaves gives the entry that holds a node, if that is read instead of computed
 */
public record Computation(
        Procedure procedure,
        List<Value.Entry> targets,
        List<Scalar> values,
        @Nullable Scalar factor,
        Function<Scalar, Optional<Value>> leaves) {}
