package org.pleat.spec.model;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.syntax.Expr;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Span;

/** The functions of the language that take evaluated arguments, with their shape rules. */
final class BuiltIns {
    private static final int MAX_INVERTED_SIZE = 6;
    private static final int TWO_OR_MORE = -1;

    private record Entry(int arity, BiFunction<Span, List<Operand>, Tensor> body) {}

    private final Graph graph;
    private final Map<String, Entry> table = new HashMap<>();

    BuiltIns(Graph graph, Derivatives derivatives) {
        this.graph = graph;
        defineScalars();
        defineAlgebra();
        unary("grad", derivatives::gradient);
        unary("hess", a -> derivatives.gradient(new Operand(derivatives.gradient(a), a.span())));
        unary("div", derivatives::divergence);
        defineTagged(derivatives.tagging);
    }

    Set<String> names() {
        return table.keySet();
    }

    Tensor call(Expr.Call call, List<Operand> arguments) {
        Entry entry = requireNonNull(table.get(call.function().name()));
        if (entry.arity() != TWO_OR_MORE || arguments.size() < 2) {
            checkArity(call, entry.arity() == TWO_OR_MORE ? 2 : entry.arity());
        }
        return entry.body().apply(call.span(), arguments);
    }

    static void checkArity(Expr.Call call, int arity) {
        if (call.arguments().size() != arity) {
            throw new InputException(
                    call.span(),
                    "'" + call.function().name() + "' takes " + arity + (arity == 1 ? " argument" : " arguments")
                            + ", not " + call.arguments().size());
        }
    }

    /** The functions with corners are choices between smooth branches, and take the derivative of one branch. */
    private void defineScalars() {
        for (Op op : Op.values()) {
            if (op.isNamedFunction()) {
                define(op.spelling(), op.arity(), (place, all) -> Tensor.of(graph.apply(op, scalars(all))));
            }
        }
        Scalar zero = graph.zero();
        Scalar one = graph.one();
        unary("abs", a -> Tensor.of(absolute(a.scalar())));
        unary("sign", a -> Tensor.of(ifLess(a.scalar(), zero, one.negate(), ifLess(zero, a.scalar(), one, zero))));
        folding("min", (a, b) -> ifLess(b, a, b, a));
        folding("max", (a, b) -> ifLess(a, b, b, a));
        define("if", 3, (place, all) -> {
            Scalar condition = all.get(0).condition();
            return Operators.entrywise(
                    place,
                    "choose between shapes",
                    all.get(1),
                    all.get(2),
                    (a, b) -> graph.apply(Op.SELECT, condition, a, b));
        });
    }

    private void defineTagged(Tagging tagging) {
        unary("previous", a -> tagging.apply(Variable.Tag.PREVIOUS, a.numbers()));
        unary("rate", a -> tagging.apply(Variable.Tag.RATE, a.numbers()));
        unary(
                "jump",
                a -> TensorAlgebra.zip(a.numbers(), tagging.apply(Variable.Tag.ACROSS, a.numbers()), Scalar::minus));
        unary(
                "average",
                a -> TensorAlgebra.zip(
                        a.numbers(),
                        tagging.apply(Variable.Tag.ACROSS, a.numbers()),
                        (own, other) -> own.plus(other).over(graph.constant(2))));
    }

    private void defineAlgebra() {
        define("dot", 2, (place, all) -> Operators.product(place, all.get(0), all.get(1)));
        define("inner", 2, (place, all) -> inner(place, all.get(0), all.get(1)));
        define(
                "outer",
                2,
                (place, all) ->
                        TensorAlgebra.outer(all.get(0).numbers(), all.get(1).numbers()));
        define("cross", 2, (place, all) -> cross(place, all.get(0), all.get(1)));
        unary("transpose", a -> TensorAlgebra.transpose(a.matrix()));
        unary("trace", a -> TensorAlgebra.trace(a.squareMatrix()));
        unary("det", a -> Tensor.of(TensorAlgebra.determinant(smallSquare(a))));
        unary("inv", a -> TensorAlgebra.inverse(smallSquare(a)));
        unary("norm", a -> Tensor.of(norm(a.numbers())));
        unary("identity", n -> {
            if (n.wholeNumber() < 1) {
                throw new InputException(n.span(), "the size of a matrix is at least 1");
            }
            return TensorAlgebra.identity(graph, n.wholeNumber());
        });
    }

    private static Tensor inner(Span place, Operand a, Operand b) {
        if (!a.numbers().shape().equals(b.numbers().shape())) {
            throw Operand.clash(place, "take the inner product", a, b);
        }
        return Tensor.of(TensorAlgebra.inner(a.value(), b.value()));
    }

    private static Tensor cross(Span place, Operand a, Operand b) {
        List<Integer> shape = a.numbers().shape();
        if (!shape.equals(b.numbers().shape()) || !(shape.equals(List.of(2)) || shape.equals(List.of(3)))) {
            throw Operand.clash(place, "take the cross product", a, b).help("it takes two vectors of 3, or two of 2");
        }
        return TensorAlgebra.cross(a.value(), b.value());
    }

    private static Tensor smallSquare(Operand a) {
        if (a.squareMatrix().shape().get(0) > MAX_INVERTED_SIZE) {
            throw a.mismatch("a matrix of at most " + MAX_INVERTED_SIZE + " rows");
        }
        return a.value();
    }

    private Scalar norm(Tensor a) {
        return a.size() == 1 ? absolute(a.scalar()) : graph.apply(Op.SQRT, TensorAlgebra.inner(a, a));
    }

    private Scalar absolute(Scalar a) {
        return ifLess(a, graph.zero(), a.negate(), a);
    }

    private Scalar ifLess(Scalar a, Scalar b, Scalar then, Scalar otherwise) {
        return graph.apply(Op.SELECT, graph.apply(Op.LESS, a, b), then, otherwise);
    }

    private static List<Scalar> scalars(List<Operand> operands) {
        return operands.stream().map(Operand::scalar).toList();
    }

    private void folding(String name, BinaryOperator<Scalar> step) {
        define(
                name,
                TWO_OR_MORE,
                (place, all) -> Tensor.of(scalars(all).stream().reduce(step).orElseThrow()));
    }

    private void unary(String name, Function<Operand, Tensor> body) {
        define(name, 1, (place, all) -> body.apply(all.get(0)));
    }

    private void define(String name, int arity, BiFunction<Span, List<Operand>, Tensor> body) {
        table.put(name, new Entry(arity, body));
    }
}
