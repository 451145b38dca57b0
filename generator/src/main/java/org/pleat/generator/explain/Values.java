package org.pleat.generator.explain;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pleat.generator.explain.Expression.Kind;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.model.Model;
import org.pleat.spec.model.Vocabulary;
import org.pleat.spec.syntax.Expr;
import org.pleat.spec.text.Source;

/** Lowers expressions into the model's graph, by writing them in the energy language and having the model read them. */
final class Values {
    /** Starts the names that are made up here. A model that uses them too only loses its closed forms. */
    private static final String PRIVATE = "ð_";

    private final Model model;
    private final List<Formula> steps = new ArrayList<>();
    private final Map<Expression, Integer> stepNumbers = new HashMap<>();
    private final Map<String, Tensor> arguments = new HashMap<>();
    private final Map<List<Object>, Tensor> lowered = new HashMap<>();
    private final EnergyText text = new EnergyText(this::privateName);

    Values(Model model) {
        this.model = model;
    }

    /** From now on, the left side of this formula stands for its right side. */
    void define(Formula step) {
        stepNumbers.put(step.left(), steps.size());
        steps.add(step);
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
                for (int i = bound(counter.part(0), outer); i <= bound(counter.part(1), outer); i++) {
                    Map<String, Tensor> inner = new HashMap<>(outer);
                    inner.put(counter.text(), Tensor.of(model.graph().constant(i)));
                    extended.add(inner);
                }
            }
            bindings = extended;
        }
        return bindings.stream().map(counters -> lower(e, counters)).toList();
    }

    /** Whether exchanging the last two indices gives the very same nodes, which proves it. */
    boolean isSymmetric(Expression e) {
        int n = e.shape().get(e.rank() - 1);
        return e.shape().get(e.rank() - 2) == n
                && everywhere(e).stream()
                        .allMatch(value -> IntStream.range(0, value.size())
                                .allMatch(
                                        i -> value.get(i).equals(value.get(i - i % (n * n) + i % n * n + i / n % n))));
    }

    /** Applies {@code grad} or {@code diff} to values from the graph. */
    Tensor apply(String function, Tensor... operands) {
        Map<String, Tensor> names = new LinkedHashMap<>();
        Arrays.stream(operands).forEach(operand -> names.put(PRIVATE + names.size(), operand));
        return evaluate(function + "(" + String.join(", ", names.keySet()) + ")", names);
    }

    private int bound(Expression e, Map<String, Tensor> counters) {
        return lower(e, counters).scalar().constant().asInt().orElseThrow();
    }

    private Tensor lower(Expression e, Map<String, Tensor> counters) {
        List<Object> key = List.of(e, counters);
        Tensor value = lowered.get(key);
        if (value == null) {
            value = evaluate(text.of(e), counters);
            lowered.put(key, value);
        }
        return value;
    }

    private Optional<String> privateName(Expression e) {
        if (e.kind() == Kind.ARGUMENT) {
            String name = PRIVATE + e.text();
            arguments.computeIfAbsent(name, unused -> Tensor.of(model.graph().placeholder(name)));
            return Optional.of(name);
        }
        // A call needs at least one argument, so the step's number is the first.
        return Optional.ofNullable(e.kind() == Kind.STEP ? stepNumbers.get(e) : null)
                .map(number -> PRIVATE + "(" + number
                        + e.freeCounters().stream()
                                .map(counter -> ", " + counter.text())
                                .collect(joining()) + ")");
    }

    private Tensor evaluate(String source, Map<String, Tensor> names) {
        return model.evaluate(Expr.parse(new Source("<derivation>", source).all()), new Vocabulary() {
            @Override
            public Optional<Tensor> lookUp(Expr.Name name) {
                return Optional.ofNullable(names.getOrDefault(name.name(), arguments.get(name.name())));
            }

            @Override
            public Optional<Tensor> call(Expr.Call call, Function<Expr, Tensor> evaluate) {
                List<Tensor> given = call.arguments().stream().map(evaluate).toList();
                Formula step =
                        steps.get(given.get(0).scalar().constant().asInt().orElseThrow());
                Map<String, Tensor> counters = new HashMap<>();
                step.left()
                        .freeCounters()
                        .forEach(counter -> counters.put(counter.text(), given.get(counters.size() + 1)));
                return Optional.of(lower(step.right(), counters));
            }
        });
    }
}
