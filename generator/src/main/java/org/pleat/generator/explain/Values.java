package org.pleat.generator.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.generator.explain.Expression.Kind;
import org.pleat.spec.graph.Rational;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.model.Model;
import org.pleat.spec.model.Vocabulary;
import org.pleat.spec.syntax.Expr;
import org.pleat.spec.text.Source;
import org.pleat.spec.text.Span;

/** Lowers expressions into the model's graph, so that a formula on the page can be compared with the generator's. */
final class Values {
    private static final Span NOWHERE = new Source("<derivation>", "").all();

    /** Starts the names that are made up here. It starts a comment in the language, so no model has such a name. */
    private static final String PRIVATE = "#";

    private final Model model;
    private final Map<Expression, Expression> steps = new HashMap<>();
    private final Map<String, Scalar> placeholders = new HashMap<>();
    private final Map<List<Object>, Tensor> lowered = new HashMap<>();

    Values(Model model) {
        this.model = model;
    }

    int dimension() {
        return model.definitions().dimension();
    }

    /** From now on, the left side of this formula stands for its right side. */
    void define(Formula step) {
        steps.put(step.left(), step.right());
    }

    /** The value of an expression without free counters. */
    Tensor of(Expression e) {
        return lower(e, Map.of());
    }

    /** The values of an expression for all values of its free counters. */
    List<Tensor> everywhere(Expression e) {
        List<Map<String, Tensor>> bindings = List.of(Map.of());
        for (Expression counter : e.freeCounters()) {
            List<Map<String, Tensor>> extended = new ArrayList<>();
            for (Map<String, Tensor> outer : bindings) {
                for (int i = integer(counter.part(0), outer); i <= integer(counter.part(1), outer); i++) {
                    Map<String, Tensor> inner = new HashMap<>(outer);
                    inner.put(counter.text(), Tensor.of(model.graph().constant(i)));
                    extended.add(inner);
                }
            }
            bindings = extended;
        }
        return bindings.stream().map(counters -> lower(e, counters)).toList();
    }

    /** The value of a size or a bound, given those of its free counters. */
    int integer(Expression e, Map<String, Tensor> counters) {
        return lower(e, counters).scalar().constant().asInt().orElseThrow();
    }

    /** Whether exchanging the last two indices gives the same graph nodes. That is sufficient, but not necessary. */
    boolean isSymmetric(Expression e) {
        return e.shape().get(e.rank() - 2).equals(e.shape().get(e.rank() - 1))
                && everywhere(e).stream().allMatch(value -> value.equals(swapped(value)));
    }

    /** The one variable of this name, which is none of the model's. */
    Scalar placeholder(String name) {
        return placeholders.computeIfAbsent(name, model.graph()::placeholder);
    }

    /** The derivative of a tensor by variables of the graph. */
    Tensor derivative(Tensor function, Tensor variables) {
        return apply("diff", function, variables);
    }

    /** A tensor, its gradient and its Hessian, as far as a degree has them. */
    List<Tensor> jets(Tensor value, int degree) {
        return Stream.iterate(value, lower -> apply("grad", lower))
                .limit(Math.min(degree, dimension() == 2 ? 2 : 1) + 1)
                .toList();
    }

    private Tensor apply(String function, Tensor... operands) {
        Translation translation = new Translation(Map.of());
        List<Expr> constants = Stream.of(operands).map(translation::constant).toList();
        return model.evaluate(invocation(function, 0, constants), translation);
    }

    private Tensor lower(Expression e, Map<String, Tensor> counters) {
        List<Object> key = List.of(e, counters);
        Tensor value = lowered.get(key);
        if (value == null) {
            Translation translation = new Translation(counters);
            value = model.evaluate(translation.of(e), translation);
            lowered.put(key, value);
        }
        return value;
    }

    /** Maps an expression node for node to the language's syntax tree, and supplies the operations that it lacks. */
    private final class Translation implements Vocabulary {
        private final Map<String, Tensor> counters;
        private final Map<String, Function<List<Tensor>, Tensor>> operations = new HashMap<>();

        Translation(Map<String, Tensor> counters) {
            this.counters = counters;
        }

        Expr of(Expression e) {
            if (e.kind() == Kind.STEP && steps.containsKey(e)) {
                return step(e.freeCounters(), steps.get(e));
            }
            List<Expr> p = e.mapParts(this::of);
            return switch (e.kind()) {
                case NUMBER ->
                    constant(Tensor.tabulate(e.shape(), i -> model.graph().constant(Rational.of(e.value()))));
                case NAME, COUNTER -> name(e.text());
                case ARGUMENT -> name(PRIVATE + e.text());
                case NEGATE -> new Expr.Unary("-", p.get(0), NOWHERE);
                case ADD -> chain("+", p, false);
                case TIMES -> chain("*", p, true);
                case OVER -> chain("/", p, true);
                case POWER -> chain("^", p, false);
                case COMPARISON -> chain(e.text(), p, e.part(0).kind() == Kind.COMPARISON);
                case LOGIC -> p.size() == 1 ? new Expr.Unary("not", p.get(0), NOWHERE) : chain(e.text(), p, false);
                case CONTRACT -> operation(p, both -> contract(e.order(), both.get(0), both.get(1)));
                case CALL -> invocation(e.text(), e.order(), p);
                case BUILT_IN ->
                    switch (e.text()) {
                        case "cof" -> invocation("det", 1, p);
                        case "spectral_sum" ->
                            invocation(e.text(), 0, List.of(name(e.part(0).text()), p.get(1)));
                        case "perp" -> operation(p, one -> perpendicular(one.get(0)));
                        case "sym" -> operation(p, one -> symmetricPart(one.get(0)));
                        default -> invocation(e.text(), e.order(), p);
                    };
                case INDEX -> new Expr.Index(p.get(0), p.subList(1, p.size()), NOWHERE);
                case WHOLE_AXIS -> new Expr.WholeAxis(NOWHERE);
                case STACK -> new Expr.Stack(p, NOWHERE);
                case UNIT -> new Expr.Index(of(Verbatim.identity(e.shape().get(0))), p, NOWHERE);
                case SUM -> binder("sum", p.get(0), e.part(0).mapParts(this::of), p.get(1));
                case ROOT -> binder("root", p.get(0), p.subList(1, 3), p.get(3));
                case DERIVATIVE, STEP -> invocation("diff", 0, p);
            };
        }

        Expr constant(Tensor value) {
            return operation(List.of(), none -> value);
        }

        /** A step is a function of its counters, so that it is lowered once for each of their values. */
        private Expr step(List<Expression> free, Expression formula) {
            return operation(free.stream().map(this::of).toList(), given -> {
                Map<String, Tensor> bound = new HashMap<>();
                free.forEach(counter -> bound.put(counter.text(), given.get(bound.size())));
                return lower(formula, bound);
            });
        }

        private Expr operation(List<Expr> operands, Function<List<Tensor>, Tensor> body) {
            String name = PRIVATE + operations.size();
            operations.put(name, body);
            return invocation(name, 0, operands);
        }

        /** An argument that no root binds is a variable of its own. */
        @Override
        public Optional<Tensor> lookUp(Expr.Name name) {
            String text = name.name();
            return Optional.ofNullable(text.startsWith(PRIVATE) ? Tensor.of(placeholder(text)) : counters.get(text));
        }

        @Override
        public Optional<Tensor> call(Expr.Call call, Function<Expr, Tensor> evaluate) {
            return Optional.ofNullable(operations.get(call.function().name()))
                    .map(body ->
                            body.apply(call.arguments().stream().map(evaluate).toList()));
        }
    }

    private static Expr.Name name(String name) {
        return new Expr.Name(name, NOWHERE);
    }

    private static Expr invocation(String function, int primes, List<Expr> arguments) {
        return new Expr.Call(name(function), primes, arguments, NOWHERE);
    }

    private static Expr binder(String function, Expr variable, List<Expr> range, Expr body) {
        return new Expr.Binder(name(function), (Expr.Name) variable, range.get(0), range.get(1), body, NOWHERE);
    }

    /** Joins operands by one operator. If asked it extends a chain on its left, which keeps long products shallow. */
    private static Expr chain(String operator, List<Expr> operands, boolean extend) {
        Expr.Chain left = extend && operands.get(0) instanceof Expr.Chain chain
                ? chain
                : new Expr.Chain(operands.get(0), List.of(), NOWHERE);
        Stream<Expr.Link> more = operands.stream().skip(1).map(operand -> new Expr.Link(operator, NOWHERE, operand));
        return new Expr.Chain(
                left.first(), Stream.concat(left.links().stream(), more).toList(), NOWHERE);
    }

    private static Tensor contract(int indices, Tensor a, Tensor b) {
        int length = b.shape().subList(0, indices).stream().reduce(1, (m, n) -> m * n);
        int columns = b.size() / length;
        return Tensor.tabulate(
                Tensor.join(a.shape().subList(0, a.rank() - indices), b.shape().subList(indices, b.rank())),
                i -> IntStream.range(0, length)
                        .mapToObj(k -> a.get(i / columns * length + k).times(b.get(k * columns + i % columns)))
                        .reduce(Scalar::plus)
                        .orElseThrow());
    }

    private static Tensor perpendicular(Tensor a) {
        return new Tensor(a.shape(), List.of(a.get(1).negate(), a.get(0)));
    }

    private static Tensor symmetricPart(Tensor a) {
        Tensor other = swapped(a);
        return Tensor.tabulate(
                a.shape(), i -> a.get(i).plus(other.get(i)).over(a.graph().constant(2)));
    }

    /** Exchanges the last two indices, which have equal ranges. */
    private static Tensor swapped(Tensor a) {
        int n = a.shape().get(a.rank() - 1);
        return Tensor.tabulate(a.shape(), i -> a.get(i - i % (n * n) + i % n * n + i / n % n));
    }
}
