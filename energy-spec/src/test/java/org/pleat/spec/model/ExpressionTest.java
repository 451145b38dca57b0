package org.pleat.spec.model;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
    private final Model model = Models.parse("""
            param a = 2
            field y : P2[3]
            let M = [[1, 2], [3, 5]]
            let w = [1, -2, 4]
            let twice(α) = 2 * α
            let long = 1 +
                2   # a comment
            """);

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            -2^2;                          [-4]
            2^3^2;                         [512]
            2^-1;                          [1/2]
            1 - 2 - 3;                     [-4]
            12 / 2 / 3;                    [2]
            0.1 + 0.2;                     [3/10]
            1e-3 + 2E+1 + .5;              [20501/1000]
            2 × 3 − 1;                     [5]
            3² + 2 × 10⁻² − 2⁺³;           [51/50]
            -w[2]¹⁰ / 2;                   [-512]
            2 * 10-3 + 2·10² + 2 × 100;    [417]
            M × [1, 1];                    [3, 8]
            long;                          [3]
            twice(w);                      [2, -4, 8]
            M[2, 1];                       [3]
            M[:, 2];                       [2, 5]
            M[2];                          [3, 5]
            M * [1, 1];                    [3, 8]
            [1, 1] * M;                    [4, 7]
            M * M - M^2;                   [0, 0, 0, 0]
            transpose([w, 2 * w])[3, :];   [4, 8]
            inv(M);                        [-5, 2, 3, -1]
            det([w, [0, 3, 1], [2, 2, 7]]);[-9]
            trace(M) + inner(M, M);        [45]
            outer([1, 2], w)[2, 3];        [8]
            cross(w, [0, 1, 0]);           [-4, 0, 1]
            cross([1, 2], [3, 4]);         [-2]
            norm([3, 4]) + abs(-2);        [7]
            sum(i in 1..3, i * w[i]);      [9]
            min(3, 1, 2) + max(3, 1, 2);   [4]
            sign(-3) + sign(0);            [-1]
            if(1 < 2 <= 2 and not 1 == 2, 1, 0); [1]
            if(1 > 2 or 1 != 1, w, -w);    [-1, 2, -4]
            identity(2);                   [1, 0, 0, 1]
            """)
    void constantsFoldExactly(String expression, String entries) {
        assertThat(model.evaluate(expression).entries()).hasToString(entries);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            grad(y);                 a 3×2 matrix
            hess(y);                 a 3×2×2 tensor
            w * hess(y);             a 2×2 matrix
            div(grad(y));            a vector of 3
            diff(y[1]^2, grad(y));   a 3×2 matrix
            twice'(w);               a 3×3 matrix
            x[1] < a;                a condition
            """)
    void shapesFollowTheRules(String expression, String shape) {
        assertThat(model.evaluate(expression).describe()).isEqualTo(shape);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            y[1] * y[2];             y[2] * y[1]
            y[1] - y[2];             -(y[2] - y[1])
            2 * y[1] * a * y[2];     (a * 2) * (y[1] * y[2])
            norm(y)^2;               dot(y, y)
            hess(y)[1, 1, 2];        grad(grad(y[1]))[2, 1]
            """)
    void equalExpressionsShareANode(String one, String other) {
        assertThat(model.evaluate(one).scalar()).isSameAs(model.evaluate(other).scalar());
    }

    @Property(seed = "1", tries = 500)
    void everyDoubleSurvivesItsExactForm(@ForAll long bits) {
        double value = Math.abs(Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L));
        if (Double.isFinite(value)) {
            assertThat(model.evaluate(Double.toString(value))
                            .scalar()
                            .constant()
                            .doubleValue())
                    .isEqualTo(value);
        }
    }
}
