package org.pleat.spec.model;

import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Span;

/** The infix operators and indexing, with their shape rules. */
final class Operators {
    private static final int MAX_MATRIX_POWER = 16;

    private Operators() {}

    static boolean isComparison(String operator) {
        return "<=>!".indexOf(operator.charAt(0)) >= 0;
    }

    static Tensor apply(String operator, Span place, Operand a, Operand b) {
        Graph graph = a.value().graph();
        return switch (operator) {
            case "+" -> entrywise(place, "add", a, b, Scalar::plus);
            case "-" -> entrywise(place, "subtract", a, b, Scalar::minus);
            case "*" -> product(place, a, b);
            case "/" -> quotient(place, a, b);
            case "^" -> power(a, b);
            case "and" -> Tensor.of(graph.apply(Op.AND, a.condition(), b.condition()));
            case "or" -> Tensor.of(graph.apply(Op.OR, a.condition(), b.condition()));
            case "<" -> Tensor.of(graph.apply(Op.LESS, a.scalar(), b.scalar()));
            case "<=" -> Tensor.of(graph.apply(Op.LESS_OR_EQUAL, a.scalar(), b.scalar()));
            case ">" -> apply("<", place, b, a);
            case ">=" -> apply("<=", place, b, a);
            case "==" -> Tensor.of(graph.apply(Op.EQUAL, a.scalar(), b.scalar()));
            case "!=" -> Tensor.of(graph.apply(Op.NOT, apply("==", place, a, b).scalar()));
            default -> throw new IllegalArgumentException(operator);
        };
    }

    static Tensor entrywise(Span place, String action, Operand a, Operand b, BinaryOperator<Scalar> combine) {
        if (!a.numbers().shape().equals(b.numbers().shape())) {
            InputException error = Operand.clash(place, action, a, b);
            boolean scalarWithMatrix =
                    a.value().rank() + b.value().rank() == 2 && a.value().rank() != 1;
            throw scalarWithMatrix ? error.help("a multiple of the unit matrix is written a * identity(n)") : error;
        }
        return TensorAlgebra.zip(a.value(), b.value(), combine);
    }

    static Tensor product(Span place, Operand a, Operand b) {
        Tensor left = a.numbers();
        Tensor right = b.numbers();
        if (left.rank() == 0 || right.rank() == 0) {
            return TensorAlgebra.outer(left, right);
        }
        if (left.rank() == 1 && right.rank() == 1 && place.text().equals("×")) {
            throw new InputException(place, "between vectors, × could mean either product")
                    .help("write cross(a, b) or dot(a, b)");
        }
        if (!left.shape().get(left.rank() - 1).equals(right.shape().get(0))) {
            throw Operand.clash(place, "multiply", a, b)
                    .help("the product sums over the last index on the left and the first on the right;"
                            + " see transpose, inner and outer");
        }
        return TensorAlgebra.contract(left, right);
    }

    /** Applies one index to the axis that is next, counting those kept whole. */
    static Tensor index(Tensor tensor, int axis, Operand index) {
        int position = index.wholeNumber();
        int length = tensor.shape().get(axis);
        if (position < 1 || position > length) {
            InputException error = new InputException(index.span(), "index " + position + " is outside 1.." + length);
            throw position == 0 ? error.help("indices start at 1") : error;
        }
        return TensorAlgebra.slice(tensor, axis, position - 1);
    }

    static Tensor stack(List<Operand> items) {
        Operand first = items.get(0);
        for (Operand item : items) {
            if (!item.numbers().shape().equals(first.value().shape())) {
                throw Operand.clash(item.span(), "put entries of different shapes in one tensor", first, item);
            }
        }
        int size = first.value().size();
        return Tensor.tabulate(
                Tensor.join(List.of(items.size()), first.value().shape()),
                i -> items.get(i / size).value().get(i % size));
    }

    private static Tensor quotient(Span place, Operand a, Operand b) {
        if (b.numbers().rank() != 0) {
            throw new InputException(place, "can only divide by a scalar, but " + b.describe())
                    .help("inv gives the inverse of a matrix");
        }
        return a.numbers().map(entry -> entry.over(b.scalar()));
    }

    private static Tensor power(Operand base, Operand exponent) {
        if (base.numbers().rank() == 0) {
            return Tensor.of(base.scalar().pow(exponent.scalar()));
        }
        if (base.value().rank() != 2) {
            throw base.mismatch("a scalar or a square matrix").help("the squared length is inner(a, a)");
        }
        Tensor matrix = base.squareMatrix();
        int count = exponent.wholeNumber();
        if (count < 1 || count > MAX_MATRIX_POWER) {
            throw new InputException(exponent.span(), "a matrix power must be from 1 to " + MAX_MATRIX_POWER)
                    .help("inv gives the inverse of a matrix");
        }
        return Collections.nCopies(count, matrix).stream()
                .reduce(TensorAlgebra::contract)
                .orElseThrow();
    }
}
