package org.pleat.generator.verify;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pleat.generator.Fixtures;
import org.pleat.generator.eval.Evaluator;
import org.pleat.generator.verify.algebra.Budget;
import org.pleat.generator.verify.algebra.Equality;
import org.pleat.generator.verify.algebra.NoProof;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;

/** The normal form must prove no identity that is false. */
class SoundnessTest {
    private static final List<String> FORMS = List.of(
            "(%s + %s)",
            "(%s - %s)",
            "(%s * %s)",
            "(%s / %s)",
            "(%s)^2",
            "(%s)^1.5",
            "(%s)^(%s)",
            "sqrt(%s)",
            "exp(%s)",
            "log(%s)",
            "sin(%s)",
            "cos(%s)",
            "tan(%s)",
            "asin(%s)",
            "acos(%s)",
            "atan(%s)",
            "tanh(%s)",
            "atan2(%s, %s)",
            "abs(%s)",
            "max(%s, %s)",
            "(-%s)");
    private static final List<String> LEAVES = List.of("u", "u", "v", "a", "2", "0.5", "pi");

    /** Each is true on part of its domain, or nearly true, whatever A and B are. */
    private static final List<String> TRAPS = List.of(
            "sqrt(A^2); A",
            "sqrt(A^2 * B^2); A * B",
            "(A^2)^B; A^(2 * B)",
            "(A^2)^1.5; A^3",
            "log(A^2) / 2; log(abs(A)) * sign(B)",
            "asin(sin(A)); A",
            "acos(cos(A)); A",
            "atan(tan(A)); A",
            "atan2(A, B); atan(A / B)",
            "sqrt(1 - cos(A)^2); sin(A)",
            "sqrt((1 + cos(A)) / 2); cos(A / 2)",
            "sqrt(A / B); sqrt(A * B) / B",
            "atan(A) + atan(B); atan((A + B) / (1 - A * B))",
            "max(A, B); A",
            "A; B",
            "A * (1 + 1e-6); A",
            "sin(A + B); sin(A) * cos(B) - cos(A) * sin(B)",
            "exp(A * B); exp(A) * exp(B)",
            "(A + B)^2; A^2 + B^2",
            "sin(acos(A)); sqrt(1 - A^2) * sign(A)");

    @Test
    void noRandomFalseIdentityIsProved() {
        Random random = new Random(1);
        int refuted = 0;
        while (refuted < 500) {
            String[] sides = TRAPS.get(random.nextInt(TRAPS.size()))
                    .replace("A", "(" + grow(random, 2) + ")")
                    .replace("B", "(" + grow(random, 2) + ")")
                    .split(";", -1);
            Model model = Fixtures.GENERATOR.model(Fixtures.parse("param a = 2\nfield u : P1\nfield v : P1"));
            List<Scalar> both =
                    Stream.of(sides).map(side -> model.evaluate(side).scalar()).toList();
            if (IntStream.range(0, 20).anyMatch(point -> differ(both, random))) {
                refuted++;
                assertThatThrownBy(
                                () -> Equality.prove(both.get(0), both.get(1), new Budget(Duration.ofMillis(200))),
                                "%s",
                                List.of(sides))
                        .isInstanceOf(NoProof.class);
            }
        }
    }

    /** In 120 digits, at a point where every part is defined. */
    private static boolean differ(List<Scalar> both, Random random) {
        Map<Variable, Double> values = new HashMap<>();
        ToDoubleFunction<Variable> point =
                variable -> values.computeIfAbsent(variable, unused -> random.nextDouble(-4, 4));
        double[] rough = Evaluator.evaluate(both, point);
        if (!(Math.abs(rough[0] - rough[1]) > 1e-8)
                || !Arrays.stream(Evaluator.evaluate(Traversal.operandsFirst(both), point))
                        .allMatch(part -> Math.abs(part) < 1e3)) {
            return false;
        }
        Precise precise = new Precise(variable -> Precise.NUMBERS.newDfp(point.applyAsDouble(variable)));
        return Math.abs(precise.of(both.get(0))
                        .subtract(precise.of(both.get(1)))
                        .toDouble())
                > 1e-9;
    }

    private static String grow(Random random, int depth) {
        return depth == 0 || random.nextInt(4) == 0
                ? LEAVES.get(random.nextInt(LEAVES.size()))
                : FORMS.get(random.nextInt(FORMS.size())).formatted(grow(random, depth - 1), grow(random, depth - 1));
    }
}
