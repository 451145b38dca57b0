package org.pleat.study.internal.cases;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.pleat.generator.eval.Evaluator;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.mesh.Subdomain;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.Solution;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;
import org.pleat.spec.model.Placement;
import org.pleat.spec.model.Vocabulary;
import org.pleat.spec.syntax.Expr;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Span;

/** The {@code [measures]} of a case: expressions in which each integral, extreme, point value or reaction is a variable. */
final class Measures implements Vocabulary {
    static final List<String> FUNCTIONS = List.of("integral", "mean", "minimum", "maximum", "at", "reaction");

    private final Model model;
    private final Problem problem;
    private final Geometry geometry;
    private final Samplers samplers;
    private final CaseParameters parameters;
    private final Map<String, Entry> written;
    private final Map<String, Tensor> values = new HashMap<>();
    private final Set<String> underway = new HashSet<>();
    private final Map<Variable, Reading> readings = new LinkedHashMap<>();
    private final Map<String, Scalar> columns = new LinkedHashMap<>();

    Measures(Model model, Problem problem, Geometry geometry, CaseParameters parameters, Map<String, Entry> written) {
        this.model = model;
        this.problem = problem;
        this.geometry = geometry;
        this.parameters = parameters;
        this.written = written;
        samplers = new Samplers(problem.kernels().signature(), parameters);
        written.forEach((name, entry) -> {
            checkIsUnambiguous(name, entry);
            Tensor value = measure(name, entry, entry.key());
            for (int i = 0; i < value.size(); i++) {
                columns.put(
                        value.rank() == 0
                                ? name
                                : name + value.indicesOf(i).toString().replace(" ", ""),
                        value.get(i));
            }
        });
    }

    List<String> columns() {
        return List.copyOf(columns.keySet());
    }

    double[] of(Solution solution) {
        return evaluate(List.copyOf(columns.values()), solution);
    }

    /** A test of the measures and the parameters. */
    Predicate<Solution> condition(Entry entry) {
        Tensor value = evaluated(entry);
        if (!value.isCondition()) {
            throw entry.error("expected a condition such as peak > 4, but this is " + value.describe());
        }
        return solution -> evaluate(value.entries(), solution)[0] != 0;
    }

    @Override
    public Optional<Tensor> lookUp(Expr.Name name) {
        return parameters
                .lookUp(name)
                .or(() -> Optional.ofNullable(written.get(name.name()))
                        .map(entry -> measure(name.name(), entry, name.span())));
    }

    @Override
    public Optional<Tensor> call(Expr.Call call, Function<Expr, Tensor> evaluate) {
        String function = call.function().name();
        if (!FUNCTIONS.contains(function)) {
            return Optional.empty();
        }
        List<Expr> arguments = call.arguments();
        if (arguments.size() != 2 && (arguments.size() != 1 || function.equals("at") || function.equals("reaction"))) {
            String second = Map.of("at", ", point", "reaction", ", region").getOrDefault(function, "");
            throw new InputException(
                    call.span(),
                    "write " + function + "(" + (function.equals("reaction") ? "component" : "expression") + second
                            + ")");
        }
        Tensor subject = evaluate.apply(arguments.get(0));
        if (function.equals("integral")
                && arguments.size() == 1
                && arguments.get(0) instanceof Expr.Name name
                && isOnRegion(name.name())) {
            return Optional.of(Tensor.of(register(new Reading.OfTerm(model.terms().stream()
                    .filter(term -> term.name().equals(name.name()))
                    .findFirst()
                    .orElseThrow()))));
        }
        check(subject, arguments.get(0).span());
        if (subject.isCondition()) {
            throw new InputException(arguments.get(0).span(), "expected a number, but this is a condition")
                    .help("if(condition, 1, 0) turns it into one");
        }
        return Optional.of(subject.map(entry -> register(
                switch (function) {
                    case "reaction" -> reaction(entry, arguments.get(0).span(), arguments.get(1));
                    case "at" ->
                        pointValue(
                                entry,
                                evaluate.apply(arguments.get(1)),
                                arguments.get(1).span());
                    default ->
                        overCells(
                                call,
                                entry,
                                arguments.size() == 1
                                        ? problem.mesh().domain()
                                        : geometry.subdomain(
                                                arguments.get(1).span().text(),
                                                arguments.get(1).span()));
                })));
    }

    @Override
    public Collection<String> names() {
        return Stream.of(parameters.names(), written.keySet(), FUNCTIONS)
                .flatMap(Collection::stream)
                .toList();
    }

    private Tensor measure(String name, Entry entry, Span use) {
        Tensor value = values.get(name);
        if (value == null) {
            if (!underway.add(name)) {
                throw new InputException(use, "the measure '" + name + "' is defined in terms of itself");
            }
            value = evaluated(entry);
            values.put(name, value);
        }
        return value;
    }

    /** Outside a reading, an energy term that varies over the mesh means its integral, as in the results. */
    private Expr totalled(Expr expression) {
        if (expression instanceof Expr.Name name
                && model.terms().stream()
                        .anyMatch(term -> term.name().equals(name.name())
                                && (!term.density().isUniform() || isOnRegion(term.name())))) {
            return new Expr.Call(new Expr.Name("integral", name.span()), 0, List.of(name), name.span());
        }
        if (expression instanceof Expr.Chain chain) {
            List<Expr.Link> links = chain.links().stream()
                    .map(link -> new Expr.Link(link.operator(), link.operatorSpan(), totalled(link.operand())))
                    .toList();
            return new Expr.Chain(totalled(chain.first()), links, chain.span());
        }
        if (expression instanceof Expr.Call call
                && !FUNCTIONS.contains(call.function().name())
                && !call.function().name().equals("diff")) {
            return new Expr.Call(
                    call.function(),
                    call.primes(),
                    call.arguments().stream().map(this::totalled).toList(),
                    call.span());
        }
        return expression instanceof Expr.Unary unary
                ? new Expr.Unary(unary.operator(), totalled(unary.operand()), unary.span())
                : expression;
    }

    /** In another measure or in 'until', the name would mean the parameter. */
    private void checkIsUnambiguous(String name, Entry entry) {
        boolean isParameter = parameters.names().contains(name)
                || model.parameters().stream()
                        .anyMatch(parameter -> parameter.name().equals(name));
        if (isParameter && !name.equals(entry.value())) {
            throw new InputException(entry.key(), "'" + name + "' is both a parameter and a measure")
                    .help("give the measure another name");
        }
    }

    /** A global field, and a parameter's previous value, are the same everywhere, and so are read anywhere. */
    private Tensor evaluated(Entry entry) {
        return evaluated(entry.expression(), entry);
    }

    /** The same for a part of an entry. */
    Tensor evaluated(Expr expression, Entry entry) {
        Tensor written = model.evaluate(totalled(expression), this);
        check(written, entry.span());
        Map<Scalar, Scalar> read = new HashMap<>();
        for (Scalar leaf : Traversal.variables(written.entries())) {
            Variable base = leaf.variable().base();
            boolean global = base instanceof Variable.Jet jet
                    && !leaf.variable().has(Variable.Tag.DATA)
                    && samplers.componentOf(jet).field().degree() == 0;
            if (global || (leaf.isUniform() && leaf.variable().has(Variable.Tag.PREVIOUS))) {
                read.put(leaf, register(new Reading.AtPoint(leaf, List.of(), entry.span())));
            } else if (base instanceof Variable.Jet || base instanceof Variable.Position) {
                throw entry.error("a measure is one number, but this varies over the mesh")
                        .help("wrap it in integral(…), mean(…), minimum(…), maximum(…) or at(…, point)");
            }
        }
        return new Tensor(written.shape(), Traversal.substitute(written.entries(), read));
    }

    private void check(Tensor value, Span place) {
        for (Scalar leaf : Traversal.variables(value.entries())) {
            Placement.inCells(leaf, place);
            if (leaf.variable().has(Variable.Tag.PREVIOUS) && leaf.variable().base() instanceof Variable.Placeholder) {
                throw new InputException(place, "'previous' takes no measure")
                        .help("put it inside, as in integral(previous(u))");
            }
            if (leaf.variable().has(Variable.Tag.PREVIOUS) && !problem.isIncremental()) {
                throw new InputException(
                        place,
                        "'previous' has no meaning here, since neither the energy nor a bound uses it, and the solver chooses its own steps");
            }
        }
    }

    private boolean isOnRegion(String name) {
        return model.terms().stream()
                .anyMatch(term ->
                        term.name().equals(name) && !term.support().region().isEmpty());
    }

    double[] evaluate(List<Scalar> outputs, Solution solution) {
        Map<Variable, Double> taken = new HashMap<>();
        ToDoubleFunction<Variable> known = variable -> taken.containsKey(variable)
                ? taken.get(variable)
                : solution.parameters().get(parameters.handle(variable));
        for (Variable variable : behind(outputs)) {
            taken.put(variable, Objects.requireNonNull(readings.get(variable)).of(solution, samplers, known));
        }
        return Evaluator.evaluate(outputs, known);
    }

    /** By their variables, each after those that it uses. */
    Map<Variable, Reading> readings() {
        return readings;
    }

    /** The variables of the readings that some expressions need, in that order. */
    List<Variable> behind(List<Scalar> expressions) {
        Set<Variable> needed = new HashSet<>();
        Deque<Scalar> pending = new ArrayDeque<>(Traversal.variables(expressions));
        while (!pending.isEmpty()) {
            Variable next = pending.pop().variable();
            Reading reading = readings.get(next);
            if (reading != null && needed.add(next)) {
                pending.addAll(Traversal.variables(reading.expressions()));
            }
        }
        return readings.keySet().stream().filter(needed::contains).toList();
    }

    Optional<Entry> written(String name) {
        return Optional.ofNullable(written.get(name));
    }

    private Scalar register(Reading reading) {
        Scalar variable = model.graph().placeholder("reading");
        readings.put(variable.variable(), reading);
        return variable;
    }

    private static Reading overCells(Expr.Call call, Scalar quantity, Subdomain cells) {
        String function = call.function().name();
        return function.equals("integral") || function.equals("mean")
                ? new Reading.OverCells(quantity, cells, function.equals("mean") ? cells.area() : 1)
                : new Reading.Extreme(quantity, cells, function.equals("maximum"), call.span());
    }

    private Reading pointValue(Scalar quantity, Tensor point, Span place) {
        if (!point.shape().equals(List.of(problem.mesh().dimension()))
                || !point.entries().stream().allMatch(one -> one.isUniform() && !one.uses(Variable.Tag.PREVIOUS))) {
            throw new InputException(
                    place,
                    "expected a fixed point such as "
                            + Collections.nCopies(problem.mesh().dimension(), 0.5));
        }
        Reading.AtPoint reading = new Reading.AtPoint(quantity, point.entries(), place);
        Point unused = reading.point(problem.mesh(), parameters.valuesWith(Map.of()));
        return reading;
    }

    private Reading reaction(Scalar subject, Span place, Expr where) {
        if (subject.op() != Op.VARIABLE || !(subject.variable() instanceof Variable.Jet jet) || jet.order() > 0) {
            throw new InputException(place, "expected a field or one of its components, such as y[1]");
        }
        if (!(where instanceof Expr.Name || where instanceof Expr.Literal)) {
            throw new InputException(where.span(), "expected the name of a region")
                    .help("[regions] can give a union, or an awkward name, a new name");
        }
        Field.Component component = samplers.componentOf(jet);
        Region region = geometry.region(where.span().text(), where.span());
        if (!new Entry("reaction", where.span(), where.span(), "").blame(() -> problem.holds(component, region))) {
            throw new InputException(where.span(), component + " is not held in this region, so it has no reaction");
        }
        return new Reading.Reaction(component, region);
    }
}
