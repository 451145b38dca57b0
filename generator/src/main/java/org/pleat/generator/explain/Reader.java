package org.pleat.generator.explain;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.generator.explain.Expression.Kind;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.model.Model;
import org.pleat.spec.syntax.Expr;
import org.pleat.spec.syntax.Statement;
import org.pleat.spec.text.InputException;

/** Turns the syntax of a validated model into expressions, and notes which definitions they need. */
final class Reader {
    private static final int MAX_OPERANDS = 200;

    private final Model model;
    private final Values values;
    private final Map<String, Expression> names = new HashMap<>();
    private final Map<String, Expression> bodies = new HashMap<>();

    /** The arguments of each function, in the shapes of its first call. */
    private final Map<String, List<Expression>> signatures = new HashMap<>();

    private final Map<List<Object>, Expression> results = new HashMap<>();

    Reader(Model model, Values values) {
        this.model = model;
        this.values = values;
    }

    Expression read(Expr syntax) {
        return read(syntax, Map.of());
    }

    /** Whether anything read so far needs the definition of this name. */
    boolean hasMet(String name) {
        return names.containsKey(name) || signatures.containsKey(name);
    }

    /** The left side of a definition that has been read: its name or, for a function, a call with its formal arguments. */
    Expression head(String name) {
        List<Expression> arguments = signatures.get(name);
        return arguments == null ? name(name) : call(name, 0, arguments);
    }

    /** The definition of a quantity or a term, or that of a call with its arguments put in. A field has none. */
    Optional<Expression> body(Expression use) {
        return use.kind() == Kind.CALL
                ? Optional.of(apply(use.text(), use.parts()))
                : Optional.ofNullable(use.kind() == Kind.NAME ? bodies.get(use.text()) : null);
    }

    /** Whether a function depends on fields other than through its arguments. */
    boolean readsFields(Expression call) {
        return result(call.text(), call.parts()).varies();
    }

    Expression name(String name) {
        Expression known = names.get(name);
        if (known != null) {
            return known;
        }
        Tensor value = model.evaluate(name);
        boolean varies = value.entries().stream().anyMatch(Scalar::dependsOnFields);
        Expression symbol = Verbatim.leaf(Kind.NAME, name, value.shape(), varies);
        names.put(name, symbol);
        model.definitions()
                .find(name)
                .filter(definition -> definition instanceof Statement.Let || definition instanceof Statement.Energy)
                .ifPresent(definition -> bodies.put(name, read(definition.value())));
        return symbol;
    }

    private Expression read(Expr syntax, Map<String, Expression> locals) {
        if (syntax instanceof Expr.Literal literal) {
            return Verbatim.number(literal.value());
        } else if (syntax instanceof Expr.Name name) {
            Expression local = locals.get(name.name());
            return local != null ? local : name(name.name());
        } else if (syntax instanceof Expr.Binder binder) {
            return binder(binder, locals);
        }
        if (syntax instanceof Expr.Call call
                && call.function().name().equals("spectral_sum")
                && function("spectral_sum").isEmpty()) {
            Expression matrix = read(call.arguments().get(1), locals);
            Expression eigenvalue =
                    Verbatim.leaf(Kind.ARGUMENT, freshName("c", locals.values()), Verbatim.SCALAR, false);
            return Verbatim.builtIn(
                    "spectral_sum", call(((Expr.Name) call.arguments().get(0)).name(), 0, List.of(eigenvalue)), matrix);
        }
        List<Expression> parts = new ArrayList<>();
        for (Expr part : syntax.parts()) {
            parts.add(read(part, locals));
        }
        if (syntax instanceof Expr.Unary unary) {
            return unary.operator().equals("-")
                    ? Verbatim.negate(parts.get(0))
                    : Verbatim.node(Kind.LOGIC, "not", 0, parts, Verbatim.SCALAR);
        } else if (syntax instanceof Expr.Chain chain) {
            return chain(chain, parts);
        } else if (syntax instanceof Expr.Call call) {
            String name = call.function().name();
            return function(name).isPresent() ? call(name, call.primes(), parts) : builtIn(name, call.primes(), parts);
        } else if (syntax instanceof Expr.Index) {
            return Verbatim.index(parts.get(0), parts.subList(1, parts.size()));
        }
        return syntax instanceof Expr.Stack ? Verbatim.stack(parts) : Verbatim.WHOLE_AXIS;
    }

    private static Expression chain(Expr.Chain chain, List<Expression> parts) {
        List<String> operators = chain.links().stream().map(Expr.Link::operator).toList();
        String first = operators.get(0);
        if (first.equals("+") || first.equals("-")) {
            return Verbatim.add(IntStream.range(0, parts.size())
                    .mapToObj(i ->
                            i > 0 && operators.get(i - 1).equals("-") ? Verbatim.negate(parts.get(i)) : parts.get(i))
                    .toList());
        } else if (first.equals("and") || first.equals("or")) {
            return Verbatim.node(Kind.LOGIC, first, 0, parts, Verbatim.SCALAR);
        } else if (parts.size() > MAX_OPERANDS) {
            throw new InputException(
                            chain.span(),
                            "cannot typeset a product or a comparison of more than " + MAX_OPERANDS + " operands")
                    .help("name parts of it with 'let'");
        }
        Expression left = parts.get(0);
        for (int i = 1; i < parts.size(); i++) {
            String operator = operators.get(i - 1);
            left = switch (operator) {
                case "*" -> Verbatim.contract(1, left, parts.get(i));
                case "/" -> Verbatim.over(left, parts.get(i));
                case "^" -> Verbatim.power(left, parts.get(i));
                default -> Verbatim.compare(left, operator, parts.get(i));
            };
        }
        return left;
    }

    private Expression builtIn(String name, int primes, List<Expression> parts) {
        Expression first = parts.get(0);
        Expression plain = switch (name) {
            case "dot" -> Verbatim.contract(1, first, parts.get(1));
            case "inner" -> Verbatim.contract(first.rank(), first, parts.get(1));
            case "outer" -> Verbatim.contract(0, first, parts.get(1));
            case "grad", "hess" ->
                Verbatim.spatial(name, first, model.definitions().dimension());
            case "diff" -> Verbatim.derivative(Kind.DERIVATIVE, first, parts.get(1));
            case "identity" -> Verbatim.node(Kind.BUILT_IN, name, 0, parts, Collections.nCopies(2, size(first)));
            default -> Verbatim.builtIn(name, parts.toArray(Expression[]::new));
        };
        return primes == 0 ? plain : Verbatim.node(Kind.BUILT_IN, name, primes, parts, primed(plain, primes, first));
    }

    /** The size of a unit matrix. If it depends on an argument or a counter it is unknown, and 2 stands in for display. */
    private int size(Expression count) {
        boolean open = count.nodes().anyMatch(node -> node.kind() == Kind.ARGUMENT || node.kind() == Kind.COUNTER);
        return open ? 2 : values.integer(count, Map.of());
    }

    private Expression call(String name, int primes, List<Expression> arguments) {
        Expression result = result(name, arguments);
        return Verbatim.node(
                Kind.CALL, name, primes, arguments, primed(result, primes, arguments.get(0)), result.varies());
    }

    private static List<Integer> primed(Expression result, int primes, Expression argument) {
        return Collections.nCopies(primes, argument.shape()).stream().reduce(result.shape(), Tensor::join);
    }

    /** A function's body with symbols of the arguments' shapes. A number is substituted, since it may be a size. */
    private Expression result(String name, List<Expression> arguments) {
        List<Expr.Name> formal = function(name).orElseThrow().arguments();
        List<Expression> symbols = new ArrayList<>();
        List<Expression> standIns = new ArrayList<>();
        for (int i = 0; i < formal.size(); i++) {
            symbols.add(Verbatim.leaf(
                    Kind.ARGUMENT, formal.get(i).name(), arguments.get(i).shape(), false));
            standIns.add(arguments.get(i).kind() == Kind.NUMBER ? arguments.get(i) : symbols.get(i));
        }
        signatures.putIfAbsent(name, symbols);
        List<Object> key = List.of(name, standIns);
        Expression result = results.get(key);
        if (result == null) {
            result = apply(name, standIns);
            results.put(key, result);
        }
        return result;
    }

    private Expression apply(String name, List<Expression> arguments) {
        Statement.Let function = function(name).orElseThrow();
        Map<String, Expression> locals = new HashMap<>();
        for (int i = 0; i < arguments.size(); i++) {
            locals.put(function.arguments().get(i).name(), arguments.get(i));
        }
        return read(function.value(), locals);
    }

    private Optional<Statement.Let> function(String name) {
        return model.definitions()
                .find(name)
                .filter(definition -> definition instanceof Statement.Let let
                        && !let.arguments().isEmpty())
                .map(Statement.Let.class::cast);
    }

    private Expression binder(Expr.Binder binder, Map<String, Expression> locals) {
        List<Expression> bounds = List.of(read(binder.low(), locals), read(binder.high(), locals));
        boolean sum = binder.function().name().equals("sum");
        String name = freshName(binder.variable().name(), locals.values());
        Expression variable = sum
                ? Verbatim.node(Kind.COUNTER, name, 0, bounds, Verbatim.SCALAR)
                : Verbatim.leaf(Kind.ARGUMENT, name, Verbatim.SCALAR, false);
        Map<String, Expression> inner = new HashMap<>(locals);
        inner.put(binder.variable().name(), variable);
        Expression body = read(binder.body(), inner);
        return sum
                ? Verbatim.sum(variable, body)
                : Verbatim.node(
                        Kind.ROOT, "", 0, List.of(variable, bounds.get(0), bounds.get(1), body), Verbatim.SCALAR);
    }

    /** A name for a bound variable that shadows no other, so that moving a formula under its sum captures nothing. */
    private String freshName(String wanted, Collection<Expression> visible) {
        Set<String> taken = new HashSet<>(Set.of("x", "pi"));
        visible.stream().flatMap(Expression::nodes).forEach(node -> taken.add(node.text()));
        return Stream.concat(
                        Stream.of(wanted, "i", "j", "k", "l", "m", "p", "q"),
                        Stream.iterate(1, i -> i + 1).map(i -> "i" + i))
                .filter(name ->
                        !taken.contains(name) && model.definitions().find(name).isEmpty())
                .findFirst()
                .orElseThrow();
    }
}
