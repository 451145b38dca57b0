package org.pleat.spec.model;

import java.util.List;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Traversal;

/** Lowers models with stand-ins for the derivatives, which is enough to check names and shapes. */
final class Models {
    private Models() {}

    static Model of(Definitions definitions) {
        return new Model(definitions, (function, variable) -> {
            Graph graph = function.graph();
            if (function.op() == Op.VARIABLE) {
                return function.equals(variable) ? graph.one() : graph.zero();
            }
            return Traversal.variables(List.of(function)).contains(variable)
                    ? graph.apply(Op.ATAN2, function, variable)
                    : graph.zero();
        });
    }

    static Model parse(String text) {
        return of(Definitions.parse("test.energy", text));
    }
}
