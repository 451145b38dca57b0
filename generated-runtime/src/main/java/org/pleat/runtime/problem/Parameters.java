package org.pleat.runtime.problem;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.model.VectorParameter;

/** Immutable values for a model's parameters, and for any extra ones that boundary data and loads use. */
public final class Parameters {
    private final Kernels kernels;
    private final Map<Parameter, Double> given;
    private final double[] values;

    private final Map<Field.Component, double[]> data;

    private Parameters(Kernels kernels, Map<Parameter, Double> given, Map<Field.Component, double[]> data) {
        this.data = data;
        this.kernels = kernels;
        this.given = given;
        values = new double[kernels.signature().parameters().size()];
        boolean[] isGiven = new boolean[values.length];
        given.forEach((parameter, value) -> {
            if (parameter.index() >= 0) {
                values[parameter.index()] = value;
                isGiven[parameter.index()] = true;
            }
        });
        kernels.completeParameters(values, isGiven);
    }

    /** The defaults that the energy file gives. */
    public static Parameters of(Kernels kernels) {
        return new Parameters(kernels, Map.of(), Map.of());
    }

    /** These values with one changed. Defaults that are written in terms of it follow. */
    public Parameters with(Parameter parameter, double value) {
        return with(Map.of(parameter, value));
    }

    /** These parameters with all components of a vector changed. */
    public Parameters with(VectorParameter parameter, double... components) {
        if (components.length != parameter.components().size()) {
            throw new IllegalArgumentException("'" + parameter.name() + "' has "
                    + parameter.components().size() + " components, not " + components.length);
        }
        Map<Parameter, Double> changes = new LinkedHashMap<>();
        for (int i = 0; i < components.length; i++) {
            changes.put(parameter.component(i), components[i]);
        }
        return with(changes);
    }

    /** These values with the model's parameter of that name changed. */
    public Parameters with(String name, double value) {
        return with(kernels.signature().parameter(name), value);
    }

    /** These values with several changed. */
    public Parameters with(Map<Parameter, Double> changes) {
        changes.keySet().forEach(this::checkBelongs);
        Map<Parameter, Double> changed = new LinkedHashMap<>(given);
        changed.putAll(changes);
        return new Parameters(kernels, changed, data);
    }

    /** These values with a component of a data field given at its nodes, whatever the problem says. The array is taken over. */
    @Internal
    public Parameters withData(Field.Component component, double[] nodalValues) {
        Map<Field.Component, double[]> changed = new LinkedHashMap<>(data);
        changed.put(component, nodalValues);
        return new Parameters(kernels, given, Collections.unmodifiableMap(changed));
    }

    /** What {@link #withData} has given. */
    @Internal
    public Map<Field.Component, double[]> data() {
        return data;
    }

    /** The value that was given, or else the default that follows from the others. */
    public double get(Parameter parameter) {
        checkBelongs(parameter);
        Double value = parameter.index() >= 0 ? Double.valueOf(values[parameter.index()]) : given.get(parameter);
        if (value == null) {
            throw new IllegalArgumentException("the extra parameter '" + parameter + "' has been given no value");
        }
        return value;
    }

    /** The values of all its components. */
    public double[] get(VectorParameter parameter) {
        return parameter.components().stream().mapToDouble(this::get).toArray();
    }

    /** The value of the model's parameter of that name. */
    public double get(String name) {
        return get(kernels.signature().parameter(name));
    }

    /** The numbers that the kernels read. */
    public double[] toArray() {
        return values.clone();
    }

    /** The signature of the model that these values are for. */
    public Signature signature() {
        return kernels.signature();
    }

    private void checkBelongs(Parameter parameter) {
        List<Parameter> own = kernels.signature().parameters();
        if (parameter.index() >= 0 && !own.contains(parameter)) {
            throw new IllegalArgumentException("'" + parameter + "' is a parameter of another model");
        }
        if (parameter.index() < 0 && own.stream().anyMatch(other -> other.name().equals(parameter.name()))) {
            throw new IllegalArgumentException("'" + parameter + "' cannot be extra: the model has that parameter");
        }
    }
}
