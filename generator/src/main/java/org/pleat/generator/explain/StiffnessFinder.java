package org.pleat.generator.explain;

import static java.util.stream.Collectors.toCollection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.generator.explain.Expression.Kind;
import org.pleat.spec.graph.Rational;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;

/** Looks for quantities in which a term is a quadratic form, from the term down towards the jets. */
final class StiffnessFinder {
    private static final int MAX_COMPONENTS = 9;
    private static final int MAX_FORMULA = 14;

    /** An entry of z, and the places in its tensor that hold it. */
    private record Component(Expression tensor, List<Integer> places, Scalar value) {}

    private record Quadratic(List<Component> components, Tensor matrix) {
        int size() {
            return components.size();
        }
    }

    private final Model model;
    private final Reader reader;
    private final Stages stages;
    private final Values values;
    private final States states;

    StiffnessFinder(Model model, Reader reader, Stages stages, Values values, States states) {
        this.model = model;
        this.reader = reader;
        this.stages = stages;
        this.values = values;
        this.states = states;
    }

    /** Empty if the term is no quadratic form, or if its matrix is 1 by 1, or is diagonal and depends on no field. */
    Optional<Stiffness> of(Expression term) {
        return NoClosedForm.attempt(() -> search(term))
                .flatMap(found -> found)
                .filter(StiffnessFinder::isInformative)
                .filter(form -> Traversal.variables(form.matrix().entries()).stream()
                        .map(Scalar::variable)
                        .noneMatch(leaf -> leaf.has(Variable.Tag.PREVIOUS)
                                || (leaf.base() instanceof Variable.Jet jet && jet.order() > 0)))
                .map(form -> describe(term, form));
    }

    /**
     * Replaces quantities by their inputs, from the term downwards: always until a quadratic form is found, and then only
     * if the result is still one. All scalars are replaced at once, and a tensor only if z does not grow.
     */
    private Optional<Quadratic> search(Expression term) {
        Set<Expression> cut = Set.of(term);
        Optional<Quadratic> best = Optional.empty();
        for (Expression stage : stages.beneath(term)) {
            if (cut.contains(stage)) {
                Set<Expression> deeper =
                        opened(cut, other -> stage.rank() == 0 ? other.rank() == 0 : other.equals(stage));
                Optional<Quadratic> form = NoClosedForm.attempt(() -> quadratic(term, deeper));
                if (best.isEmpty()
                        || (form.isPresent()
                                && (stage.rank() == 0
                                        || form.get().size() <= best.get().size()))) {
                    cut = deeper;
                    best = form;
                }
            }
        }
        return best;
    }

    private Set<Expression> opened(Set<Expression> cut, Predicate<Expression> chosen) {
        return cut.stream()
                .flatMap(item ->
                        chosen.test(item) && stages.isStage(item) ? stages.inputs(item).stream() : Stream.of(item))
                .filter(item -> usesDerivatives(values.of(item)))
                .collect(toCollection(LinkedHashSet::new));
    }

    private Quadratic quadratic(Expression term, Set<Expression> cut) {
        List<Component> z = new ArrayList<>();
        cut.stream().sorted(Comparator.comparingInt(tensor -> -tensor.rank())).forEach(tensor -> {
            Tensor value = values.of(tensor);
            Map<Scalar, List<Integer>> places = new LinkedHashMap<>();
            for (int i = 0; i < value.size(); i++) {
                places.computeIfAbsent(value.get(i), unused -> new ArrayList<>())
                        .add(i);
            }
            places.forEach((entry, where) -> z.add(new Component(tensor, where, entry)));
        });
        z.removeIf(component -> component.value().isZero());
        NoClosedForm.unless(!z.isEmpty() && z.size() <= 2 * MAX_COMPONENTS);
        List<Component> used = z.stream()
                .filter(a -> z.stream().anyMatch(b -> !entry(term, a, b).isZero()))
                .toList();
        int n = used.size();
        NoClosedForm.unless(n > 0 && n <= MAX_COMPONENTS);
        Tensor matrix = Tensor.tabulate(
                List.of(n, n), i -> entry(term, used.get(Math.min(i / n, i % n)), used.get(Math.max(i / n, i % n))));
        Scalar form = IntStream.range(0, n * n)
                .mapToObj(i -> used.get(i / n)
                        .value()
                        .times(matrix.get(i))
                        .times(used.get(i % n).value()))
                .reduce(model.graph().zero(), Scalar::plus);
        NoClosedForm.unless(!usesDerivatives(matrix) && states.agree(Tensor.of(form), values.of(term), form));
        return new Quadratic(used, matrix);
    }

    /** Half the second derivative, summed over the places that share a component. */
    private Scalar entry(Expression term, Component a, Component b) {
        Expression first = Verbatim.derivative(Kind.DERIVATIVE, term, a.tensor());
        Tensor second = values.of(Verbatim.derivative(Kind.DERIVATIVE, first, b.tensor()));
        int columns = values.of(b.tensor()).size();
        return a.places().stream()
                .flatMap(row -> b.places().stream().map(column -> second.get(row * columns + column)))
                .reduce(model.graph().zero(), Scalar::plus)
                .times(model.graph().constant(Rational.HALF));
    }

    private static boolean usesDerivatives(Tensor tensor) {
        return Traversal.variables(tensor.entries()).stream()
                .anyMatch(leaf -> leaf.variable() instanceof Variable.Jet jet && jet.order() > 0);
    }

    private static boolean isInformative(Quadratic form) {
        int n = form.size();
        return IntStream.range(0, n * n)
                        .anyMatch(i -> i / n != i % n && !form.matrix().get(i).isZero())
                || (n > 1 && form.matrix().entries().stream().anyMatch(Scalar::dependsOnFields));
    }

    private Stiffness describe(Expression term, Quadratic form) {
        Tensor matrix = form.matrix();
        int n = form.size();
        List<Scalar> arguments = Traversal.variables(matrix.entries()).stream()
                .filter(leaf -> !leaf.isUniform())
                .sorted(Comparator.comparing(Scalar::dependsOnPosition).thenComparing(Scalar::id))
                .toList();
        boolean brief = matrix.entries().stream()
                .map(entry -> Traversal.operandsFirst(List.of(entry)))
                .allMatch(nodes -> nodes.size() <= MAX_FORMULA && nodes.stream().allMatch(ScalarRules::isWritable));
        List<List<Expression>> formulas = IntStream.range(0, brief ? n : 0)
                .mapToObj(row -> matrix.entries().subList(row * n, row * n + n).stream()
                        .map(entry -> ScalarRules.written(entry, this::symbol))
                        .toList())
                .toList();
        List<Expression> rows = formulas.stream().map(Verbatim::stack).toList();
        boolean confirmed = brief
                && states.agree(
                        values.of(Verbatim.stack(rows)), matrix, model.graph().zero());
        return new Stiffness(
                term,
                form.components().stream()
                        .map(z -> entryOf(z.tensor(), z.places().get(0)))
                        .toList(),
                arguments.stream().map(this::symbol).toList(),
                confirmed ? formulas : List.of(),
                new Sampler(model, states, matrix)
                        .along(arguments.stream()
                                .filter(Scalar::dependsOnFields)
                                .findFirst()));
    }

    private Expression symbol(Scalar leaf) {
        if (leaf.variable() instanceof Variable.Parameter parameter) {
            return entryOf(reader.name(parameter.name()), parameter.component());
        } else if (leaf.variable().base() instanceof Variable.Jet jet) {
            return entryOf(reader.name(jet.field()), jet.component());
        }
        return entryOf(reader.name("x"), ((Variable.Position) leaf.variable()).axis());
    }

    private Expression entryOf(Expression tensor, int place) {
        List<Expression> indices = values.of(tensor).indicesOf(place).stream()
                .map(i -> Verbatim.number(i))
                .toList();
        return indices.isEmpty() ? tensor : Verbatim.index(tensor, indices);
    }
}
