package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.pleat.generator.Generator;
import org.pleat.generator.explain.Explanation;
import org.pleat.generator.explain.Expression;
import org.pleat.generator.explain.Stiffness;
import org.pleat.spec.model.Definitions;

@Tag("slow")
class PlateStiffnessTest {
    /** The skewed cell couples curvature with the angle's gradient, so every entry of K(θ) counts. */
    @Test
    void theDisplayedMatrixGivesTheDensityOfAnIndependentImplementation() {
        Stiffness plate =
                Explanation.of(Generator.standard()
                                .model(Definitions.load("cell", "plate"))
                                .validate())
                        .stiffnesses()
                        .stream()
                        .filter(stiffness -> stiffness.term().text().equals("plate"))
                        .findFirst()
                        .orElseThrow();
        List<Map<String, String>> rows =
                Command.table(Path.of("src/test/resources/reference/plate-density.csv")).stream()
                        .filter(row -> row.get("pattern").equals("skewed"))
                        .toList();

        assertThat(plate.components())
                .map(Expression::toString)
                .containsExactly("II[1, 1]", "II[1, 2]", "II[2, 2]", "grad(theta)[1]", "grad(theta)[2]");
        int compared = 0;
        for (Map<String, String> row : rows) {
            double[] z = Stream.of("II11", "II12", "II22", "theta_1", "theta_2")
                    .mapToDouble(column -> Command.number(row, column))
                    .toArray();
            for (Stiffness.Sample sample : plate.samples()) {
                if (Math.abs(sample.argument() - Command.number(row, "theta")) < 1e-12) {
                    double density = IntStream.range(0, 25)
                            .mapToDouble(i -> z[i / 5] * sample.matrix()[i / 5][i % 5] * z[i % 5])
                            .sum();
                    assertThat(density).isCloseTo(Command.number(row, "density"), within(1e-7));
                    compared++;
                }
            }
        }
        assertThat(compared).as("reference rows whose angle is sampled").isGreaterThanOrEqualTo(2);
    }
}
