package org.pleat.study.internal.cases;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.pleat.generator.eval.Evaluator;
import org.pleat.generator.form.Signatures;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.problem.Parameters;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;
import org.pleat.spec.model.Vocabulary;
import org.pleat.spec.syntax.Expr;
import org.pleat.spec.syntax.Statement;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Span;

/** The model's parameters and the case's own, each with the expression that gives its value. */
final class CaseParameters implements Vocabulary {
    private final Model model;
    private final Map<String, Entry> written;
    private final Map<Variable, Scalar> formulas = new LinkedHashMap<>();
    private final Map<Variable, Parameter> handles = new HashMap<>();
    private final Map<String, Tensor> extras = new HashMap<>();
    private final Map<Variable, Double> pinned = new HashMap<>();
    private final Map<Field.Component, double[]> pinnedData = new HashMap<>();
    private Set<Variable> active = Set.of();
    private final Set<String> underway = new HashSet<>();

    CaseParameters(Model model, Map<String, Entry> written) {
        this.model = model;
        this.written = written;
        Iterator<Parameter> inKernelOrder = Signatures.parametersOf(model).iterator();
        for (Model.ParameterEntry parameter : model.parameters()) {
            Entry entry = written.get(parameter.name());
            Tensor formula = entry == null ? parameter.initial() : valueFor(parameter, entry);
            for (int i = 0; i < formula.size(); i++) {
                formulas.put(parameter.variables().get(i).variable(), formula.get(i));
                handles.put(parameter.variables().get(i).variable(), inKernelOrder.next());
            }
        }
        written.forEach(this::checkIsNoOtherDefinition);
    }

    /** A name that the model lacks becomes a parameter when it is first used, unless it varies over the mesh. */
    @Override
    public Optional<Tensor> lookUp(Expr.Name use) {
        String name = use.name();
        Entry entry = written.get(name);
        if (entry == null || extras.containsKey(name)) {
            return Optional.ofNullable(extras.get(name));
        }
        if (!underway.add(name)) {
            throw new InputException(use.span(), "'" + name + "' is defined in terms of itself");
        }
        Tensor formula = model.evaluate(entry.expression(), this);
        boolean adjustable = formula.rank() <= 1
                && !formula.isCondition()
                && formula.entries().stream().allMatch(one -> one.isUniform() && !one.uses(Variable.Tag.PREVIOUS));
        extras.put(name, adjustable ? declare(name, formula) : formula);
        return Optional.of(extras.get(name));
    }

    @Override
    public Collection<String> names() {
        return written.keySet();
    }

    /** A misspelt parameter would otherwise be ignored in silence. */
    void checkAllAreUsed() {
        written.forEach((name, entry) -> {
            if (!extras.containsKey(name) && model.definitions().find(name).isEmpty()) {
                throw new InputException(
                                entry.key(),
                                "the model has no parameter '" + name + "', and no expression of the case uses it")
                        .choices(
                                name,
                                "model's parameters",
                                model.parameters().stream()
                                        .map(Model.ParameterEntry::name)
                                        .toList());
            }
        });
    }

    /** The parameter, or the component of one, that an entry names. */
    Variable named(Entry entry) {
        Tensor value = variablesNamed(entry);
        if (value.rank() != 0) {
            throw entry.error("'" + entry.text() + "' is a vector")
                    .help("choose a component, such as " + entry.text() + "[1]");
        }
        return value.scalar().variable();
    }

    /** The same for a parameter of any shape. Naming one does not count as using it. */
    Tensor variablesNamed(Entry entry) {
        Set<String> usedBefore = new HashSet<>(extras.keySet());
        String name = entry.text();
        Tensor value = model.evaluate(entry.expression(), this);
        if (!value.entries().stream()
                .allMatch(leaf -> leaf.op() == Op.VARIABLE && leaf.variable() instanceof Variable.Parameter)) {
            throw entry.error("'" + name + "' is neither a parameter nor a component of a parameter");
        }
        underway.retainAll(usedBefore);
        extras.keySet().retainAll(usedBefore);
        return value;
    }

    /** Gives a variable a value, whatever the case or the model says. */
    void pin(Variable variable, double value) {
        pinned.put(variable, value);
    }

    /** Likewise for a data field at its nodes. */
    void pin(Field.Component component, double[] nodalValues) {
        pinnedData.put(component, nodalValues);
    }

    /** The expressions that give the parameters their values. */
    Collection<Scalar> formulas() {
        return formulas.values();
    }

    /** Says which parameters a design changes. */
    void activate(Set<Variable> variables) {
        active = variables;
    }

    boolean isActive(Variable variable) {
        return active.contains(variable);
    }

    /** The rate of every parameter, where some are given, and those that are not pinned follow their formulas. */
    Map<Variable, Double> rates(Parameters at, Map<Variable, Double> given) {
        Map<Variable, Double> rates = new HashMap<>(given);
        formulas.keySet().forEach(variable -> rate(variable, at, rates));
        return rates;
    }

    /** The rate of an expression of the parameters. Rates that are missing from the map are added to it. */
    double rateOf(Scalar expression, Parameters at, Map<Variable, Double> rates) {
        double sum = 0;
        for (Scalar leaf : Traversal.variables(List.of(expression))) {
            double rate = rate(leaf.variable(), at, rates);
            sum += rate == 0
                    ? 0
                    : rate
                            * Evaluator.evaluate(
                                    List.of(model.calculus().derivative(expression, leaf)),
                                    variable -> at.get(handle(variable)))[0];
        }
        return sum;
    }

    private double rate(Variable variable, Parameters at, Map<Variable, Double> rates) {
        Double rate = rates.get(variable);
        if (rate == null) {
            rate = pinned.containsKey(variable) ? 0 : rateOf(requireNonNull(formulas.get(variable)), at, rates);
            rates.put(variable, rate);
        }
        return rate;
    }

    /** The values of the variables when some are fixed. Those that follow the fixed ones move with them. */
    ToDoubleFunction<Variable> valuesWith(Map<Variable, Double> fixed) {
        Map<Variable, Double> known = new HashMap<>(pinned);
        known.putAll(fixed);
        return variable -> value(variable, known, new HashSet<>());
    }

    /** The variables that change with some others, which are among them. */
    Set<Variable> followers(Collection<Variable> leaders) {
        Set<Variable> followers = new LinkedHashSet<>(leaders);
        formulas.forEach((variable, formula) -> {
            if (!pinned.containsKey(variable)
                    && leaders.stream().anyMatch(leader -> follows(List.of(formula), leader))) {
                followers.add(variable);
            }
        });
        return followers;
    }

    /** Parameters with some changed, and their followers worked out anew. */
    Parameters change(Parameters current, Map<Variable, Double> changes) {
        Map<Variable, Double> fixed = new HashMap<>();
        formulas.keySet().forEach(variable -> fixed.put(variable, current.get(handle(variable))));
        Set<Variable> moving = followers(changes.keySet());
        fixed.keySet().removeAll(moving);
        fixed.putAll(changes);
        ToDoubleFunction<Variable> values = valuesWith(fixed);
        Map<Parameter, Double> numbers = new LinkedHashMap<>();
        moving.forEach(variable -> numbers.put(handle(variable), values.applyAsDouble(variable)));
        return current.with(numbers);
    }

    Parameters resolve(Kernels kernels, Map<Variable, Double> fixed) {
        ToDoubleFunction<Variable> values = valuesWith(fixed);
        Map<Parameter, Double> numbers = new LinkedHashMap<>();
        formulas.keySet().forEach(variable -> numbers.put(handle(variable), values.applyAsDouble(variable)));
        Parameters resolved = Parameters.of(kernels).with(numbers);
        for (Map.Entry<Field.Component, double[]> data : pinnedData.entrySet()) {
            resolved = resolved.withData(data.getKey(), data.getValue());
        }
        return resolved;
    }

    Parameter handle(Variable variable) {
        return requireNonNull(handles.get(variable));
    }

    /** Whether an expression changes with a parameter, directly or through others. */
    boolean follows(List<Scalar> expression, Variable parameter) {
        Set<Variable> seen = new HashSet<>();
        Deque<Scalar> pending = new ArrayDeque<>(Traversal.variables(expression));
        while (!pending.isEmpty()) {
            Variable next = pending.pop().variable();
            if (seen.add(next) && formulas.containsKey(next)) {
                pending.addAll(Traversal.variables(List.of(formulas.get(next))));
            }
        }
        return seen.contains(parameter);
    }

    /** Refuses values that no solve could start from. */
    void checkValues() {
        checkValues(Map.of());
    }

    void checkValues(Map<Variable, Double> fixed) {
        ToDoubleFunction<Variable> values = valuesWith(fixed);
        for (Variable variable : formulas.keySet()) {
            if (!Double.isFinite(values.applyAsDouble(variable))) {
                throw new InputException(
                        placeOf(variable),
                        "the parameter '" + handle(variable) + "' comes out as " + values.applyAsDouble(variable));
            }
        }
        for (Model.Requirement requirement : model.requirements()) {
            List<Scalar> condition = List.of(requirement.condition());
            if (requirement.condition().isUniform()
                    && !requirement.condition().uses(Variable.Tag.PREVIOUS)
                    && Evaluator.evaluate(condition, values)[0] == 0) {
                InputException error = new InputException(requirement.span(), "the parameters break this requirement");
                Traversal.variables(condition).stream()
                        .map(leaf -> ((Variable.Parameter) leaf.variable()).name())
                        .distinct()
                        .filter(written::containsKey)
                        .forEach(name ->
                                error.note(requireNonNull(written.get(name)).key(), "'" + name + "' is set"));
                throw error;
            }
        }
    }

    private double value(Variable variable, Map<Variable, Double> known, Set<Variable> pending) {
        Double value = known.get(variable);
        if (value == null) {
            if (!pending.add(variable)) {
                throw new InputException(placeOf(variable), "'" + handle(variable) + "' is defined in terms of itself");
            }
            value = Evaluator.evaluate(
                    List.of(requireNonNull(formulas.get(variable))), other -> value(other, known, pending))[0];
            known.put(variable, value);
        }
        return value;
    }

    private Span placeOf(Variable variable) {
        String name = ((Variable.Parameter) variable).name();
        Entry entry = written.get(name);
        return entry != null
                ? entry.span()
                : model.definitions().find(name).orElseThrow().span();
    }

    private Tensor declare(String name, Tensor formula) {
        return Tensor.tabulate(formula.shape(), i -> {
            Variable variable = new Variable.Parameter(name, i);
            formulas.put(variable, formula.get(i));
            handles.put(variable, Parameter.extra(formula.rank() == 0 ? name : name + "[" + (i + 1) + "]"));
            return model.graph().variable(variable);
        });
    }

    private Tensor valueFor(Model.ParameterEntry parameter, Entry entry) {
        Tensor value = model.evaluate(entry.expression(), this);
        if (!value.entries().stream().allMatch(Scalar::isUniform)) {
            throw entry.error("a parameter of the model cannot depend on the position or on a field")
                    .help("write 'override let " + parameter.name() + " = …' or 'override data " + parameter.name()
                            + " : P1' in an energy file that imports the model");
        }
        CaseExpressions.checkUses(entry, value, false, false, false);
        List<Integer> shape = parameter.variables().shape();
        return value.fitTo(shape)
                .orElseThrow(() -> entry.error("'" + parameter.name() + "' is " + Tensor.describe(shape)
                        + ", but this is " + value.describe()));
    }

    private void checkIsNoOtherDefinition(String name, Entry entry) {
        Statement.Definition definition = model.definitions().find(name).orElse(null);
        if (definition != null && !(definition instanceof Statement.Param)) {
            throw new InputException(
                            entry.key(),
                            "'" + name
                                    + (definition instanceof Statement.Known
                                            ? "' is a data field: give it in [data]"
                                            : "' is part of the model, but not a parameter"))
                    .note(definition.span(), "it is defined");
        }
    }
}
