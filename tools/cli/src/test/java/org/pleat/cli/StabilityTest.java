package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Limit points, buckling and the two schemes, from case files. */
class StabilityTest {
    @TempDir
    Path out;

    @Test
    void bratusLimitPointIsLocatedAndPassed() {
        List<Map<String, String>> rows = Command.solve(Command.ACCEPTANCE.resolve("bratu.toml"), out);
        List<Map<String, String>> critical = Command.table(out.resolve("critical.csv"));
        assertThat(critical).singleElement().satisfies(row -> assertThat(row).containsEntry("kind", "limit point"));
        assertThat(Command.number(critical.get(0), "lambda")).isCloseTo(6.808124, within(1e-3));
        assertThat(rows)
                .extracting(row -> row.get("lambda"))
                .contains(critical.get(0).get("lambda"));
        assertThat(Command.number(rows.get(rows.size() - 1), "peak")).isGreaterThan(4);
        assertThat(Command.number(rows.get(rows.size() - 2), "peak")).isLessThanOrEqualTo(4);
    }

    /** The load is in units of 4π²D/b², and the unloaded plate's lowest eigenvalue is 4π⁴D. */
    @ParameterizedTest
    @ValueSource(strings = {"incomplete", "symmetric"})
    @Tag("slow")
    void aCompressedPlateBucklesAtTheClassicalLoadAndGoesOn(String scheme) throws IOException {
        List<Map<String, String>> rows = Command.solve(
                Command.EXAMPLES.resolve("classical/buckling.toml"),
                out,
                "method.scheme=" + scheme,
                "path.values=[0, 1.1, 1.2]");
        double rigidity = 1e-6 / 12 / (1 - 0.09);
        assertThat(rows)
                .hasSize(4)
                .allSatisfy(
                        row -> assertThat(Command.number(row, "unstable_modes")).isZero());
        assertThat(Command.number(rows.get(0), "lowest_eigenvalue") / (4 * Math.pow(Math.PI, 4) * rigidity))
                .isCloseTo(1, within(0.01));
        assertThat(Command.number(rows.get(1), "load")).isCloseTo(1, within(0.01));
        // Past a pitchfork the deflection grows as the root of the excess load.
        assertThat(Command.number(rows.get(2), "deflection")).isGreaterThan(0.5);
        assertThat(Command.number(rows.get(3), "deflection") / Command.number(rows.get(2), "deflection"))
                .isCloseTo(Math.sqrt(2), within(0.05));
        assertThat(Files.readString(out.resolve(
                        Command.table(out.resolve("critical.csv")).get(0).get("file"))))
                .contains("Name=\"mode_w\"");
        assertThat(Files.readString(out.resolve("report.html")))
                .contains("first bifurcation", "Chart of lowest_eigenvalue", "mode_w");
    }

    @Test
    @Tag("slow")
    void thePinchedSheetLeavesItsPlaneAndSoRelievesItsForce() {
        Path file = Command.EXAMPLES.resolve("miura-buckling.toml");
        Map<String, String> buckled = Command.solve(file, out, "mesh.cells=[10, 10]", "path.values=[0.1]")
                .get(1);
        Map<String, String> flat = Command.solve(
                        file, out, "mesh.cells=[10, 10]", "path.values=[0.1]", "path.stability=off")
                .get(0);
        assertThat(Command.number(flat, "rise")).isZero();
        assertThat(Command.number(buckled, "rise")).isGreaterThan(0.1);
        assertThat(Command.number(buckled, "force")).isLessThan(Command.number(flat, "force"));
    }

    @Test
    @Tag("slow")
    void bothSchemesConvergeToTheSameSheet() {
        double[] gaps = IntStream.of(10, 20, 40)
                .mapToDouble(cells -> Math.abs(sag(cells, "symmetric") / sag(cells, "incomplete") - 1))
                .toArray();

        for (int i = 1; i < gaps.length; i++) {
            assertThat(gaps[i]).isLessThan(0.6 * gaps[i - 1]);
        }
    }

    private double sag(int cells, String scheme) {
        List<Map<String, String>> rows = Command.solve(
                Command.EXAMPLES.resolve("miura-transverse.toml"),
                out,
                "mesh.cells=[" + cells + ", " + cells + "]",
                "method={ scheme = '" + scheme + "' }",
                "path.values=[0.1]");
        return Command.number(rows.get(0), "mean_w");
    }
}
