package org.pleat.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pleat.generator.eval.Evaluator;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;

class SpectralSumTest {
    private static final String ROTATED = """
  param a = 1
  param b = 1
  param c = 1
  let f(s) = %s
  let Q = [[2, -1, 2], [2, 2, -1], [-1, 2, 2]] / 3
  let A = Q * [[a, 0, 0], [0, b, 0], [0, 0, c]] * transpose(Q)
  let total = spectral_sum(f, (A + transpose(A)) / 2)
  """;

    /** The eigenvalues are equal, close, far apart, or zero. */
    @ParameterizedTest
    @CsvSource({
        "1 / s, 2, 2, 2, 1e-12",
        "1 / s, 2, 2.001, 1.999, 1e-11",
        "1 / s, 2, 2.004, 2, 1e-11",
        "1 / s, 5, 1, 1, 1e-12",
        "1 / s, 1, 5, 5.02, 1e-11",
        "log(s)^2, 1, 2, 3, 1e-12",
        "1 / s, 900, 9e-4, 9.61e-4, 1e-7",
        "1 / s, 1e4, 1e-4, 4e-4, 1e-6",
        "exp(s), 1, 0, 0, 1e-12",
        "exp(s), 0, 0, 0, 1e-12",
        "exp(s), 1, -1, 0, 1e-12"
    })
    void theSumAndItsDerivativesAreThoseOfTheEigenvalues(
            String function, double a, double b, double c, double tolerance) {
        Model model = Fixtures.GENERATOR.model(Fixtures.parse(ROTATED.formatted(function)));
        List<Scalar> values = model.evaluate(
                        "[total, f(a) + f(b) + f(c), diff(total, b), f'(b), diff(diff(total, b), b), f''(b)]")
                .entries();
        double[] found = Evaluator.evaluate(
                values, variable -> Map.of("a", a, "b", b, "c", c).get(((Variable.Parameter) variable).name()));
        for (int order = 0; order < 3; order++) {
            assertThat(found[2 * order])
                    .as("order %d", order)
                    .isCloseTo(found[2 * order + 1], within(tolerance * Math.abs(found[2 * order + 1])));
        }
    }
}
