package org.pleat.generator.form;

import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import org.pleat.generator.calculus.ChainRule;
import org.pleat.runtime.model.Parameter;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;
import org.pleat.spec.text.InputException;

/**
 * How fast the parts of the residual change when chosen parameters do. One set of kernels thus serves every parameter, and
 * every combination of them.
 *
 * @param ofParameters for each chosen parameter's variable, the variable that stands for its rate
 * @param data the data fields that are differentiated by
 */
public record Rates(Map<Scalar, Scalar> ofParameters, Set<String> data) {
    /** No name in a model has a space. */
    private static final String PREFIX = "the rate of ";

    public static boolean isRate(Variable.Parameter variable) {
        return variable.name().startsWith(PREFIX);
    }

    /** A vector's name stands for all its components. */
    static Rates of(Model model, List<String> chosen) {
        Map<Scalar, Scalar> rates = new LinkedHashMap<>();
        Set<String> known = new LinkedHashSet<>();
        Iterator<Parameter> components = Signatures.parametersOf(model).iterator();
        for (Model.ParameterEntry parameter : model.parameters()) {
            for (Scalar variable : parameter.variables().entries()) {
                String name = components.next().name();
                known.addAll(List.of(parameter.name(), name));
                if (chosen.contains(name) || chosen.contains(parameter.name())) {
                    rates.put(variable, model.graph().variable(new Variable.Parameter(PREFIX + name, 0)));
                }
            }
        }
        Set<String> data = new LinkedHashSet<>(
                model.data().stream().map(Model.FieldEntry::name).toList());
        known.addAll(data);
        data.retainAll(chosen);
        for (String name : chosen) {
            if (!known.contains(name)) {
                throw new InputException("the model has no parameter "
                                + (model.data().isEmpty() ? "'" : "or data field '") + name + "' to differentiate by")
                        .choices(name, "parameters", known);
            }
        }
        return new Rates(rates, data);
    }

    public boolean isEmpty() {
        return ofParameters.isEmpty() && data.isEmpty();
    }

    /** The variables of the chosen data's jets that a function uses. */
    public List<Scalar> dataIn(Scalar function) {
        return data.isEmpty()
                ? List.of()
                : Traversal.variables(List.of(function)).stream()
                        .filter(leaf -> leaf.variable().has(Variable.Tag.DATA)
                                && !leaf.variable().has(Variable.Tag.PREVIOUS)
                                && data.contains(((Variable.Jet) leaf.variable().base()).field()))
                        .toList();
    }

    /** A function's derivatives by them. */
    public SortedMap<Input.Operator, Scalar> byData(Scalar function, Inputs inputs, ChainRule calculus) {
        Map<Scalar, Scalar> derivatives = new HashMap<>();
        dataIn(function).forEach(leaf -> derivatives.put(leaf, calculus.derivative(function, leaf)));
        return inputs.byJet(derivatives);
    }

    /** The rate of each function. */
    <K> Map<K, Scalar> of(Map<K, Scalar> functions, ChainRule calculus) {
        Map<K, Scalar> result = new LinkedHashMap<>();
        functions.forEach((key, function) -> ofParameters.forEach((parameter, rate) ->
                result.merge(key, rate.times(calculus.derivative(function, parameter)), Scalar::plus)));
        return result;
    }
}
