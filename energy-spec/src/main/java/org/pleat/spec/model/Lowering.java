package org.pleat.spec.model;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pleat.spec.graph.Calculus;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Rational;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.syntax.Expr;
import org.pleat.spec.syntax.Statement;
import org.pleat.spec.syntax.Statement.Definition;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Span;

/** Lowers expressions to tensors of graph nodes, resolving names and checking shapes on the way. */
final class Lowering {
    private static final int MAX_DEFINITIONS = 400;
    private static final int MAX_DEPTH = 2000;
    private static final int MAX_STEPS = 2_000_000;
    private static final Set<String> SPECIAL_FORMS = Set.of("diff", "sum", "root", "spectral_sum");

    private final Definitions definitions;
    private final Graph graph;
    private final Derivatives derivatives;
    private final BuiltIns builtIns;
    private final Map<List<Object>, Tensor> lowered = new HashMap<>();
    private final Set<String> underway = new LinkedHashSet<>();
    private int depth;
    private int steps;

    Lowering(Definitions definitions, Graph graph, Calculus calculus) {
        this.definitions = definitions;
        this.graph = graph;
        this.derivatives = new Derivatives(graph, calculus, definitions);
        this.builtIns = new BuiltIns(graph, derivatives);
    }

    Tagging tagging() {
        return derivatives.tagging;
    }

    /** Every name that the language itself defines. */
    List<String> builtInNames() {
        return Stream.of(builtIns.names(), SPECIAL_FORMS, Set.of("x", "pi", "normal"))
                .flatMap(Set::stream)
                .toList();
    }

    Operand lower(Expr expression, Scope scope) {
        depth++;
        try {
            if (depth > MAX_DEPTH) {
                throw new InputException("expanded, this is nested deeper than the limit of " + MAX_DEPTH + " levels");
            }
            if (++steps > MAX_STEPS) {
                throw new InputException("this expands to more than the limit of " + MAX_STEPS + " operations");
            }
            return new Operand(dispatch(expression, scope), expression.span());
        } catch (InputException e) {
            throw e.place().isPresent() ? e : new InputException(expression.span(), e.problem());
        } catch (StackOverflowError e) {
            if (depth > 1) {
                throw e;
            }
            throw new InputException(expression.span(), "expanded, this is nested too deeply for the thread's stack")
                    .help("give Java a larger one, as with -Xss16m");
        } finally {
            depth--;
        }
    }

    private Tensor dispatch(Expr expression, Scope scope) {
        if (expression instanceof Expr.Literal literal) {
            return Tensor.of(graph.constant(Rational.of(literal.value())));
        } else if (expression instanceof Expr.Name name) {
            return name(name, scope);
        } else if (expression instanceof Expr.Unary unary) {
            Operand operand = lower(unary.operand(), scope);
            return unary.operator().equals("-")
                    ? operand.numbers().map(Scalar::negate)
                    : Tensor.of(graph.apply(Op.NOT, operand.condition()));
        } else if (expression instanceof Expr.Chain chain) {
            return chain(chain, scope);
        } else if (expression instanceof Expr.Call call) {
            return call(call, scope);
        } else if (expression instanceof Expr.Index index) {
            return index(index, scope);
        } else if (expression instanceof Expr.Binder binder) {
            return binder(binder, scope);
        }
        return Operators.stack(lowerAll(expression.parts(), scope));
    }

    private List<Operand> lowerAll(List<Expr> expressions, Scope scope) {
        List<Operand> operands = new ArrayList<>();
        for (Expr expression : expressions) {
            operands.add(lower(expression, scope));
        }
        return operands;
    }

    private Tensor name(Expr.Name name, Scope scope) {
        String word = name.name();
        Tensor bound = scope.locals().getOrDefault(word, scope.pinned().get(word));
        if (bound != null) {
            return bound;
        }
        Optional<Definition> definition = definitions.find(word);
        if (definition.isPresent()) {
            if (definition.get() instanceof Statement.Let let
                    && !let.arguments().isEmpty()) {
                throw new InputException(name.span(), "'" + word + "' is a function and needs its arguments")
                        .note(let.name().span(), "it is defined");
            }
            return expand(definition.get(), name.span(), scope.inside(Map.of()));
        }
        return switch (word) {
            case "x" ->
                Tensor.tabulate(List.of(definitions.dimension()), axis -> graph.variable(new Variable.Position(axis)));
            case "pi" -> Tensor.of(graph.apply(Op.PI));
            default ->
                scope.vocabulary()
                        .lookUp(name)
                        .or(() -> word.equals("normal")
                                        && definitions.droppedAt(word).isEmpty()
                                ? Optional.of(Tensor.tabulate(
                                        List.of(definitions.dimension()),
                                        axis -> graph.variable(new Variable.Normal(axis))))
                                : Optional.empty())
                        .orElseThrow(() -> unknown(name, "name", scope));
        };
    }

    /** The value of a definition, which is lowered once for each set of arguments. */
    private Tensor expand(Definition definition, Span use, Scope inside) {
        String name = definition.name().name();
        if (definition instanceof Statement.Interpolated field) {
            return Tensor.tabulate(field.shape(), i -> {
                Variable jet = new Variable.Jet(name, i);
                return graph.variable(field instanceof Statement.Known ? jet.with(Variable.Tag.DATA) : jet);
            });
        }
        List<Object> key = List.of(name, inside.locals(), inside.pinned());
        Tensor value = lowered.get(key);
        if (value != null) {
            return value;
        }
        if (!underway.add(name)) {
            String cycle =
                    underway.stream().dropWhile(other -> !other.equals(name)).collect(joining(" → "));
            InputException error =
                    new InputException(use, "'" + name + "' is defined in terms of itself: " + cycle + " → " + name);
            throw definition.value().span().compactText().contains("previous(")
                    ? error.help("only fields have a history: make '" + name + "' a field, with min = \"previous("
                            + name + ")\" in [bounds] if it may only grow")
                    : error;
        }
        try {
            if (underway.size() > MAX_DEFINITIONS) {
                throw new InputException(
                        use, "definitions are nested deeper than the limit of " + MAX_DEFINITIONS + " levels");
            }
            Operand body = lower(definition.value(), inside);
            value = definition instanceof Statement.Param ? parameter(name, body) : body.value();
        } finally {
            underway.remove(name);
        }
        lowered.put(key, value);
        return value;
    }

    private Tensor parameter(String name, Operand initial) {
        if (initial.numbers().rank() > 1) {
            throw initial.mismatch("a number or a vector");
        }
        if (!initial.value().entries().stream().allMatch(Scalar::isUniform)) {
            throw new InputException(initial.span(), "a parameter cannot depend on the position or on a field")
                    .help("define '" + name + "' with 'let'");
        }
        if (initial.value().entries().stream().anyMatch(entry -> entry.uses(Variable.Tag.PREVIOUS))) {
            throw new InputException(initial.span(), "a parameter cannot depend on a previous value")
                    .help("define '" + name + "' with 'let'");
        }
        return Tensor.tabulate(initial.value().shape(), i -> graph.variable(new Variable.Parameter(name, i)));
    }

    private Tensor chain(Expr.Chain chain, Scope scope) {
        Operand left = lower(chain.first(), scope);
        Scalar allHold = graph.apply(Op.TRUE);
        for (Expr.Link link : chain.links()) {
            Operand right = lower(link.operand(), scope);
            Tensor result = Operators.apply(link.operator(), link.operatorSpan(), left, right);
            if (Operators.isComparison(link.operator())) {
                allHold = graph.apply(Op.AND, allHold, result.scalar());
                left = right;
            } else {
                left = new Operand(result, chain.span().through(right.span()));
            }
        }
        return Operators.isComparison(chain.links().get(0).operator()) ? Tensor.of(allHold) : left.value();
    }

    private Tensor index(Expr.Index index, Scope scope) {
        Operand whole = lower(index.tensor(), scope);
        Tensor part = whole.numbers();
        if (index.indices().size() > part.rank()) {
            throw new InputException(index.span(), "too many indices: " + whole.describe());
        }
        int axis = 0;
        for (Expr position : index.indices()) {
            if (position instanceof Expr.WholeAxis) {
                axis++;
            } else {
                part = Operators.index(part, axis, lower(position, scope));
            }
        }
        return part;
    }

    private Tensor call(Expr.Call call, Scope scope) {
        String name = call.function().name();
        Definition definition = definitions.find(name).orElse(null);
        if (definition instanceof Statement.Let let && !let.arguments().isEmpty()) {
            BuiltIns.checkArity(call, let.arguments().size());
            return differentiated(call, scope, arguments -> callOwn(let, call, arguments, scope));
        }
        if (builtIns.names().contains(name)) {
            return differentiated(call, scope, arguments -> builtIns.call(call, arguments));
        }
        if (SPECIAL_FORMS.contains(name)) {
            if (name.equals("diff") && call.primes() == 0) {
                return diff(call, scope);
            }
            if (name.equals("spectral_sum") && call.primes() == 0) {
                return spectralSum(call, scope);
            }
            throw new InputException(call.span(), "'" + name + "' cannot be used in this form")
                    .help("write diff(W, F), sum(i in 1..4, …) or root(a in 0..1, …)");
        }
        Optional<Tensor> hosted = call.primes() == 0
                ? scope.vocabulary()
                        .call(call, argument -> lower(argument, scope).value())
                : Optional.empty();
        if (hosted.isEmpty() && (definition != null || scope.locals().containsKey(name) || name.equals("x"))) {
            throw new InputException(call.function().span(), "'" + name + "' is not a function")
                    .help("components are written " + name + "[1], and products need a '*'");
        }
        return hosted.orElseThrow(() -> unknown(call.function(), "function", scope));
    }

    private Tensor differentiated(Expr.Call call, Scope scope, Function<List<Operand>, Tensor> function) {
        List<Operand> arguments = lowerAll(call.arguments(), scope);
        if (call.primes() == 0) {
            return function.apply(arguments);
        }
        if (arguments.size() != 1) {
            throw new InputException(call.span(), "a prime differentiates a function of one argument")
                    .help("use diff(expression, quantity)");
        }
        Operand at = arguments.get(0);
        return derivatives.ofFunction(
                argument ->
                        new Operand(function.apply(List.of(new Operand(argument, at.span()))), call.span()).numbers(),
                call.primes(),
                at.numbers());
    }

    private Tensor callOwn(Statement.Let function, Expr.Call call, List<Operand> arguments, Scope scope) {
        Map<String, Tensor> locals = new HashMap<>();
        for (int i = 0; i < arguments.size(); i++) {
            locals.put(function.arguments().get(i).name(), arguments.get(i).value());
        }
        try {
            return expand(function, call.span(), scope.inside(locals));
        } catch (InputException e) {
            throw e.note(call.span(), "'" + function.name().name() + "' is called");
        }
    }

    private Tensor diff(Expr.Call call, Scope scope) {
        BuiltIns.checkArity(call, 2);
        Expr function = call.arguments().get(0);
        Expr by = call.arguments().get(1);
        Tensor quantity = lower(by, scope).numbers();
        boolean local = by instanceof Expr.Name name && scope.locals().containsKey(name.name());
        if (!local && quantity.entries().stream().allMatch(entry -> entry.op() == Op.VARIABLE)) {
            return derivatives.byVariables(lower(function, scope).numbers(), quantity);
        }
        if (by instanceof Expr.Name name
                && (local || definitions.find(name.name()).isPresent())) {
            return derivatives.ofFunction(
                    value -> lower(function, scope.rebind(name.name(), value)).numbers(), 1, quantity);
        }
        throw new InputException(by.span(), "can only differentiate by a named quantity, a field or its derivatives")
                .help("name this with 'let', and write the expression in terms of that name");
    }

    private Tensor spectralSum(Expr.Call call, Scope scope) {
        BuiltIns.checkArity(call, 2);
        Expr named = call.arguments().get(0);
        if (!(named instanceof Expr.Name name
                && definitions.find(name.name()).orElse(null) instanceof Statement.Let let
                && let.arguments().size() == 1)) {
            throw new InputException(named.span(), "expected the name of a function of one argument")
                    .help("write let f(c) = …, and then spectral_sum(f, C)");
        }
        UnaryOperator<Tensor> function = value -> Tensor.of(new Operand(
                        callOwn(let, call, List.of(new Operand(value, named.span())), scope), named.span())
                .scalar());
        return Tensor.of(new SpectralSum(
                        graph,
                        (order, at) -> derivatives
                                .ofFunction(function, order, Tensor.of(at))
                                .scalar())
                .of(lower(call.arguments().get(1), scope)));
    }

    private Tensor binder(Expr.Binder binder, Scope scope) {
        Operand low = lower(binder.low(), scope);
        Operand high = lower(binder.high(), scope);
        Function<Scalar, Operand> body =
                value -> lower(binder.body(), scope.withLocal(binder.variable().name(), Tensor.of(value)));
        return switch (binder.function().name()) {
            case "sum" -> sum(binder, low.wholeNumber(), high.wholeNumber(), body);
            case "root" -> root(binder, low.scalar(), high.scalar(), body);
            default -> throw new InputException(binder.function().span(), "only 'sum' and 'root' take a range");
        };
    }

    private Tensor sum(Expr.Binder binder, int first, int last, Function<Scalar, Operand> body) {
        if (last < first) {
            throw new InputException(binder.low().span().through(binder.high().span()), "this range is empty");
        }
        Tensor total = body.apply(graph.constant(first)).numbers();
        for (int i = first + 1; i <= last; i++) {
            Operand term = body.apply(graph.constant(i));
            total = Operators.apply("+", binder.span(), new Operand(total, term.span()), term);
        }
        return total;
    }

    private Tensor root(Expr.Binder binder, Scalar low, Scalar high, Function<Scalar, Operand> body) {
        Scalar unknown = graph.placeholder(binder.variable().name());
        Scalar residual = body.apply(unknown).scalar();
        List<Scalar> leaves = Traversal.variables(List.of(residual));
        if (leaves.stream()
                .anyMatch(
                        leaf -> !leaf.equals(unknown) && leaf.variable().base().equals(unknown.variable()))) {
            throw new InputException(binder.body().span(), "the unknown of 'root' has no jump, rate or previous value");
        }
        if (!leaves.contains(unknown)) {
            throw new InputException(
                    binder.body().span(),
                    "this does not depend on '" + binder.variable().name() + "'");
        }
        Scalar root = graph.root(residual, unknown, low, high);
        if (root.dependsOnFields() || root.uses(Variable.Tag.RATE)) {
            throw new InputException(binder.span(), "'root' can only solve an equation that involves no field");
        }
        return Tensor.of(root);
    }

    private InputException unknown(Expr.Name name, String kind, Scope scope) {
        List<String> others = new ArrayList<>(builtInNames());
        if (kind.equals("name")
                && others.contains(name.name())
                && definitions.droppedAt(name.name()).isEmpty()) {
            return new InputException(name.span(), "'" + name.name() + "' is a function and needs its arguments");
        }
        others.addAll(scope.locals().keySet());
        others.addAll(scope.vocabulary().names());
        return Names.unknown(name, kind, definitions, others);
    }
}
