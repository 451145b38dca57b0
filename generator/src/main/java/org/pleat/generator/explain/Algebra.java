package org.pleat.generator.explain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pleat.generator.explain.Expression.Kind;

/** Builds tensor expressions, moving scalars to the front and cancelling unit tensors and transposes. */
final class Algebra {
    private final Predicate<Expression> symmetric;

    /** @param symmetric whether a tensor is known to be symmetric in its last two indices */
    Algebra(Predicate<Expression> symmetric) {
        this.symmetric = symmetric;
    }

    static Expression times(Expression a, Expression b) {
        return Monomial.of(a).times(b).written();
    }

    static Expression negate(Expression a) {
        return Monomial.of(a).times(Monomial.UNITY.negate()).written();
    }

    Expression outer(Expression a, Expression b) {
        return contract(0, a, b);
    }

    Expression contract(int indices, Expression a, Expression b) {
        if (a.rank() == 0 || b.rank() == 0) {
            return times(a, b);
        }
        return linear(a, left -> linear(b, right -> contractBare(indices, asUnit(left), asUnit(right))));
    }

    Expression cross(Expression a, Expression b) {
        return linear(a, left -> linear(b, right -> Verbatim.builtIn("cross", left, right)));
    }

    Expression transpose(Expression matrix) {
        return linear(matrix, a -> {
            if (symmetric.test(a)) {
                return a;
            } else if (a.is("transpose")) {
                return a.part(0);
            } else if (a.kind() == Kind.ADD) {
                return Sums.add(a.mapParts(this::transpose));
            } else if (isOuter(a)) {
                return outer(a.part(1), a.part(0));
            } else if (a.kind() == Kind.CONTRACT && a.order() == 1 && a.part(0).rank() == 2) {
                return contract(1, transpose(a.part(1)), transpose(a.part(0)));
            }
            return Verbatim.builtIn("transpose", a);
        });
    }

    /** The part that is symmetric in the last two indices. */
    Expression symmetrize(Expression tensor) {
        return linear(tensor, a -> {
            if (symmetric.test(a)) {
                return a;
            } else if (a.kind() == Kind.ADD) {
                return Sums.add(a.mapParts(this::symmetrize));
            }
            return isOuter(a) && a.part(1).rank() >= 2
                    ? outer(a.part(0), symmetrize(a.part(1)))
                    : Verbatim.builtIn("sym", a);
        });
    }

    /** The part of a tensor at one position along one axis, which counts from 0. */
    Expression slice(Expression tensor, int axis, Expression position) {
        return linear(tensor, a -> {
            if (a.kind() == Kind.ADD) {
                return Sums.add(a.mapParts(part -> slice(part, axis, position)));
            } else if (isOuter(a)) {
                int split = a.part(0).rank();
                return axis < split
                        ? outer(slice(a.part(0), axis, position), a.part(1))
                        : outer(a.part(0), slice(a.part(1), axis - split, position));
            } else if (position.kind() == Kind.NUMBER && a.kind() == Kind.STACK && axis == 0) {
                return a.part(position.value().intValue() - 1);
            } else if (position.kind() == Kind.NUMBER
                    && a.kind() == Kind.UNIT
                    && a.part(0).kind() == Kind.NUMBER) {
                return Verbatim.number(position.equals(a.part(0)) ? 1 : 0);
            } else if (a.is("identity")) {
                return Verbatim.unit(position, a.shape().get(0));
            }
            return indexed(a, axis, position);
        });
    }

    /** Joins the new index to those that are there already: {@code F[1][2]} is {@code F[1, 2]}. */
    private static Expression indexed(Expression a, int axis, Expression position) {
        boolean again = a.kind() == Kind.INDEX;
        Expression whole = again ? a.part(0) : a;
        List<Expression> indices = new ArrayList<>(again ? a.indices() : List.of());
        indices.addAll(Collections.nCopies(whole.rank() - indices.size(), Verbatim.WHOLE_AXIS));
        int[] open = IntStream.range(0, indices.size())
                .filter(i -> indices.get(i).equals(Verbatim.WHOLE_AXIS))
                .toArray();
        indices.set(open[axis], position);
        while (indices.get(indices.size() - 1).equals(Verbatim.WHOLE_AXIS)) {
            indices.remove(indices.size() - 1);
        }
        return Verbatim.index(whole, indices);
    }

    private Expression contractBare(int indices, Expression a, Expression b) {
        boolean full = indices == a.rank() && indices == b.rank();
        if (indices == 0 || a.isZero() || b.isZero()) {
            return Verbatim.contract(indices, a, b);
        } else if ((a.is("identity") || b.is("identity")) && (indices == 1 || full)) {
            Expression other = a.is("identity") ? b : a;
            return full ? Verbatim.builtIn("trace", other) : other;
        } else if (a.kind() == Kind.UNIT) {
            return slice(b, 0, a.part(0));
        } else if (b.kind() == Kind.UNIT) {
            return slice(a, a.rank() - 1, b.part(0));
        } else if (full && isOuter(a)) {
            Expression left = a.part(0);
            Expression right = a.part(1);
            return left.kind() == Kind.UNIT
                    ? contract(right.rank(), right, slice(b, 0, left.part(0)))
                    : contract(left.rank(), left, contract(right.rank(), b, right));
        } else if (full && (isOuter(b) || b.is("perp")) && !a.is("perp")) {
            return contract(indices, b, a);
        } else if (full && a.is("perp")) {
            return cross(a.part(0), b);
        } else if (isOuter(a) && a.part(1).rank() >= indices) {
            return outer(a.part(0), contract(indices, a.part(1), b));
        } else if (isOuter(b) && b.part(0).rank() >= indices) {
            return outer(contract(indices, a, b.part(0)), b.part(1));
        } else if (a.rank() == 1 && b.rank() == 2) {
            return contract(1, transpose(b), a);
        }
        return Verbatim.contract(indices, a, b);
    }

    /** Rewrites a stack such as {@code [0, 0, 1]} as a unit vector. */
    private static Expression asUnit(Expression e) {
        boolean unit = e.kind() == Kind.STACK
                && e.parts().stream().filter(part -> !part.isZero()).toList().equals(List.of(Verbatim.ONE));
        return unit
                ? Verbatim.unit(e.parts().indexOf(Verbatim.ONE) + 1, e.parts().size())
                : e;
    }

    private static boolean isOuter(Expression e) {
        return e.kind() == Kind.CONTRACT && e.order() == 0;
    }

    /** Applies a linear operation to the tensor of a product, and puts the scalars back in front. */
    private static Expression linear(Expression product, UnaryOperator<Expression> operation) {
        Monomial whole = Monomial.of(product);
        return whole.scalars()
                .times(operation.apply(whole.tensor().orElseThrow()))
                .written();
    }
}
