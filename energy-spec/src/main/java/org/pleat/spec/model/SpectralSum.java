package org.pleat.spec.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Rational;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.text.InputException;

/**
 * Σ f(λᵢ) over a symmetric matrix's eigenvalues, as a smooth expression in its invariants. The eigenvalues themselves have no derivatives
 * where they coincide, so near such a place their sum is a Taylor series about their mean.
 *
 * @param function gives f's derivative of some order at a value
 */
record SpectralSum(Graph graph, BiFunction<Integer, Scalar, Scalar> function) {
    /** A series serves where the eigenvalues' squared spread is below this share of their squared mean. It is then good to 1e-12, and so is the other branch. */
    private static final String CLOSE = "1e-6";

    /** About cos(acos(r) / 3) for r from 0 to 1, by rising powers. Two steps of Newton's method then reach rounding. */
    private static final List<String> FIRST_GUESS =
            List.of("0.8660260", "0.1666226", "-0.0475536", "0.0219778", "-0.0090542", "0.0019819");

    Scalar of(Operand operand) {
        Tensor matrix = operand.squareMatrix();
        int size = matrix.shape().get(0);
        if (size != 2 && size != 3) {
            throw operand.mismatch("a 2×2 or 3×3 matrix");
        }
        if (!matrix.equals(TensorAlgebra.transpose(matrix))) {
            throw new InputException(operand.span(), "this matrix is not symmetric as it is written")
                    .help("if it is in truth, write (A + transpose(A)) / 2");
        }
        Scalar mean = TensorAlgebra.trace(matrix).scalar().over(graph.constant(size));
        Tensor deviator = TensorAlgebra.zip(
                matrix, TensorAlgebra.identity(graph, size), (entry, unit) -> entry.minus(unit.times(mean)));
        Scalar j2 = TensorAlgebra.inner(deviator, deviator).over(graph.constant(2));
        if (size == 2) {
            return ofPair(mean, j2, graph.zero());
        }
        Scalar j3 = TensorAlgebra.determinant(deviator);
        return graph.apply(
                Op.SELECT,
                isAtMost(j2, number(CLOSE).times(mean).times(mean)),
                ofCluster(mean, j2, j3),
                ofOneAndPair(deviator, mean, j2, j3));
    }

    /** The deviator's power sums follow from its invariants by Newton's identities: pₖ = J₂ pₖ₋₂ + J₃ pₖ₋₃. */
    private Scalar ofCluster(Scalar mean, Scalar j2, Scalar j3) {
        List<Scalar> powers = new ArrayList<>(
                List.of(graph.constant(3), graph.zero(), graph.constant(2).times(j2)));
        while (powers.size() <= 5) {
            powers.add(j2.times(powers.get(powers.size() - 2)).plus(j3.times(powers.get(powers.size() - 3))));
        }
        return series(mean, powers);
    }

    /** The deviator's eigenvalue of the largest magnitude is simple. It is ±2 √(J₂/3) t, where 4t³ − 3t = |J₃| / (2 (J₂/3)^(3/2)). */
    private Scalar ofOneAndPair(Tensor deviator, Scalar mean, Scalar j2, Scalar j3) {
        Scalar radius = graph.apply(
                        Op.SELECT,
                        graph.apply(Op.LESS, j3, graph.zero()),
                        graph.one().negate(),
                        graph.one())
                .times(graph.apply(Op.SQRT, j2.over(graph.constant(3))));
        Scalar r = number("1.5").times(j3).over(j2.times(radius));
        Scalar t = graph.zero();
        for (int k = FIRST_GUESS.size() - 1; k >= 0; k--) {
            t = t.times(r).plus(number(FIRST_GUESS.get(k)));
        }
        for (int step = 0; step < 2; step++) {
            Scalar square = t.times(t);
            t = graph.constant(8)
                    .times(square)
                    .times(t)
                    .plus(r)
                    .over(graph.constant(12).times(square).minus(graph.constant(3)));
        }
        Scalar half = radius.times(t);
        // With D's eigenvalues 2h and −h ± δ, |(D − 2h)(D + h)|² = 2δ² (J₂ + 6h²). This keeps the digits that J₂ − 3h²
        // would lose.
        Scalar twice = graph.constant(2).times(half);
        Tensor squared = TensorAlgebra.contract(deviator, deviator);
        Tensor vanishing = Tensor.tabulate(
                deviator.shape(),
                k -> squared.get(k)
                        .minus(half.times(deviator.get(k)))
                        .minus(k % 4 == 0 ? twice.times(half) : graph.zero()));
        Scalar spread = TensorAlgebra.inner(vanishing, vanishing)
                .over(graph.constant(2)
                        .times(j2.plus(graph.constant(6).times(half).times(half))));
        return function.apply(0, mean.plus(twice))
                .plus(ofPair(mean.minus(half), spread, number("1e-12").times(j2)));
    }

    /** f(μ + δ) + f(μ − δ), given δ². Below a floor, as where μ vanishes, the series also serves if its terms fall fast. */
    private Scalar ofPair(Scalar mean, Scalar square, Scalar floor) {
        Scalar spread = graph.apply(Op.SQRT, square);
        Scalar two = graph.constant(2);
        Scalar second = function.apply(2, mean);
        Scalar fourth = function.apply(4, mean).times(square);
        Scalar falls = graph.apply(
                Op.AND,
                isAtMost(square, floor),
                isAtMost(
                        fourth.times(fourth),
                        number(CLOSE).times(number(CLOSE)).times(second).times(second)));
        return graph.apply(
                Op.SELECT,
                graph.apply(Op.OR, isAtMost(square, number(CLOSE).times(mean).times(mean)), falls),
                series(
                        mean,
                        List.of(
                                two,
                                graph.zero(),
                                two.times(square),
                                graph.zero(),
                                two.times(square).times(square))),
                function.apply(0, mean.plus(spread)).plus(function.apply(0, mean.minus(spread))));
    }

    /** Σₖ f⁽ᵏ⁾(mean) pₖ / k!. */
    private Scalar series(Scalar mean, List<Scalar> powerSums) {
        Scalar sum = graph.zero();
        for (int k = 0, factorial = 1; k < powerSums.size(); factorial *= ++k) {
            sum = powerSums.get(k).isZero()
                    ? sum
                    : sum.plus(function.apply(k, mean).times(powerSums.get(k)).over(graph.constant(factorial)));
        }
        return sum;
    }

    private Scalar isAtMost(Scalar value, Scalar limit) {
        return graph.apply(Op.LESS_OR_EQUAL, value, limit);
    }

    private Scalar number(String decimal) {
        return graph.constant(Rational.of(new BigDecimal(decimal)));
    }
}
