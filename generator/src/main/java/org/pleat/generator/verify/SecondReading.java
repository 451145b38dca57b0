package org.pleat.generator.verify;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pleat.generator.calculus.DerivativeRule;
import org.pleat.generator.calculus.DerivativeRules;
import org.pleat.generator.calculus.TensorFormula;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Rational;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;
import org.pleat.spec.model.Vocabulary;
import org.pleat.spec.syntax.Expr;
import org.pleat.spec.syntax.Statement;
import org.pleat.spec.text.Source;
import org.pleat.spec.text.Span;

/**
 * Reads a model's syntax tree again, with scopes of its own, and states what each operation must give. The lowering and the simplifier
 * propose each result, and Symja's tensor algebra supplies the formula that it is held against. By induction, the graph is then the text.
 */
final class SecondReading {
    /** The lowering gave a tensor of another shape than Symja. */
    static final class WrongShape extends RuntimeException {
        private static final long serialVersionUID = 1;

        WrongShape(Span place) {
            super(
                    "'" + place.compactText() + "' (" + place.fileAndLine() + ") has the wrong shape",
                    null,
                    false,
                    false);
        }
    }

    /** @param pinned the quantities that a {@code diff} has made variables of */
    private record Bindings(Map<String, Tensor> locals, Map<String, Tensor> pinned) {}

    private static final Bindings NONE = new Bindings(Map.of(), Map.of());
    private static final DerivativeRule SAME = new DerivativeRule.Operand(0);

    private final Model model;
    private final Graph graph;
    private final Map<List<Object>, TensorFormula> formulas = new HashMap<>();
    private final Map<List<Object>, Tensor> expanded = new HashMap<>();
    private final Map<List<Object>, Operation> operations = new LinkedHashMap<>();
    private final Set<Model.WrittenDerivative> derivatives = new LinkedHashSet<>();

    SecondReading(Model model) {
        this.model = model;
        graph = model.graph();
        for (Statement.Definition definition : model.definitions().all(Statement.Definition.class)) {
            if (definition instanceof Statement.Check check) {
                if (model.retiredBy(check).isEmpty()) {
                    check.value().parts().forEach(this::confirm);
                }
            } else if (!(definition instanceof Statement.Let)) {
                confirm(definition.value());
            }
        }
    }

    List<Operation> operations() {
        return List.copyOf(operations.values());
    }

    /** Those that primes, {@code grad}, {@code diff} and {@code rate} have asked for. */
    List<Model.WrittenDerivative> derivatives() {
        return List.copyOf(derivatives);
    }

    private void confirm(Expr whole) {
        same(whole.span(), model.evaluate(whole, Vocabulary.NONE), read(whole, NONE));
    }

    private Tensor read(Expr e, Bindings scope) {
        if (e instanceof Expr.Literal literal) {
            return Tensor.of(graph.constant(Rational.of(literal.value())));
        } else if (e instanceof Expr.Name name) {
            Tensor bound = scope.locals.getOrDefault(name.name(), scope.pinned.get(name.name()));
            Statement.Definition definition =
                    model.definitions().find(name.name()).orElse(null);
            return bound != null
                    ? bound
                    : definition instanceof Statement.Let
                                    || definition instanceof Statement.Energy
                                    || definition instanceof Statement.Require
                            ? expand(definition, name.span(), List.of(), scope)
                            : lowered(unused -> name, List.of());
        } else if (e instanceof Expr.Chain chain) {
            return chain(chain, scope);
        } else if (e instanceof Expr.Call call) {
            return call(call, scope);
        } else if (e instanceof Expr.Binder binder) {
            return binder(binder, scope);
        } else if (e instanceof Expr.Index index) {
            List<Tensor> whole = List.of(read(index.tensor(), scope));
            List<Integer> places = index.indices().stream()
                    .map(place -> place instanceof Expr.WholeAxis ? 0 : integer(read(place, scope)))
                    .toList();
            List<Expr> written = places.stream()
                    .<Expr>map(place -> place == 0
                            ? new Expr.WholeAxis(e.span())
                            : new Expr.Literal(BigDecimal.valueOf(place), e.span()))
                    .toList();
            return held(
                    e.span(),
                    lowered(names -> new Expr.Index(names.get(0), written, e.span()), whole),
                    "index",
                    whole,
                    places);
        }
        List<Tensor> parts = e.parts().stream().map(part -> read(part, scope)).toList();
        if (e instanceof Expr.Unary unary) {
            return unary.operator().equals("not")
                    ? Tensor.of(graph.apply(Op.NOT, parts.get(0).scalar()))
                    : held(
                            e.span(),
                            lowered(names -> new Expr.Unary("-", names.get(0), e.span()), parts),
                            "negate",
                            parts,
                            List.of());
        }
        return held(e.span(), lowered(names -> new Expr.Stack(names, e.span()), parts), "stack", parts, List.of());
    }

    private Tensor expand(Statement.Definition definition, Span place, List<Tensor> arguments, Bindings scope) {
        List<Object> key = List.of(definition.name().name(), arguments, scope.pinned);
        Tensor value = expanded.get(key);
        if (value == null) {
            Map<String, Tensor> locals = new HashMap<>();
            IntStream.range(0, arguments.size())
                    .forEach(i -> locals.put(
                            ((Statement.Let) definition).arguments().get(i).name(), arguments.get(i)));
            value = read(definition.value(), new Bindings(locals, scope.pinned));
            if (scope.pinned.isEmpty()) {
                value = same(
                        place,
                        lowered(
                                names -> names.isEmpty()
                                        ? definition.name()
                                        : new Expr.Call(definition.name(), 0, names, place),
                                arguments),
                        value);
            }
            expanded.put(key, value);
        }
        return value;
    }

    private Tensor chain(Expr.Chain chain, Bindings scope) {
        Tensor left = read(chain.first(), scope);
        Scalar holds = graph.apply(Op.TRUE);
        boolean compares = chain.links().get(0).operator().matches("[<>=!].*");
        for (Expr.Link link : chain.links()) {
            Tensor right = read(link.operand(), scope);
            holds = compares
                    ? graph.apply(Op.AND, holds, comparison(link.operator(), left.scalar(), right.scalar()))
                    : holds;
            left = compares ? right : infix(link.operator(), chain.span(), left, right);
        }
        return compares ? Tensor.of(holds) : left;
    }

    private Scalar comparison(String operator, Scalar a, Scalar b) {
        Op op = operator.matches("[=!]=") ? Op.EQUAL : operator.length() == 1 ? Op.LESS : Op.LESS_OR_EQUAL;
        Scalar holds = operator.startsWith(">") ? graph.apply(op, b, a) : graph.apply(op, a, b);
        return operator.equals("!=") ? graph.apply(Op.NOT, holds) : holds;
    }

    private Tensor infix(String operator, Span place, Tensor a, Tensor b) {
        if (operator.equals("and") || operator.equals("or")) {
            return Tensor.of(graph.apply(operator.equals("and") ? Op.AND : Op.OR, a.scalar(), b.scalar()));
        }
        Tensor value = lowered(
                names -> new Expr.Chain(names.get(0), List.of(new Expr.Link(operator, place, names.get(1))), place),
                List.of(a, b));
        return operator.equals("^") && a.rank() == 2
                ? held(place, value, "matrix power", List.of(a), List.of(integer(b)))
                : held(place, value, operator, List.of(a, b), List.of());
    }

    private Tensor binder(Expr.Binder binder, Bindings scope) {
        Tensor low = read(binder.low(), scope);
        Tensor high = read(binder.high(), scope);
        Function<Scalar, Tensor> body = value -> read(
                binder.body(),
                new Bindings(with(scope.locals, binder.variable().name(), Tensor.of(value)), scope.pinned));
        if (binder.function().name().equals("root")) {
            Scalar unknown = graph.placeholder(binder.variable().name());
            return Tensor.of(graph.root(body.apply(unknown).scalar(), unknown, low.scalar(), high.scalar()));
        }
        return IntStream.rangeClosed(integer(low), integer(high))
                .mapToObj(graph::constant)
                .map(body)
                .reduce((a, b) -> infix("+", binder.span(), a, b))
                .orElseThrow();
    }

    private Tensor call(Expr.Call call, Bindings scope) {
        String name = call.function().name();
        Statement.Let own = model.definitions().find(name).orElse(null) instanceof Statement.Let let
                        && !let.arguments().isEmpty()
                ? let
                : null;
        if (own == null && name.equals("diff")) {
            return diff(call, scope);
        } else if (own == null && name.equals("spectral_sum")) {
            return lowered(
                    names -> new Expr.Call(
                            call.function(), 0, List.of(call.arguments().get(0), names.get(0)), call.span()),
                    List.of(read(call.arguments().get(1), scope)));
        }
        List<Tensor> arguments =
                call.arguments().stream().map(argument -> read(argument, scope)).toList();
        Function<List<Tensor>, Tensor> function =
                at -> own == null ? builtIn(name, call.span(), at) : expand(own, call.span(), at, scope);
        if (call.primes() == 0) {
            return function.apply(arguments);
        }
        Tensor value = differentiated(call.span(), at -> function.apply(List.of(at)), call.primes(), arguments.get(0));
        return scope.pinned.isEmpty()
                ? same(
                        call.span(),
                        lowered(names -> new Expr.Call(call.function(), call.primes(), names, call.span()), arguments),
                        value)
                : value;
    }

    private Tensor builtIn(String name, Span place, List<Tensor> arguments) {
        Tensor a = arguments.get(0);
        Tensor value = lowered(names -> new Expr.Call(new Expr.Name(name, place), 0, names, place), arguments);
        Scalar zero = graph.zero();
        return switch (name.equals("norm") && a.size() == 1 ? "abs" : name) {
            case "abs" ->
                same(place, value, Tensor.of(ifLess(a.get(0), zero, a.get(0).negate(), a.get(0))));
            case "sign" ->
                same(
                        place,
                        value,
                        Tensor.of(
                                ifLess(a.get(0), zero, graph.constant(-1), ifLess(zero, a.get(0), graph.one(), zero))));
            case "min", "max" ->
                same(
                        place,
                        value,
                        Tensor.of(arguments.stream()
                                .map(Tensor::scalar)
                                .reduce((p, q) -> name.equals("min") ? ifLess(q, p, q, p) : ifLess(p, q, q, p))
                                .orElseThrow()));
            case "if" ->
                same(
                        place,
                        value,
                        Tensor.tabulate(
                                arguments.get(1).shape(),
                                i -> graph.apply(
                                        Op.SELECT,
                                        a.scalar(),
                                        arguments.get(1).get(i),
                                        arguments.get(2).get(i))));
            case "identity" -> held(place, value, name, List.of(), List.of(integer(a)));
            case "grad" -> chained(place, value, a, this::alongEachAxis);
            case "hess" -> same(place, value, builtIn("grad", place, List.of(builtIn("grad", place, arguments))));
            case "div" -> held(place, value, "trace", List.of(builtIn("grad", place, arguments)), List.of());
            case "rate" -> chained(place, value, a, leaf -> Tensor.of(model.tagged(Variable.Tag.RATE, leaf)));
            case "previous" ->
                same(place, value, substituted(place, a, leaf -> model.tagged(Variable.Tag.PREVIOUS, leaf)));
            case "jump", "average" ->
                held(
                        place,
                        value,
                        name.equals("jump") ? "-" : name,
                        List.of(a, substituted(place, a, leaf -> model.tagged(Variable.Tag.ACROSS, leaf))),
                        List.of());
            default -> held(place, value, name, arguments, List.of());
        };
    }

    /** The chain rule: the partial derivatives by the variables, times each variable's own. */
    private Tensor chained(Span place, Tensor value, Tensor function, Function<Scalar, Tensor> inner) {
        List<Scalar> leaves = Traversal.variables(function.entries()).stream()
                .filter(leaf -> !leaf.isUniform())
                .toList();
        if (leaves.isEmpty()) {
            return same(place, value, value.map(entry -> graph.zero()));
        }
        Tensor partials = Tensor.tabulate(
                Tensor.join(function.shape(), List.of(leaves.size())),
                i -> derivative(function.get(i / leaves.size()), leaves.get(i % leaves.size())));
        List<Tensor> rates = leaves.stream().map(inner).toList();
        Tensor stacked = new Tensor(
                Tensor.join(List.of(leaves.size()), rates.get(0).shape()),
                rates.stream().flatMap(rate -> rate.entries().stream()).toList());
        return held(place, value, "dot", List.of(partials, stacked), List.of());
    }

    private Tensor alongEachAxis(Scalar leaf) {
        Variable base = leaf.variable().base();
        return Tensor.tabulate(
                List.of(model.definitions().dimension()),
                axis -> base instanceof Variable.Jet jet
                                && model.fields().stream()
                                        .noneMatch(field -> field.degree() == 0
                                                && field.name().equals(jet.field()))
                        ? graph.variable(leaf.variable().rebased(jet.along(axis)))
                        : graph.constant(base.equals(new Variable.Position(axis)) ? 1 : 0));
    }

    private Tensor diff(Expr.Call call, Bindings scope) {
        Tensor by = read(call.arguments().get(1), scope);
        String name = call.arguments().get(1) instanceof Expr.Name word ? word.name() : "";
        boolean local = scope.locals.containsKey(name);
        if (!local && by.entries().stream().allMatch(entry -> entry.op() == Op.VARIABLE)) {
            return byVariables(read(call.arguments().get(0), scope), by);
        }
        return differentiated(
                call.span(),
                at -> read(
                        call.arguments().get(0),
                        local
                                ? new Bindings(with(scope.locals, name, at), scope.pinned)
                                : new Bindings(scope.locals, with(scope.pinned, name, at))),
                1,
                by);
    }

    private Tensor differentiated(Span place, UnaryOperator<Tensor> function, int order, Tensor at) {
        Tensor argument = at.map(entry -> graph.placeholder("argument"));
        Tensor result = function.apply(argument);
        for (int k = 0; k < order; k++) {
            result = byVariables(result, argument);
        }
        return substituted(place, result, leaf -> {
            int entry =
                    argument.entries().indexOf(graph.variable(leaf.variable().base()));
            return entry < 0 ? leaf : taggedLike(leaf.variable(), at.get(entry));
        });
    }

    private Scalar taggedLike(Variable pattern, Scalar value) {
        return pattern instanceof Variable.Tagged tagged
                ? model.tagged(tagged.tag(), taggedLike(tagged.of(), value))
                : value;
    }

    /** A variable that stands in several entries shares its derivative between them. */
    private Tensor byVariables(Tensor function, Tensor by) {
        return Tensor.tabulate(
                Tensor.join(function.shape(), by.shape()),
                i -> derivative(function.get(i / by.size()), by.get(i % by.size()))
                        .over(graph.constant(Collections.frequency(by.entries(), by.get(i % by.size())))));
    }

    private Scalar derivative(Scalar function, Scalar variable) {
        Scalar value = model.calculus().derivative(function, variable);
        derivatives.add(new Model.WrittenDerivative(function, variable, value));
        return value;
    }

    /** Each node that is built anew passes the simplifier, and so gets a claim. */
    private Tensor substituted(Span place, Tensor tensor, UnaryOperator<Scalar> ofVariable) {
        Map<Scalar, Scalar> image = new HashMap<>();
        for (Scalar node : Traversal.operandsFirst(tensor.entries())) {
            List<Scalar> operands = node.operands().stream()
                    .map(operand -> requireNonNull(image.get(operand)))
                    .toList();
            Scalar value = node.op() == Op.VARIABLE ? ofVariable.apply(node) : node.withOperands(operands);
            if (!operands.equals(node.operands()) && DerivativeRules.isSmooth(node.op())) {
                claim(
                        place,
                        value,
                        new DerivativeRule.Apply(
                                node.op(),
                                IntStream.range(0, operands.size())
                                        .<DerivativeRule>mapToObj(DerivativeRule.Operand::new)
                                        .toList()),
                        operands);
            }
            image.put(node, value);
        }
        return tensor.map(entry -> requireNonNull(image.get(entry)));
    }

    /** What the lowering makes of an expression in given operands. Their names begin as a comment does, so no model has them. */
    private Tensor lowered(Function<List<Expr>, Expr> expression, List<Tensor> operands) {
        Span nowhere = new Source("<operand>", "").all();
        return model.evaluate(
                expression.apply(IntStream.range(0, operands.size())
                        .<Expr>mapToObj(i -> new Expr.Name("#" + i, nowhere))
                        .toList()),
                new Vocabulary() {
                    @Override
                    public Optional<Tensor> lookUp(Expr.Name name) {
                        return name.name().startsWith("#")
                                ? Optional.of(operands.get(
                                        Integer.parseInt(name.name().substring(1))))
                                : Optional.empty();
                    }
                });
    }

    private Tensor held(Span place, Tensor value, String operation, List<Tensor> operands, List<Integer> numbers) {
        List<List<Integer>> shapes = operands.stream().map(Tensor::shape).toList();
        TensorFormula formula = formulas.computeIfAbsent(
                List.of(operation, shapes, numbers), unused -> TensorFormula.of(operation, shapes, numbers));
        if (!formula.shape().equals(value.shape())) {
            throw new WrongShape(place);
        }
        List<Scalar> entries =
                operands.stream().flatMap(operand -> operand.entries().stream()).toList();
        IntStream.range(0, value.size())
                .forEach(i -> claim(place, value.get(i), formula.entries().get(i), entries));
        return value;
    }

    private Tensor same(Span place, Tensor value, Tensor expected) {
        if (!value.shape().equals(expected.shape())) {
            throw new WrongShape(place);
        }
        UnaryOperator<Scalar> number =
                entry -> entry.op().isCondition() ? graph.apply(Op.SELECT, entry, graph.one(), graph.zero()) : entry;
        IntStream.range(0, value.size())
                .filter(i -> !value.get(i).equals(expected.get(i)))
                .forEach(i -> claim(place, number.apply(value.get(i)), SAME, List.of(number.apply(expected.get(i)))));
        return value;
    }

    private void claim(Span place, Scalar value, DerivativeRule formula, List<Scalar> operands) {
        operations.putIfAbsent(List.of(value, formula, operands), new Operation(place, value, formula, operands));
    }

    private Scalar ifLess(Scalar a, Scalar b, Scalar then, Scalar otherwise) {
        return graph.apply(Op.SELECT, graph.apply(Op.LESS, a, b), then, otherwise);
    }

    private static int integer(Tensor number) {
        return number.scalar().constant().asInt().orElseThrow();
    }

    private static Map<String, Tensor> with(Map<String, Tensor> bound, String name, Tensor value) {
        Map<String, Tensor> more = new HashMap<>(bound);
        more.put(name, value);
        return more;
    }
}
