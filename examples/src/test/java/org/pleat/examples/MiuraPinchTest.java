package org.pleat.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.pleat.examples.MiuraPinch.Reading;

class MiuraPinchTest {
    /** From an independent implementation in DOLFINx. */
    private static final Path REFERENCE = Path.of("../tools/cli/src/test/resources/reference/pinch.csv");

    @Test
    void forcesAndAnglesMatchTheReference() throws IOException {
        List<String> lines = Files.readAllLines(REFERENCE);
        List<String> columns = List.of(lines.get(0).split(",", -1));
        List<Reading> expected = lines.stream()
                .filter(line -> line.startsWith("miura,10,0.2,"))
                .map(line -> reading(columns, line.split(",", -1)))
                .toList();

        List<Reading> readings = MiuraPinch.pinch(10, 0.2, 0.4, 0.6, 0.8);

        assertThat(readings).hasSize(4).zipSatisfy(expected, (actual, reference) -> {
            assertThat(actual.strain()).isEqualTo(reference.strain());
            assertThat(actual.force()).isCloseTo(reference.force(), withinPercentage(1e-4));
            assertThat(actual.leastAngle()).isCloseTo(reference.leastAngle(), withinPercentage(1e-4));
            assertThat(actual.largestAngle()).isCloseTo(reference.largestAngle(), withinPercentage(1e-4));
        });
    }

    private static Reading reading(List<String> columns, String[] row) {
        ToDoubleFunction<String> cell = name -> Double.parseDouble(row[columns.indexOf(name)]);
        return new Reading(
                cell.applyAsDouble("strain"),
                cell.applyAsDouble("force"),
                cell.applyAsDouble("theta_min"),
                cell.applyAsDouble("theta_max"));
    }
}
