package org.pleat.generator.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pleat.runtime.kernel.CSources;

/** Input for a driver of exported code, and what its output must be. */
final class Harness {
    private static final double TOLERANCE = 1e-9;

    /**
     * That a weighted sum of the next outputs has a value.
     *
     * @param size that of the terms which may have cancelled in the value
     */
    private record Expectation(String what, double[] weights, double value, double size) {}

    final Toolchain toolchain;
    private final String driver;
    private final List<Double> input = new ArrayList<>();
    private final List<Expectation> expectations = new ArrayList<>();

    Harness(Toolchain toolchain, String driver) {
        this.toolchain = toolchain;
        this.driver = driver;
    }

    static String resource(String name) {
        return CSources.resource(Harness.class, name);
    }

    void give(double... numbers) {
        Arrays.stream(numbers).forEach(input::add);
    }

    void expect(String what, double value, double size, double... weights) {
        expectations.add(new Expectation(what, weights, value, size));
    }

    /** The first fault of the files, if they have any. */
    Optional<String> fault(Map<String, String> files) throws Toolchain.Failure {
        double[] output = toolchain.run(
                files, driver, input.stream().mapToDouble(number -> number).toArray());
        if (expectations.isEmpty()
                || output.length
                        != expectations.stream()
                                .mapToInt(one -> one.weights.length)
                                .sum()) {
            return Optional.of(
                    expectations.isEmpty() ? "no admissible state was found" : "it gave " + output.length + " numbers");
        }
        int next = 0;
        for (Expectation one : expectations) {
            double sum = 0;
            double size = one.size + Math.abs(one.value);
            for (double weight : one.weights) {
                sum += weight * output[next];
                size += Math.abs(weight * output[next++]);
            }
            if (!(Math.abs(sum - one.value) <= TOLERANCE * size && Double.isFinite(sum))) {
                return Optional.of(one.what + " is " + sum + ", but should be " + one.value);
            }
        }
        return Optional.empty();
    }
}
