package org.pleat.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.analysis.differentiation.UnivariateDerivative2;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.problem.Parameters;

/** Holds compiled derivatives against Hipparchus's Taylor arithmetic, which shares no code with the generator. */
class RandomExpressionTest {
    private static final int EXPRESSIONS = 12;

    /** An expression as text, and its value with two derivatives. */
    private record Both(String text, UnivariateDerivative2 value) {}

    @Property(seed = "7", tries = 25)
    void derivativesAgreeWithTaylorArithmetic(@ForAll long seed) {
        Random random = new Random(seed);
        double u = 2 * random.nextDouble() - 1;
        double p = 0.5 + random.nextDouble();
        List<Both> all =
                Stream.generate(() -> grow(random, 5, u, p)).limit(EXPRESSIONS).toList();
        StringBuilder model =
                new StringBuilder("param p = 1\nparam chosen = 0\nfield u : P1\nenergy used = if(chosen < 0, u, 0)\n");
        for (int i = 0; i < EXPRESSIONS; i++) {
            model.append("energy W" + i + " = if(chosen == " + i + ", 1, 0) * "
                    + all.get(i).text() + "\n");
        }
        Kernels kernels = Fixtures.kernels(model.toString());

        for (int i = 0; i < EXPRESSIONS; i++) {
            UnivariateDerivative2 expected = all.get(i).value();
            Pointwise actual =
                    Pointwise.of(kernels, Parameters.of(kernels).with("p", p).with("chosen", i), u);
            double size = 1
                    + Math.abs(expected.getValue())
                    + Math.abs(expected.getFirstDerivative())
                    + Math.abs(expected.getSecondDerivative());
            assertThat(new double[] {actual.value(), actual.first(), actual.second()})
                    .as(all.get(i).text())
                    .containsExactly(
                            new double[] {
                                expected.getValue(), expected.getFirstDerivative(), expected.getSecondDerivative()
                            },
                            within(1e-10 * size));
        }
    }

    /** Arguments are squeezed into each function's domain. */
    private static Both grow(Random random, int depth, double u, double p) {
        if (depth == 0) {
            double constant = (random.nextInt(41) - 20) / 8.0 + 0.01;
            return switch (random.nextInt(4)) {
                case 0 -> new Both("p", new UnivariateDerivative2(p, 0, 0));
                case 1 -> new Both("(" + constant + ")", new UnivariateDerivative2(constant, 0, 0));
                default -> new Both("u", new UnivariateDerivative2(u, 1, 0));
            };
        }
        Both left = grow(random, depth - 1, u, p);
        Both right = grow(random, random.nextInt(depth), u, p);
        UnivariateDerivative2 a = left.value();
        UnivariateDerivative2 b = right.value();
        UnivariateDerivative2 positive = a.multiply(a).add(1);
        UnivariateDerivative2 small = a.sin().multiply(0.75);
        boolean less = a.getValue() < b.getValue() + 0.003;
        List<Both> choices = List.of(
                new Both("(A + B)", a.add(b)),
                new Both("(A - B)", a.subtract(b)),
                new Both("(A * B)", a.multiply(b)),
                new Both("(-3 * A + p * B)", a.multiply(-3).add(b.multiply(p))),
                new Both("(B / (1 + A^2))", b.divide(positive)),
                new Both("(1 + A^2)^(-3/2)", positive.pow(-1.5)),
                new Both("sqrt(1 + A^2)^3", positive.pow(1.5)),
                new Both("(1 + A^2)^cos(B)", positive.pow(b.cos())),
                new Both("log(1 + A^2)", positive.log()),
                new Both("exp(0.75 * sin(A))", small.exp()),
                new Both("tan(0.75 * sin(A))", small.tan()),
                new Both("asin(0.75 * sin(A))", small.asin()),
                new Both("acos(0.75 * sin(A))", small.acos()),
                new Both("sinh(0.75 * sin(A))", small.sinh()),
                new Both("cosh(0.75 * sin(A))", small.cosh()),
                new Both("tanh(A)", a.tanh()),
                new Both("atan(A)", a.atan()),
                new Both("atan2(1 + A^2, B)", positive.atan2(b)),
                new Both("abs(A + 0.003)", a.add(0.003).abs()),
                new Both("max(A, B + 0.003)", less ? b.add(0.003) : a),
                new Both("if(A < B + 0.003, A^3, -B)", less ? a.multiply(a).multiply(a) : b.negate()));
        Both choice = choices.get(random.nextInt(choices.size()));
        return new Both("(" + choice.text().replace("A", left.text()).replace("B", right.text()) + ")", choice.value());
    }
}
