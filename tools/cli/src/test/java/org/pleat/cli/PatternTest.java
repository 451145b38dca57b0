package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pleat.runtime.origami.Vector3;

/** Reads the patterns that a run writes as another program would. */
class PatternTest {
    @TempDir
    Path folder;

    /** The sheet is also turned out of its plane, so that the cells' rotation has work to do. */
    @ParameterizedTest
    @ValueSource(strings = {"miura", "eggbox", "cell"})
    void aPureMechanismHasRigidPanels(String pattern) throws IOException {
        Path sheet = mechanism(pattern, "");
        List<JsonNode> steps = List.of(fold(0), fold(1));
        Command run = Command.run("run", sheet, "--out", folder.resolve("out"));

        assertThat(Double.parseDouble(run.err().replaceAll("(?s).*largest panel strain is (\\S+).*", "$1")))
                .isLessThan(1e-10);
        for (JsonNode face : steps.get(0).get("faces_vertices")) {
            for (int pair = 0; pair < 16; pair++) {
                int a = face.get(pair / 4).asInt();
                int b = face.get(pair % 4).asInt();
                double atRest =
                        vertex(steps.get(0), a).minus(vertex(steps.get(0), b)).length();
                assertThat(vertex(steps.get(1), a)
                                .minus(vertex(steps.get(1), b))
                                .length())
                        .isCloseTo(atRest, within(1e-10 * atRest));
            }
        }
        assertThat(vertex(steps.get(1), 0).minus(vertex(steps.get(0), 0)).length())
                .isGreaterThan(0.01);
    }

    @Test
    void foldFilesFollowTheSpecification() throws IOException {
        mechanism("miura", "origami.cells = [3, 2]");
        JsonNode fold = fold(0);
        Map<String, Integer> assignments = new TreeMap<>();
        fold.get("edges_assignment").forEach(letter -> assignments.merge(letter.asText(), 1, Integer::sum));

        assertThat(fold.get("vertices_coords")).hasSize(7 * 5);
        assertThat(fold.get("faces_vertices")).hasSize(6 * 4);
        assertThat(assignments).containsOnlyKeys("B", "M", "V").containsEntry("B", 20);
        for (JsonNode face : fold.get("faces_vertices")) {
            Vector3 corner = vertex(fold, face.get(0).asInt());
            assertThat(vertex(fold, face.get(1).asInt())
                            .minus(corner)
                            .cross(vertex(fold, face.get(3).asInt()).minus(corner))
                            .z())
                    .isPositive();
        }
        for (int edge = 0; edge < fold.get("edges_vertices").size(); edge++) {
            String letter = fold.get("edges_assignment").get(edge).asText();
            double degrees = fold.get("edges_foldAngle").get(edge).asDouble();
            double from = vertex(
                            fold, fold.get("edges_vertices").get(edge).get(0).asInt())
                    .z();
            double to = vertex(fold, fold.get("edges_vertices").get(edge).get(1).asInt())
                    .z();
            assertThat(Math.signum(degrees)).isEqualTo("MBV".indexOf(letter) - 1.0, within(0.0));
            if (!letter.equals("B") && Math.abs(from - to) < 1e-12) {
                // The level creases run along the ridges and the troughs.
                assertThat(letter).isEqualTo(from > 1e-6 ? "M" : "V");
            } else if (!letter.equals("B")) {
                // The others are folded by the paper's θ + π/6.
                assertThat(Math.abs(degrees)).isCloseTo(30, within(1e-9));
            }
        }
    }

    @Test
    void objFilesHoldTheSamePatternWithTenCellsAcross() throws IOException {
        mechanism("eggbox", "");
        List<String> lines = Files.readAllLines(folder.resolve("out/pattern_0001.obj"));
        JsonNode fold = fold(1);

        assertThat(lines)
                .filteredOn(line -> line.startsWith("v "))
                .hasSize(21 * 21)
                .last()
                .asString()
                .endsWith(" " + vertex(fold, 21 * 21 - 1).z());
        assertThat(lines)
                .filteredOn(line -> line.startsWith("f "))
                .hasSize(400)
                .first()
                .isEqualTo("f 1 2 5 4");
        assertThat(fold.get("faces_vertices").get(0)).hasToString("[0,1,4,3]");
    }

    @Test
    void aModelThatIsNotOrigamiRefusesTheTable() {
        Command run = Command.run(
                "run",
                Command.ACCEPTANCE.resolve("clamped-plate.toml"),
                "--out",
                folder,
                "--set",
                "origami.cells=[2, 2]");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("this model is not origami");
    }

    private Path mechanism(String pattern, String more) throws IOException {
        Path sheet = Files.writeString(folder.resolve("sheet.toml"), """
                model = ["%s", "origami"]
                parameters = { d3 = 0, a = 0, flat = "A(a) * x" }
                mesh = { rectangle = [1, 1], cells = [2, 2] }
                path = { parameter = "a", values = [0, 0.3] }
                method.tolerance = 1e-12
                %s

                [[boundary]]
                on = "boundary"
                value.y = "[[cos(a), -sin(a)], [cos(a) * sin(a), cos(a)^2], [sin(a)^2, sin(a) * cos(a)]] * flat"
                """.formatted(pattern, more));
        Command.solve(sheet, folder.resolve("out"));
        return sheet;
    }

    private JsonNode fold(int step) throws IOException {
        return new ObjectMapper()
                .readTree(folder.resolve("out/pattern_000" + step + ".fold").toFile());
    }

    private static Vector3 vertex(JsonNode fold, int number) {
        JsonNode at = fold.get("vertices_coords").get(number);
        return new Vector3(at.get(0).asDouble(), at.get(1).asDouble(), at.get(2).asDouble());
    }
}
