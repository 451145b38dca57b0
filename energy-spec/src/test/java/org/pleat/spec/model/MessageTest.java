package org.pleat.spec.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pleat.spec.text.InputException;

class MessageTest {
    private static final String PRELUDE =
            "param stiffness = 1\nfield u : P2[2]\nfield p : P1\nenergy base = dot(u, u) + p^2\n";

    @Test
    void aMessageHasItsPlaceACaretAndASuggestion() {
        assertThatThrownBy(() ->
                        Models.parse(PRELUDE + "energy W = 2 * stifness * p").validate())
                .hasMessage("""
                test.energy:5:16: error: unknown name 'stifness'
                 5 | energy W = 2 * stifness * p
                   |                ^^^^^^^^
                help: did you mean 'stiffness'?""");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            let a = u + grad(u)               | 5:11 | 'u' is a vector of 2 and 'grad(u)' is a 2×2 matrix
            let a = grad(u) - 1               | 5:17 | identity(n)
            let a = [1, 2, 3] * grad(u)       | 5:19 | cannot multiply
            let a = 1 / u                     | 5:11 | can only divide by a scalar
            let a = u[0]                      | 5:11 | indices start at 1
            let a = u[1, 1]                   | 5:9  | too many indices
            let a = u[stiffness]              | 5:11 | a fixed whole number
            let a = [1, u]                    | 5:13 | different shapes
            let a = det(u)                    | 5:13 | a square matrix
            let a = sin(1, 2)                 | 5:9  | takes 1 argument, not 2
            let a = ln(p)                     | 5:9  | it is called 'log'
            let a = u(1)                      | 5:9  | is not a function
            let a = sqrt                      | 5:9  | needs its arguments
            let a = hess(p)                   | 5:14 | a P1 field is linear in each cell
            let a = grad(hess(u))             | 5:14 | third derivatives
            let a = diff(p, 2 * p)            | 5:17 | a named quantity
            let a = root(t in 0..1, t - p)    | 5:9  | involves no field
            let a = 1 + (p < 1)               | 5:14 | is a condition
            let a = a + 1                     | 5:9  | a → a
            let f(t) = tt                     | 5:12 | unknown name 'tt'
            let a = (1 + 2                    | 5:9  | never closed
            let a = 2 p                       | 5:11 | products need a '*'
            let a = p ** 2                    | 5:11 | powers are written with '^'
            let a = p°                        | 5:10 | U+00B0
            let a = u'                        | 5:9  | transpose(u)
            let a = 1e999                     | 5:9  | range of double precision
            let x = 1                         | 5:5  | is built in
            let a = u × u                     | 5:11 | write cross(a, b) or dot(a, b)
            let a = 1 × 10−3                  | 5:13 | write 1e-3
            let a = 2·10-12                   | 5:11 | write 1e-12
            let a = 10−6                      | 5:9  | write 1e-6
            let a = 2.1 × 105                 | 5:15 | write 1e5
            let a = p ⋅ 1011                  | 5:13 | write 1e11
            let a = 2 × 10 − 3                | 5:13 | write 1e-3
            let a = 2×10+5                    | 5:11 | write 1e5
            let a = 0·3                       | 5:9  | a decimal point or a product
            let a = sin²(p)                   | 5:12 | sin(a)^2
            let a = p³/²                      | 5:10 | a^(3/2)
            let p = 1                         | 5:5  | defined twice
            + p                               | 5:1  | at the end of the line before
            enrgy W = p                       | 5:1  | did you mean 'energy'?
            energy W = u                      | 5:12 | expected a scalar
            param k = 0,5                     | 5:12 | decimal point
            param k = x[1]                    | 5:11 | cannot depend on the position
            field v : P4                      | 5:11 | P1, P2 or P3
            field v : P1                      | 5:1  | no energy term uses the field 'v'
            field v : P1[3] = x               | 5:19 | a vector of 3 as the rest value
            require p                         | 5:9  | expected a condition
            check c : u == p                  | 5:13 | cannot compare
            check c : p < 1                   | 5:11 | left == right
            override param stifness = 2       | 5:16 | did you mean 'stiffness'?
            drop nothing                      | 5:6  | no 'nothing' to drop
            import muira                      | 5:8  | did you mean 'miura'?
            import "absent.energy"            | 5:8  | no such file
            """)
    void eachFaultIsNamedAtItsPlace(String line, String place, String cause) {
        assertThatThrownBy(() -> Models.parse(PRELUDE + line).validate())
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("test.energy:" + place + ": error: ")
                .hasMessageContaining(cause);
    }

    @Test
    void aFaultInsideAFunctionAlsoPointsAtTheCall() {
        assertThatThrownBy(() -> Models.parse(PRELUDE + "let f(a) = sin(a)\nlet b = f(u)")
                        .validate())
                .hasMessageStartingWith("test.energy:5:16")
                .hasMessageEndingWith("'f' is called at test.energy:6:9");
    }

    @Test
    void anEnergyWithoutAPatternSaysWhereToFindOne() {
        assertThatThrownBy(() -> Models.of(Definitions.load("origami")).validate())
                .hasMessageContaining("the library defines it in cell, eggbox, miura");
    }

    @Test
    void theMicroSignIsTheGreekLetter() {
        assertThat(Models.parse(PRELUDE + "let µ = 3").evaluate("μ * µ").entries())
                .hasToString("[9]");
    }

    @Test
    void theLimitOnDefinitionsCountsDefinitions() throws Exception {
        StringBuilder chain = new StringBuilder(PRELUDE + "let a1 = 1\n");
        for (int i = 2; i <= 401; i++) {
            chain.append("let a" + i + " = 1 + a" + (i - 1) + "\n");
        }

        assertThat(evaluate(chain.toString(), "a400", 16 << 20)).isEqualTo("[400]");
        assertThatThrownBy(() -> evaluate(chain.toString(), "a401", 16 << 20)).hasMessageContaining("limit of 400");
    }

    private static String evaluate(String model, String name, long stackBytes) throws Exception {
        FutureTask<String> task = new FutureTask<>(
                () -> Models.parse(model).evaluate(name).entries().toString());
        new Thread(null, task, "deep", stackBytes).start();
        return task.get();
    }

    @Test
    void aLaterVersionOfTheLanguageIsRefused() {
        assertThat(Models.parse("version 1\n" + PRELUDE).terms()).hasSize(1);
        assertThatThrownBy(() -> Models.parse("version 2\n" + PRELUDE)).hasMessageContaining("reads version 1");
    }
}
