package org.pleat.generator.verify;

import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.CombinatoricsUtils;
import org.pleat.generator.form.WeakForm;
import org.pleat.runtime.kernel.Quadrature;

/** Holds a quadrature rule against the exact mean of each monomial on a simplex: d! a! b! c! / (d + a + b + c)!. */
final class QuadratureCheck {
    private static final double TOLERANCE = 1e-12;

    private QuadratureCheck() {}

    static Finding of(WeakForm form) {
        Quadrature rule = form.layout().quadrature();
        int dimension = form.layout().dimension();
        int degree = form.signature().quadrature();
        // The last facet is the simplex of one dimension less, in the first coordinates.
        double error = Math.max(
                error(dimension, degree, rule.cellPoints(), rule::cellWeight, rule::cellCoordinate),
                error(
                        dimension - 1,
                        degree,
                        rule.sidePoints(),
                        rule::sideWeight,
                        (point, axis) -> rule.sideCoordinate(dimension, point, axis)));
        return new Finding(
                Finding.Subject.KERNEL,
                "quadrature against the exact integrals",
                error <= TOLERANCE ? Finding.Verdict.PASSED : Finding.Verdict.FAILED,
                "monomials up to degree " + degree + (error <= TOLERANCE ? "" : " are off by " + error));
    }

    private static double error(
            int dimension,
            int degree,
            int points,
            IntToDoubleFunction weight,
            ToDoubleBiFunction<Integer, Integer> coordinate) {
        double worst = 0;
        for (int code = 0; code < Math.pow(degree + 1, dimension); code++) {
            int[] powers = IntStream.iterate(code, rest -> rest / (degree + 1))
                    .limit(dimension)
                    .map(rest -> rest % (degree + 1))
                    .toArray();
            int total = IntStream.of(powers).sum();
            if (total <= degree) {
                double exact = IntStream.of(powers)
                                .mapToDouble(CombinatoricsUtils::factorialDouble)
                                .reduce(CombinatoricsUtils.factorialDouble(dimension), (a, b) -> a * b)
                        / CombinatoricsUtils.factorialDouble(dimension + total);
                double sum = IntStream.range(0, points)
                        .mapToDouble(point -> IntStream.range(0, dimension)
                                .mapToDouble(axis -> Math.pow(coordinate.applyAsDouble(point, axis), powers[axis]))
                                .reduce(weight.applyAsDouble(point), (a, b) -> a * b))
                        .sum();
                worst = Math.max(worst, Math.abs(sum / exact - 1));
            }
        }
        return worst;
    }
}
