package org.pleat.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Holds Pleat against tables from an independent implementation in DOLFINx and NumPy. */
class ReferenceTest {
    private static final Set<String> INPUTS = Set.of("pattern", "cells", "share");

    @TempDir
    Path out;

    @TestFactory
    Stream<DynamicTest> pinching() {
        return eachPath("pinch", "strain", row -> {
            String name = row.get("pattern").equals("miura-paper") ? "miura-experiment" : row.get("pattern") + "-pinch";
            return new Setup(Command.EXAMPLES.resolve(name + ".toml"), pins(row, "left_pin", "right_pin"));
        });
    }

    @TestFactory
    Stream<DynamicTest> mechanism() {
        return eachPath(
                "mechanism",
                "strain",
                row -> new Setup(
                        Command.EXAMPLES.resolve(row.get("pattern") + "-pinch.toml"),
                        List.of(
                                "mesh.cells=[3, 2]",
                                "regions.left_pin={on='left'}",
                                "regions.right_pin={on='right'}",
                                "boundary.1.on=boundary",
                                "measures.force=-reaction(y[1], right) / d3",
                                "measures.held_angle=angle_at(strain)",
                                "measures.theta=mean(theta)")));
    }

    @TestFactory
    @Tag("slow")
    Stream<DynamicTest> transverseLoad() {
        return eachPath(
                "transverse",
                "b",
                row -> row.get("pattern").equals("skewed")
                        ? new Setup(Command.ACCEPTANCE.resolve("skewed-transverse.toml"), List.of())
                        : new Setup(
                                Command.EXAMPLES.resolve(row.get("pattern") + "-transverse.toml"), pins(row, "pins")));
    }

    @TestFactory
    @Tag("slow")
    Stream<DynamicTest> transverseLoadWithThePlateEnergy() {
        return eachPath(
                "transverse-plate",
                "b",
                row -> new Setup(
                        Command.ACCEPTANCE.resolve("miura-plate.toml"),
                        row.get("pattern").equals("miura")
                                ? List.of()
                                : List.of(
                                        "model=['eggbox', 'plate']",
                                        "parameters.d1=0",
                                        "parameters.d2=0",
                                        "parameters.L=sqrt(2)")));
    }

    @Test
    @Tag("slow")
    void largeStepsStayOnTheBranchThatStartsAtRest() {
        List<Map<String, String>> rows =
                Command.solve(Command.ACCEPTANCE.resolve("miura-pinch.toml"), out, "path.values=[0.7, 0.76, 0.8]");

        assertThat(Command.number(rows.get(2), "fold")).isCloseTo(1.091601517, withinPercentage(1e-4));
    }

    @Test
    void theClampedPlateMatchesItsStatedValueAndConvergesAtSecondOrder() {
        Path plate = Command.ACCEPTANCE.resolve("clamped-plate.toml");
        Map<String, String> coarse = Command.solve(plate, out).get(0);
        Map<String, String> fine =
                Command.solve(plate, out, "mesh.cells=[32, 32]").get(0);
        ToDoubleBiFunction<String, Double> order = (column, exact) ->
                Math.log((exact - Command.number(coarse, column)) / (exact - Command.number(fine, column)))
                        / Math.log(2);

        assertThat(Command.number(coarse, "centre")).isCloseTo(0.0012648138, within(5e-11));
        assertThat(order.applyAsDouble("bending", 1.9456e-4)).isCloseTo(2, within(0.05));
        // At this penalty the leading error of the centre deflection nearly cancels.
        assertThat(order.applyAsDouble("centre", 0.00126532)).isGreaterThan(2);
    }

    private record Setup(Path caseFile, List<String> settings) {}

    private static List<String> pins(Map<String, String> row, String... regions) {
        List<String> settings =
                new ArrayList<>(List.of("mesh.cells=[" + row.get("cells") + ", " + row.get("cells") + "]"));
        for (String region : regions) {
            settings.add("regions." + region + ".where=abs(x[2] / lambda2(0) - 0.5) < " + row.get("share") + " / 2");
        }
        return settings;
    }

    /** The rows that differ in their load alone are one run. */
    private Stream<DynamicTest> eachPath(String table, String load, Function<Map<String, String>, Setup> setupFor) {
        Map<String, List<Map<String, String>>> paths = rows(table).stream()
                .collect(Collectors.groupingBy(
                        row -> row.keySet().stream()
                                .filter(INPUTS::contains)
                                .map(row::get)
                                .collect(joining(" ")),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return paths.entrySet().stream()
                .map(path -> DynamicTest.dynamicTest(path.getKey(), () -> {
                    List<Map<String, String>> expected = path.getValue();
                    Setup setup = setupFor.apply(expected.get(0));
                    String values = "path.values="
                            + expected.stream().map(row -> row.get(load)).toList();
                    List<Map<String, String>> actual = Command.solve(
                            setup.caseFile(),
                            out,
                            Stream.concat(setup.settings().stream(), Stream.of(values))
                                    .toArray(String[]::new));
                    assertThat(actual).hasSameSizeAs(expected);
                    for (int i = 0; i < expected.size(); i++) {
                        compare(actual.get(i), expected.get(i));
                    }
                }));
    }

    /**
     * At b = 0.001 the residual falls below the other program's absolute tolerance while the small columns are still off
     * by up to 1e-3. transverse-converged.csv holds those six rows after two more of its own Newton steps.
     */
    private static List<Map<String, String>> rows(String table) {
        Path folder = Path.of("src/test/resources/reference");
        List<Map<String, String>> converged = Command.table(folder.resolve("transverse-converged.csv"));
        return Command.table(folder.resolve(table + ".csv")).stream()
                .map(row -> converged.stream()
                        .filter(other -> Stream.of("pattern", "cells", "share", "b")
                                .allMatch(key -> other.get(key).equals(row.get(key))))
                        .findFirst()
                        .orElse(row))
                .toList();
    }

    /** The tables write a dropped term as 0. */
    private static void compare(Map<String, String> actual, Map<String, String> expected) {
        expected.forEach((column, value) -> {
            if (!INPUTS.contains(column) && (actual.containsKey(column) || !value.equals("0"))) {
                double reference = Double.parseDouble(value);
                assertThat(Command.number(actual, column))
                        .as("%s in %s", column, expected)
                        .isCloseTo(reference, within(1e-6 * Math.abs(reference)));
            }
        });
    }
}
