package org.pleat.generator.explain;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pleat.generator.explain.Expression.Kind;
import org.pleat.spec.graph.Rational;

/**
 * The adjoints of the tensor operations. Given the derivative of a scalar by an operation's result, the <em>seed</em>,
 * each gives the derivative by one operand.
 */
final class TensorRules {
    private final Algebra algebra;
    private final UnaryOperator<Expression> named;

    /** @param named replaces an expression by the model's name for it, if there is one */
    TensorRules(Algebra algebra, UnaryOperator<Expression> named) {
        this.algebra = algebra;
        this.named = named;
    }

    /** The derivative by one part of a node, or null if there is no rule for the node. */
    @Nullable
    Expression adjoint(Expression node, int part, Expression seed) {
        return switch (node.kind()) {
            case ADD -> seed;
            case STACK -> algebra.slice(seed, 0, Verbatim.number(part + 1));
            case INDEX -> scatter(seed, node.indices(), node.part(0).shape());
            case CONTRACT -> part == 0 ? byLeft(node, seed) : byRight(node, seed);
            case BUILT_IN -> node.order() == 0 ? builtIn(node, part, seed) : null;
            default -> null;
        };
    }

    private @Nullable Expression builtIn(Expression node, int part, Expression seed) {
        Expression a = node.part(0);
        return switch (node.text()) {
            case "transpose" -> algebra.transpose(seed);
            case "trace" -> Algebra.times(seed, Verbatim.identity(a.shape().get(0)));
            case "det" -> determinant(node, seed);
            case "inv" -> {
                Expression inverse = algebra.transpose(named.apply(node));
                yield Algebra.negate(algebra.contract(1, algebra.contract(1, inverse, seed), inverse));
            }
            case "norm", "abs" -> norm(node, seed);
            case "jump" -> seed;
            case "average" -> Algebra.times(Monomial.of(Rational.HALF).written(), seed);
            case "sign", "previous" -> Verbatim.zero(a.shape());
            case "cross" -> cross(part == 0 ? Algebra.negate(seed) : seed, node.part(1 - part));
            default -> null;
        };
    }

    /** ∂det A/∂A is cof A. It is written det A · A⁻ᵀ only if the seed divides by det A, as A may otherwise be singular. */
    private Expression determinant(Expression node, Expression seed) {

        for (Expression spelling : List.of(node, named.apply(node))) {
            if (Monomial.of(seed).exponentOf(spelling).signum() < 0) {
                Expression inverse = named.apply(Verbatim.builtIn("inv", node.part(0)));
                return Algebra.times(Algebra.times(seed, spelling), algebra.transpose(inverse));
            }
        }
        return Algebra.times(seed, Verbatim.builtIn("cof", node.part(0)));
    }

    private Expression norm(Expression node, Expression seed) {
        Expression a = node.part(0);
        if (a.rank() == 0) {
            return Algebra.times(seed, Verbatim.builtIn("sign", a));
        }
        for (Expression factor : Monomial.of(seed).factors().keySet()) {
            if (factor.kind() == Kind.POWER && factor.part(0).equals(node)) {
                Expression lower =
                        Verbatim.power(node, Sums.add(List.of(factor.part(1), Verbatim.negate(Verbatim.ONE))));
                return Algebra.times(Verbatim.over(seed, factor), Verbatim.times(lower, a));
            }
        }
        Expression direction = Verbatim.over(a, node);
        boolean cancels = Monomial.of(seed).exponentOf(node).signum() > 0;
        return Algebra.times(seed, cancels ? direction : named.apply(direction));
    }

    private Expression cross(Expression seed, Expression other) {
        if (seed.rank() > 0) {
            Monomial product = Monomial.of(seed);
            return product.coefficient().signum() < 0
                    ? algebra.cross(other, Algebra.negate(seed))
                    : algebra.cross(seed, other);
        }
        return Algebra.times(seed, Verbatim.builtIn("perp", other));
    }

    private Expression byLeft(Expression node, Expression seed) {
        Expression b = node.part(1);
        int free = b.rank() - node.order();
        if (free == 0 || node.order() == 0) {
            return algebra.contract(free, seed, b);
        } else if (node.part(0).rank() == node.order()) {
            return algebra.contract(free, b, seed);
        } else if (b.rank() == 2) {
            return algebra.contract(1, seed, algebra.transpose(b));
        }
        return overAxis(
                b.shape().get(0),
                unit -> algebra.outer(algebra.contract(free, seed, algebra.contract(1, unit, b)), unit));
    }

    private Expression byRight(Expression node, Expression seed) {
        Expression a = node.part(0);
        int free = a.rank() - node.order();
        if (free == 0 || node.order() == 0) {
            return algebra.contract(free, a, seed);
        } else if (a.rank() == 2) {
            return algebra.contract(1, algebra.transpose(a), seed);
        } else if (node.part(1).rank() == node.order()) {
            return algebra.contract(free, seed, a);
        }
        return overAxis(
                a.shape().get(free),
                unit -> algebra.outer(unit, algebra.contract(free, algebra.contract(1, a, unit), seed)));
    }

    /** The tensor of a shape that holds the seed at the indices, and zero elsewhere. */
    private Expression scatter(Expression seed, List<Expression> indices, List<Integer> shape) {
        if (indices.stream().allMatch(Verbatim.WHOLE_AXIS::equals)) {
            return seed;
        }
        int last = indices.size() - 1;
        List<Expression> others = indices.subList(1, indices.size());
        List<Integer> rest = shape.subList(1, shape.size());
        if (indices.get(0).kind() != Kind.WHOLE_AXIS) {
            return algebra.outer(Verbatim.unit(indices.get(0), shape.get(0)), scatter(seed, others, rest));
        } else if (last == shape.size() - 1 && indices.get(last).kind() != Kind.WHOLE_AXIS) {
            Expression front = scatter(seed, indices.subList(0, last), shape.subList(0, last));
            return algebra.outer(front, Verbatim.unit(indices.get(last), shape.get(last)));
        }
        return overAxis(
                shape.get(0), unit -> algebra.outer(unit, scatter(algebra.contract(1, unit, seed), others, rest)));
    }

    private static Expression overAxis(int size, UnaryOperator<Expression> summand) {
        return Sums.add(IntStream.rangeClosed(1, size)
                .mapToObj(i -> summand.apply(Verbatim.unit(i, size)))
                .toList());
    }
}
