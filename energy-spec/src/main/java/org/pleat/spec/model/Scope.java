package org.pleat.spec.model;

import java.util.HashMap;
import java.util.Map;
import org.pleat.spec.graph.Tensor;

/**
 * What names mean at one place in an expression.
 *
 * @param locals function arguments and bound variables
 * @param pinned named quantities that stand for given values instead of their definitions, while {@code diff} treats
 *     them as independent
 */
record Scope(Map<String, Tensor> locals, Map<String, Tensor> pinned, Vocabulary vocabulary) {
    static Scope of(Vocabulary vocabulary) {
        return new Scope(Map.of(), Map.of(), vocabulary);
    }

    /** The scope in which the body of a definition is read. */
    Scope inside(Map<String, Tensor> arguments) {
        return new Scope(arguments, pinned, Vocabulary.NONE);
    }

    Scope withLocal(String name, Tensor value) {
        return new Scope(extend(locals, name, value), pinned, vocabulary);
    }

    /** Gives a new value to a local or, failing that, to a named quantity. */
    Scope rebind(String name, Tensor value) {
        return locals.containsKey(name)
                ? withLocal(name, value)
                : new Scope(locals, extend(pinned, name, value), vocabulary);
    }

    private static Map<String, Tensor> extend(Map<String, Tensor> map, String name, Tensor value) {
        Map<String, Tensor> extended = new HashMap<>(map);
        extended.put(name, value);
        return extended;
    }
}
