package org.pleat.spec.model;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.syntax.Expr;

/** Names and functions that a host, such as a case file, adds to the model's own. The model's take precedence. */
public interface Vocabulary {
    /** Adds nothing. */
    Vocabulary NONE = new Vocabulary() {};

    /** The value of a name that the model lacks. */
    default Optional<Tensor> lookUp(Expr.Name name) {
        return Optional.empty();
    }

    /** The value of a call to a function that the model lacks. It evaluates the arguments that it wants. */
    default Optional<Tensor> call(Expr.Call call, Function<Expr, Tensor> evaluate) {
        return Optional.empty();
    }

    /** All that it adds, for suggestions. */
    default Collection<String> names() {
        return List.of();
    }
}
