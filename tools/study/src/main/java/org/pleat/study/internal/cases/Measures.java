package org.pleat.study.internal.cases;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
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
import org.pleat.runtime.solve.Sample;
import org.pleat.runtime.solve.Solution;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;
import org.pleat.spec.model.Vocabulary;
import org.pleat.spec.syntax.Expr;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Span;

/** The {@code [measures]} of a case: expressions in which each integral, extreme, point value or reaction is a variable. */
final class Measures implements Vocabulary {
    private static final List<String> FUNCTIONS = List.of("integral", "mean", "minimum", "maximum", "at", "reaction");

    /** One number that is read off a solution. It may use the parameters and the readings before it. */
    @FunctionalInterface
    private interface Reading {
        double of(Solution solution, ToDoubleFunction<Variable> known);
    }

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
        Tensor value = model.evaluate(totalled(entry.expression()), this);
        if (!value.isCondition()) {
            throw entry.error("expected a condition such as peak > 4, but this is " + value.describe());
        }
        requireOneNumber(entry, value);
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
                                function,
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
            value = model.evaluate(totalled(entry.expression()), this);
            requireOneNumber(entry, value);
            values.put(name, value);
        }
        return value;
    }

    /** Outside a reading, an energy term that varies over the mesh means its integral, as in the results. */
    private Expr totalled(Expr expression) {
        if (expression instanceof Expr.Name name
                && model.terms().stream()
                        .anyMatch(term -> term.name().equals(name.name())
                                && !term.density().isUniform())) {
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

    private static void requireOneNumber(Entry entry, Tensor value) {
        if (value.entries().stream().anyMatch(scalar -> scalar.dependsOnFields() || scalar.dependsOnPosition())) {
            throw entry.error("a measure is one number, but this varies over the mesh")
                    .help("wrap it in integral(…), mean(…), minimum(…), maximum(…) or at(…, point)");
        }
    }

    private double[] evaluate(List<Scalar> outputs, Solution solution) {
        Map<Variable, Double> taken = new HashMap<>();
        ToDoubleFunction<Variable> known = variable -> taken.containsKey(variable)
                ? taken.get(variable)
                : solution.parameters().get(parameters.handle(variable));
        readings.forEach((variable, reading) -> taken.put(variable, reading.of(solution, known)));
        return Evaluator.evaluate(outputs, known);
    }

    private Scalar register(Reading reading) {
        Scalar variable = model.graph().placeholder("reading");
        readings.put(variable.variable(), reading);
        return variable;
    }

    private Reading overCells(String function, Scalar quantity, Subdomain cells) {
        double area = cells.area();
        return (solution, known) -> {
            ToDoubleFunction<Sample> inside = samplers.of(quantity, known);
            DoubleFunction<ToDoubleFunction<Sample>> orElse =
                    outside -> sample -> cells.contains(sample.cell()) ? inside.applyAsDouble(sample) : outside;
            return switch (function) {
                case "integral" -> solution.integral(orElse.apply(0));
                case "mean" -> solution.integral(orElse.apply(0)) / area;
                case "minimum" -> solution.minimum(orElse.apply(Double.POSITIVE_INFINITY));
                default -> solution.maximum(orElse.apply(Double.NEGATIVE_INFINITY));
            };
        };
    }

    private Reading pointValue(Scalar quantity, Tensor point, Span place) {
        if (!point.shape().equals(List.of(2)) || !point.entries().stream().allMatch(Scalar::isUniform)) {
            throw new InputException(place, "expected a fixed point such as [0.5, 0.5]");
        }
        Function<ToDoubleFunction<Variable>, Point> locate = known -> {
            double[] at = Evaluator.evaluate(point.entries(), known);
            Point located = new Point(at[0], at[1]);
            if (problem.mesh().cellsAt(located).length == 0) {
                throw new InputException(place, "the point " + located + " is outside the mesh");
            }
            return located;
        };
        Point initial = locate.apply(parameters.valuesWith(Map.of()));
        boolean fixed = Traversal.variables(point.entries()).isEmpty();
        return (solution, known) -> solution.at(fixed ? initial : locate.apply(known), samplers.of(quantity, known));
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
        if (!problem.holds(component, region)) {
            throw new InputException(where.span(), component + " is not held in this region, so it has no reaction");
        }
        return (solution, known) -> solution.reaction(component, region);
    }
}
