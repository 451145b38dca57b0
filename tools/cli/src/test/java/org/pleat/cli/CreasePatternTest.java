package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.IntNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pleat.runtime.origami.Vector3;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Reads the files as another program would, and folds their geometry. */
class CreasePatternTest {
    private static final String GRADED =
            "import miura\\nimport origami_planar\\ndata rest : P1 = 0.8 * x[1]\\ndata hard : P1 = 1 + x[2]\\noverride energy fold = d3 * hard * (theta - rest)^2";

    @TempDir
    Path out;

    /** Miura's panels are rhombi with the angle 60°. */
    @Test
    void thePanelsAreTheModelsAndEachVertexFoldsFlat() throws IOException {
        JsonNode fold = run("origami={ cells = [4, 3], width = 100 }");
        double side = 100 / (4 * Math.sqrt(3));
        double[] angleSums = new double[fold.get("vertices_coords").size()];
        for (JsonNode face : fold.get("faces_vertices")) {
            for (int k = 0; k < 4; k++) {
                Vector3 at = vertex(fold, face.get(k));
                Vector3 next = vertex(fold, face.get((k + 1) % 4)).minus(at);
                Vector3 before = vertex(fold, face.get((k + 3) % 4)).minus(at);
                double angle = Math.atan2(next.cross(before).z(), next.dot(before));
                assertThat(next.length()).isCloseTo(side, within(1e-9));
                assertThat(Math.abs(angle - Math.PI / 2)).isCloseTo(Math.PI / 6, within(1e-9));
                angleSums[face.get(k).asInt()] += angle;
            }
        }
        int inner = 0;
        for (int vertex = 0; vertex < angleSums.length; vertex++) {
            String kinds = edgesAt(fold, vertex)
                    .mapToObj(edge -> fold.get("edges_assignment").get(edge).asText())
                    .sorted()
                    .collect(Collectors.joining());
            if (!kinds.contains("B")) {
                inner++;
                assertThat(kinds).isIn("MMMV", "MVVV");
                assertThat(angleSums[vertex]).isCloseTo(2 * Math.PI, within(1e-9));
            }
        }
        assertThat(inner).isEqualTo(7 * 5);
    }

    /** Around a vertex that folds rigidly, the rotations about its creases compose to the identity. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "parameters.psi=0.7",
                "model=\"import cell\\nimport origami_planar\\noverride param rest1 = [0.8, 0.5, 0]\\noverride param rest2 = [0, 0.6, 0.8]\\noverride param rest3 = [-0.5, 0.7, 0]\\noverride param rest4 = [0, -0.6, 0.8]\""
            })
    void theFoldAnglesCloseAroundEachVertexAndAreThoseOfTheFoldedPattern(String setting) throws IOException {
        JsonNode fold = run(setting);
        for (int vertex = 0; vertex < fold.get("vertices_coords").size(); vertex++) {
            Vector3 at = vertex(fold, IntNode.valueOf(vertex));
            SortedMap<Double, Double> creases = new TreeMap<>();
            edgesAt(fold, vertex)
                    .filter(edge ->
                            !fold.get("edges_assignment").get(edge).asText().equals("B"))
                    .forEach(edge -> {
                        JsonNode ends = fold.get("edges_vertices").get(edge);
                        Vector3 away = vertex(fold, ends.get(0))
                                .plus(vertex(fold, ends.get(1)))
                                .minus(at.times(2));
                        creases.put(
                                Math.atan2(away.y(), away.x()),
                                Math.toRadians(
                                        fold.get("edges_foldAngle").get(edge).asDouble()));
                    });
            Vector3 start = new Vector3(0.3, -0.5, 0.8);
            Vector3 turned = start;
            for (Map.Entry<Double, Double> crease : creases.entrySet()) {
                Vector3 axis = Vector3.of(Math.cos(crease.getKey()), Math.sin(crease.getKey()));
                double angle = crease.getValue();
                turned = turned.times(Math.cos(angle))
                        .minus(axis.cross(turned).times(Math.sin(angle)))
                        .plus(axis.times(axis.dot(turned) * (1 - Math.cos(angle))));
            }
            assertThat(creases.size() < 4 || turned.minus(start).length() < 1e-9)
                    .as("vertex %d", vertex)
                    .isTrue();
        }
        JsonNode folded =
                new ObjectMapper().readTree(out.resolve("pattern_0000.fold").toFile());
        assertThat(fold.get("faces_vertices")).hasSameSizeAs(folded.get("faces_vertices"));
        assertThat(firstPanelsAngles(fold)).containsExactly(firstPanelsAngles(folded), within(1e-6));
    }

    @Test
    void theSvgHasItsSizeColoursAndTheRestAngleAsOpacity() throws Exception {
        JsonNode fold = run("model=\"" + GRADED + "\"", "origami={ width = 250, cells = [10, 10] }");
        Element svg = svg("crease-pattern.svg");
        NodeList lines = svg.getElementsByTagName("line");
        assertThat(svg.getAttribute("width")).isEqualTo("250mm");
        assertThat(lines.getLength()).isEqualTo(fold.get("edges_vertices").size());
        for (int edge = 0; edge < lines.getLength(); edge++) {
            Element line = (Element) lines.item(edge);
            double angle = fold.get("edges_foldAngle").get(edge).asDouble();
            assertThat(line.getAttribute("stroke"))
                    .isEqualTo(angle == 0 ? "#000000" : angle < 0 ? "#ff0000" : "#0000ff");
            assertThat(number(line, "opacity")).isCloseTo(angle == 0 ? 1 : Math.abs(angle) / 180, within(1e-6));
            // Miura's straight creases are folded by π / 6 more than its actuation angle. The pattern spans the sheet.
            if (angle != 0
                    && Math.abs(number(line, "x1") - number(line, "x2")) < 1e-5
                    && Math.abs(number(line, "y1") - 150) < 100) {
                double x = number(line, "x1") / 250 * Math.sqrt(3) * Math.cos(Math.PI / 12);
                assertThat(Math.toRadians(Math.abs(angle))).isCloseTo(Math.PI / 6 + 0.8 * x, within(1e-6));
            }
        }
    }

    @Test
    void perforationsFollowTheStiffnessAndKeepClearOfTheVertices() throws Exception {
        JsonNode fold = run(
                "model=\"" + GRADED + "\"", "origami={ cells = [3, 3], perforate = { uncut = 0.6, clearance = 2 } }");
        Element svg = svg("crease-pattern-perforated.svg");
        double height = Double.parseDouble(svg.getAttribute("height").replace("mm", ""));
        NodeList lines = svg.getElementsByTagName("line");
        List<Vector3[]> cuts = IntStream.range(0, lines.getLength())
                .mapToObj(i -> (Element) lines.item(i))
                .filter(line -> !line.getAttribute("stroke").equals("#000000"))
                .map(line -> new Vector3[] {
                    Vector3.of(number(line, "x1"), height - number(line, "y1")),
                    Vector3.of(number(line, "x2"), height - number(line, "y2"))
                })
                .toList();
        SortedMap<Double, Double> uncutByHeight = new TreeMap<>();
        for (JsonNode ends : fold.get("edges_vertices")) {
            Vector3 a = vertex(fold, ends.get(0));
            Vector3 b = vertex(fold, ends.get(1));
            double length = a.minus(b).length();
            List<Vector3[]> own = cuts.stream()
                    .filter(cut -> Arrays.stream(cut)
                            .allMatch(
                                    end -> end.minus(a).length() + end.minus(b).length() < length + 1e-6))
                    .toList();
            own.stream()
                    .flatMap(Arrays::stream)
                    .forEach(end -> assertThat(
                                    Math.min(end.minus(a).length(), end.minus(b).length()))
                            .isGreaterThan(2));
            if (!own.isEmpty()) {
                uncutByHeight.put(
                        (double) Math.round(a.y() + b.y()),
                        1
                                - own.stream()
                                                .mapToDouble(cut ->
                                                        cut[0].minus(cut[1]).length())
                                                .sum()
                                        / length);
            }
        }
        assertThat(uncutByHeight.get(uncutByHeight.lastKey())).isBetween(0.58, 0.60001);
        assertThat(uncutByHeight.get(uncutByHeight.firstKey())).isBetween(0.22, 0.3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "model=['eggbox', 'origami_planar'] | like an Eggbox it has no flat state",
                "model=\"import miura\\nimport origami_planar\\noverride data psi : P1 = 0.1 * x[1]\" | do not close"
            })
    void noPatternIsWrittenWhereThereIsNone(String setting, String reason) throws IOException {
        assertThat(Solved.of(sheet(), out, setting, "mesh.rectangle=[1, 1]").said())
                .contains("note: no crease pattern is written", reason);
        assertThat(out.resolve("crease-pattern.svg")).doesNotExist();
    }

    private JsonNode run(String... settings) throws IOException {
        Solved.of(sheet(), out, settings);
        return new ObjectMapper().readTree(out.resolve("crease-pattern.fold").toFile());
    }

    private Path sheet() throws IOException {
        return Files.writeString(out.resolve("sheet.toml"), """
   model = ["miura", "origami_planar"]
   mesh = { rectangle = ["u(0)[1]", "v(0)[2]"], cells = [3, 3] }
   boundary = [{ on = "boundary", value.y = "x" }]
   """);
    }

    private Element svg(String name) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(out.resolve(name).toFile())
                .getDocumentElement();
    }

    private static double number(Element line, String attribute) {
        return Double.parseDouble(line.getAttribute(attribute));
    }

    private static double[] firstPanelsAngles(JsonNode fold) {
        JsonNode face = fold.get("faces_vertices").get(0);
        return IntStream.range(0, 4)
                .flatMap(k -> edgesAt(fold, face.get(k).asInt())
                        .filter(edge ->
                                edgesAt(fold, face.get((k + 1) % 4).asInt()).anyMatch(other -> other == edge)))
                .mapToDouble(edge -> fold.get("edges_foldAngle").get(edge).asDouble())
                .toArray();
    }

    private static IntStream edgesAt(JsonNode fold, int vertex) {
        JsonNode edges = fold.get("edges_vertices");
        return IntStream.range(0, edges.size())
                .filter(edge -> edges.get(edge).get(0).asInt() == vertex
                        || edges.get(edge).get(1).asInt() == vertex);
    }

    private static Vector3 vertex(JsonNode fold, JsonNode number) {
        JsonNode at = fold.get("vertices_coords").get(number.asInt());
        return Vector3.of(at.get(0).asDouble(), at.get(1).asDouble());
    }
}
