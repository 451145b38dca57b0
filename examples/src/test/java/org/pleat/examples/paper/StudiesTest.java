package org.pleat.examples.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the studies once, and holds the files that they write against the paper and the reference. */
@Tag("slow")
class StudiesTest {
    @TempDir
    static Path folder;

    private static ResultTable comparison;

    @BeforeAll
    static void runTheStudies() throws IOException {
        // ModeTest and TwoStageGuessTest solve the modes on the study's own mesh. A coarse one serves to draw them.
        ModeStudy.run(new Results(folder, line -> {}), 8);
        Studies.run(
                Studies.names().stream().filter(name -> !name.equals("modes")).toList(), folder, line -> {});
        comparison = written("comparison");
    }

    @Test
    void table1IsMetWithinSixPercent() {
        assertThat(compared("Table 1"))
                .hasSize(32)
                .allSatisfy(row -> assertThat(row.number("pleat")).isCloseTo(row.number("paper"), withinPercentage(6)));
    }

    @ParameterizedTest
    @CsvSource({"Miura, 0.72", "Eggbox, 4.44"})
    void theBendingStiffnessIsMetWithinTwoPercent(String pattern, double printed) {
        assertThat(comparison
                        .where("quantity", pattern + " on 5% pins: initial stiffness")
                        .only()
                        .number("pleat"))
                .isCloseTo(printed, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({"Table 1, 32", "force at, 5", "pins: initial stiffness, 6", "angle at 63%, 2"})
    void theSimulationsMatchTheReference(String quantities, int count) {
        assertThat(compared(quantities))
                .hasSize(count)
                .allSatisfy(row ->
                        assertThat(row.number("pleat")).isCloseTo(row.number("reference"), withinPercentage(1e-4)));
    }

    /** The gap is of first order in the cell's size, so the two finest sheets give the limit. */
    @ParameterizedTest
    @MethodSource("org.pleat.examples.paper.PlateTrial#all")
    void theHingeEnergyOfADiscreteSheetTendsToThePlateEnergy(PlateTrial trial) throws IOException {
        double[] ratios =
                Steps.of(written("plate").where("fields", trial.name()).rows(), row -> row.number("hinges_over_plate"));

        assertThat(ratios).hasSize(3);
        assertThat(Math.abs(ratios[1] - 1)).isLessThan(Math.abs(ratios[0] - 1));
        assertThat(Math.abs(ratios[2] - 1)).isLessThan(Math.abs(ratios[1] - 1));
        assertThat(2 * ratios[2] - ratios[1]).isCloseTo(1, within(0.02));
    }

    @Test
    void everyFigureIsWellFormedAndDrawn() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files.filter(file -> file.toString().endsWith(".svg")))
                    .hasSize(18)
                    .allSatisfy(file -> assertThat(DocumentBuilderFactory.newInstance()
                                    .newDocumentBuilder()
                                    .parse(file.toFile())
                                    .getElementsByTagName("path")
                                    .getLength())
                            .isGreaterThan(5));
        }
    }

    private static List<ResultTable.Row> compared(String words) {
        return comparison.rows().stream()
                .filter(row -> row.text("quantity").contains(words))
                .toList();
    }

    private static ResultTable written(String name) throws IOException {
        return ResultTable.parse(Files.readString(folder.resolve(name + ".csv")));
    }
}
