package org.pleat.study.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SampledCurveTest {
    private static final double TOLERANCE = 1e-6;

    @Test
    void smoothCurvesKinksAndJumpsAreMetAtEveryLoad() {
        Random random = new Random(1);
        double[] even = IntStream.range(0, 10_000).mapToDouble(i -> i / 1e4).toArray();
        double[] scattered = random.doubles(10_000).map(x -> x * x * x).sorted().toArray();
        double[] clustered = random.doubles(10_000)
                .map(x -> Math.floor(7 * x) / 7 + x / 100)
                .sorted()
                .toArray();
        for (double[] loads : List.of(even, scattered, clustered)) {
            assertMet(loads, x -> Math.sin(9 * x));
            assertMet(loads, Math::sqrt);
            assertMet(loads, x -> x == loads[0] ? Double.NaN : x);
            for (int i = 0; i < 12; i++) {
                double corner = random.nextDouble();
                double size = Math.pow(10, -(i % 6));
                assertMet(loads, x -> x * x + size * Math.abs(x - corner));
                assertMet(loads, x -> x < corner ? x : x + size);
            }
        }
    }

    @Test
    void fewLoadsAreSolvedInOnePass() {
        double[] loads = IntStream.range(0, SampledCurve.FEW).asDoubleStream().toArray();
        List<double[]> passes = new ArrayList<>();
        sample(loads, x -> x, passes);
        assertThat(passes).containsExactly(loads);
    }

    @Test
    void passesOnDifferentBranchesAreNotMixed() {
        double[] loads = IntStream.range(0, 1000).asDoubleStream().toArray();
        List<double[]> passes = new ArrayList<>();
        assertThat(sample(loads, x -> passes.size() == 2 ? -x : x, passes)).containsExactly(loads);
        assertThat(passes).hasSize(3);
    }

    private static void assertMet(double[] loads, DoubleUnaryOperator function) {
        List<double[]> passes = new ArrayList<>();
        double[] found = sample(loads, function, passes);
        assertThat(IntStream.range(1, loads.length)
                        .mapToDouble(i -> Math.abs(found[i] - function.applyAsDouble(loads[i])))
                        .max()
                        .orElseThrow())
                .isLessThanOrEqualTo(TOLERANCE);
        assertThat(passes.stream().mapToInt(pass -> pass.length).sum()).isLessThan(500);
    }

    private static double[] sample(double[] loads, DoubleUnaryOperator function, List<double[]> passes) {
        double[][] values = SampledCurve.at(
                loads,
                some -> {
                    passes.add(some);
                    return Arrays.stream(some)
                            .mapToObj(x -> new double[] {function.applyAsDouble(x)})
                            .toArray(double[][]::new);
                },
                largest -> new double[] {TOLERANCE});
        return Arrays.stream(values).mapToDouble(row -> row[0]).toArray();
    }
}
