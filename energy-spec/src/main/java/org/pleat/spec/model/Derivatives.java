package org.pleat.spec.model;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.pleat.spec.graph.Calculus;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.syntax.Statement;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Span;

/** Arranges scalar derivatives into the tensors that {@code grad}, {@code div}, {@code diff} and primes stand for. */
final class Derivatives {
    private final Graph graph;
    private final Calculus calculus;
    private final Definitions definitions;
    final Tagging tagging;

    Derivatives(Graph graph, Calculus calculus, Definitions definitions) {
        this.graph = graph;
        this.calculus = calculus;
        this.definitions = definitions;
        tagging = new Tagging(graph, calculus, definitions);
    }

    /** Adds a last index for the direction. */
    Tensor gradient(Operand operand) {
        Tensor a = operand.numbers();
        int dimension = definitions.dimension();
        return Tensor.tabulate(
                Tensor.join(a.shape(), List.of(dimension)),
                i -> along(a.get(i / dimension), i % dimension, operand.span()));
    }

    Tensor divergence(Operand operand) {
        List<Integer> shape = operand.numbers().shape();
        if (shape.isEmpty() || shape.get(shape.size() - 1) != definitions.dimension()) {
            throw operand.mismatch("a tensor whose last index runs over the " + definitions.dimension()
                    + " directions of the " + (definitions.dimension() == 2 ? "sheet" : "domain"));
        }
        return TensorAlgebra.trace(gradient(operand));
    }

    /**
     * Adds the indices of {@code variables}. A variable that stands in two entries, as the mixed derivative does in a
     * Hessian, shares its derivative between them.
     */
    Tensor byVariables(Tensor function, Tensor variables) {
        return Tensor.tabulate(Tensor.join(function.shape(), variables.shape()), i -> {
            Scalar variable = variables.get(i % variables.size());
            Scalar occurrences = graph.constant(Collections.frequency(variables.entries(), variable));
            return calculus.derivative(function.get(i / variables.size()), variable)
                    .over(occurrences);
        });
    }

    /** Differentiates {@code function} by its argument {@code order} times, and evaluates the result at {@code at}. */
    Tensor ofFunction(UnaryOperator<Tensor> function, int order, Tensor at) {
        Tensor argument = at.map(entry -> graph.placeholder("argument"));
        Tensor result = function.apply(argument);
        for (int i = 0; i < order; i++) {
            result = byVariables(result, argument);
        }
        Map<Scalar, Scalar> values = new HashMap<>();
        for (Scalar leaf : Traversal.variables(result.entries())) {
            int entry =
                    argument.entries().indexOf(graph.variable(leaf.variable().base()));
            if (entry >= 0) {
                values.put(leaf, tagging.like(leaf.variable(), at.get(entry)));
            }
        }
        return new Tensor(result.shape(), Traversal.substitute(result.entries(), values));
    }

    private Scalar along(Scalar function, int axis, Span place) {
        Scalar total = graph.zero();
        for (Scalar leaf : Traversal.variables(List.of(function))) {
            if (!leaf.isUniform()) {
                Scalar partial = calculus.derivative(function, leaf);
                total = partial.isZero() ? total : total.plus(partial.times(leafAlong(leaf.variable(), axis, place)));
            }
        }
        return total;
    }

    private Scalar leafAlong(Variable leaf, int axis, Span place) {
        if (leaf.base() instanceof Variable.Position position) {
            return position.axis() == axis ? graph.one() : graph.zero();
        }
        if (!(leaf.base() instanceof Variable.Jet jet)) {
            throw new InputException(
                    place,
                    leaf instanceof Variable.Normal
                            ? "the normal has no gradient: take it out of the derivative"
                            : "cannot take the gradient of this: how it varies in space is not known here");
        }
        if (jet.order() == 2) {
            throw new InputException(place, "this needs third derivatives of the field '" + jet.field() + "'")
                    .help("an energy may use first and second derivatives");
        }
        if (jet.order() == 1 && definitions.dimension() == 3) {
            throw new InputException(
                            place,
                            "this needs second derivatives of '" + jet.field() + "', which 'domain 3' does not have")
                    .help("make the gradient a field of its own, and tie it with a penalty or a multiplier");
        }
        Statement.Interpolated field =
                (Statement.Interpolated) definitions.find(jet.field()).orElseThrow();
        if (field instanceof Statement.Unknown && field.degree() == 0) {
            return graph.zero();
        }
        if (jet.order() == field.degree()) {
            throw new InputException(
                            place,
                            field.degree() == 0
                                    ? "this needs the gradient of '" + jet.field()
                                            + "', but P0 data are constant in each cell, so it vanishes"
                                    : "this needs second derivatives of '" + jet.field()
                                            + "', but a P1 field is linear in each cell, so they vanish")
                    .note(field.name().span(), "the field is declared")
                    .help("declare it as " + (field.degree() == 0 ? "P1, P2 or P3" : "P2 or P3"));
        }
        return graph.variable(leaf.rebased(jet.along(axis)));
    }
}
