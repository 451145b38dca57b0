package org.pleat.runtime.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuadratureTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void integratesEveryMonomialOfItsDegree(int degree) {
        Quadrature rule = new Quadrature(degree);
        for (int a = 0; a <= degree; a++) {
            for (int b = 0; a + b <= degree; b++) {
                double mean = 0;
                for (int q = 0; q < rule.cellPoints(); q++) {
                    mean += rule.cellWeight(q)
                            * Math.pow(rule.cellCoordinate(q, 0), a)
                            * Math.pow(rule.cellCoordinate(q, 1), b);
                }
                assertThat(mean)
                        .isCloseTo(2 * factorial(a) * factorial(b) / factorial(a + b + 2), withinPercentage(1e-12));
            }
            double mean = 0;
            for (int q = 0; q < rule.sidePoints(); q++) {
                mean += rule.sideWeight(q) * Math.pow(rule.sideFraction(q), a);
            }
            assertThat(mean).isCloseTo(1.0 / (a + 1), withinPercentage(1e-12));
        }
    }

    private static double factorial(int n) {
        return n <= 1 ? 1 : n * factorial(n - 1);
    }
}
