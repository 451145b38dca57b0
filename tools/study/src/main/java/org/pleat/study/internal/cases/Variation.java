package org.pleat.study.internal.cases;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Source;
import org.pleat.spec.text.Span;

/**
 * Parameters that a sweep or a fit sets apart from the case.
 *
 * @param option where the names were given, for messages
 * @param names parameters or their components
 * @param values one for each name, or none to keep the case's own
 * @param differentiated whether derivatives by them will be wanted
 */
public record Variation(String option, List<String> names, double[] values, boolean differentiated) {
    /** The free parameters of the case's own design. */
    public static final Variation DESIGN = new Variation("[design]", List.of(), new double[0], true);

    static final Variation NONE = new Variation("", List.of(), new double[0], false);

    /** Gives the parameters their values, and returns their variables. One that followed others no longer does. */
    List<Variable> applyTo(CaseParameters parameters, @Nullable Variable load) {
        List<Variable> variables = new ArrayList<>();
        for (String name : names) {
            Span place = new Source(option, name).all();
            Variable variable = parameters.named(new Entry(option, place, place, name));
            if (variable.equals(load) || variables.contains(variable)) {
                throw new InputException(
                        place, "'" + name + (variable.equals(load) ? "' is the path's parameter" : "' is given twice"));
            }
            parameters.pin(
                    variable,
                    values.length > 0
                            ? values[variables.size()]
                            : parameters.valuesWith(Map.of()).applyAsDouble(variable));
            variables.add(variable);
        }
        return variables;
    }
}
