package org.pleat.runtime.mesh;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GmshFileTest {
    private static final Path OWN = Path.of("src/test/resources/gmsh");
    private static final Path PUBLIC = Path.of("../../shared/meshes");
    private static final List<String> RINGS = List.of(
            "41", "41-binary", "22", "22-binary", "41-save-all", "41-parametric", "41-partitioned", "41-order-3");

    private static final String SQUARE = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $Nodes
            4
            1 0 0 0
            2 1 0 0
            3 1 1 0
            4 0 1 0
            $EndNodes
            $Elements
            3
            1 1 2 5 1 4 1
            2 2 2 5 1 1 2 3
            3 2 2 5 1 1 3 4
            $EndElements
            """;

    @TestFactory
    Stream<DynamicTest> everyFormThatGmshWritesGivesTheSameRing() {
        return RINGS.stream()
                .map(name -> DynamicTest.dynamicTest(name, () -> {
                    GmshFile file = GmshFile.read(OWN.resolve(name + ".msh"));
                    Mesh mesh = file.mesh();
                    assertThat(mesh.area()).isCloseTo(8, within(1e-12));
                    assertThat(mesh.subdomain("core").area()).isCloseTo(2, within(1e-12));
                    assertThat(mesh.subdomain("2").cells()).hasSize(mesh.cellCount());
                    assertThat(mesh.region("outer rim").edges().toArray())
                            .isEqualTo(mesh.boundary().edges().toArray());
                    assertThat(mesh.region("1").edges().toArray())
                            .isEqualTo(mesh.boundary().edges().toArray());
                    assertThat(mesh.region("7").edges()).hasSize(4).noneMatch(mesh::isBoundary);
                    assertThat(file.notices()).hasSize(name.contains("order") ? 1 : 0);
                }));
    }

    @Test
    void oneFileOfASplitPartitionIsNamed() throws IOException {
        String of22 = SQUARE.replaceAll("(?m)^([23]) 2 2 5 1", "$1 2 4 5 1 1 2");
        String of41 = Files.readString(OWN.resolve("41-partitioned.msh"))
                .replace("$PartitionedEntities\n2", "$PartitionedEntities\n3");

        assertThat(GmshFile.parse("a", of22.getBytes(StandardCharsets.UTF_8)).notices())
                .singleElement()
                .asString()
                .contains("warning: ", "partitions [2]");
        assertThat(GmshFile.parse("b", of41.getBytes(StandardCharsets.UTF_8)).notices())
                .singleElement()
                .asString()
                .contains("partitions [1, 2]");
    }

    @TestFactory
    Stream<DynamicTest> filesOfOtherProjects() throws IOException {
        assumeTrue(Files.isDirectory(PUBLIC), "the public meshes are not beside this checkout");
        return Files.readAllLines(PUBLIC.resolve("SOURCES.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(row -> DynamicTest.dynamicTest(row[0], () -> compare(PUBLIC.resolve(row[0]), row)));
    }

    private static void compare(Path path, String[] row) throws IOException {
        if (row[13].contains("tetrahedra")) {
            // It is a plane model that refuses them.
            assertThat(GmshFile.read(path).mesh().dimension()).isEqualTo(3);
            return;
        }
        if (row[13].startsWith("refuse")) {
            assertThatThrownBy(() -> GmshFile.read(path))
                    .hasMessageContaining(row[0])
                    .hasMessageContaining(row[13].contains("z not") ? "constant z" : row[13].substring(8, 12));
            return;
        }
        GmshFile file = GmshFile.read(path);
        String groups = file.groups().stream()
                .map(group -> group.dimension() + "D:" + group.number()
                        + (group.name().isEmpty() ? "" : "=\"" + group.name() + "\"") + "[" + group.elements() + "]")
                .collect(Collectors.joining("; "));
        assertThat(file.mesh().cellCount()).isEqualTo(Integer.parseInt(row[4]));
        assertThat(file.mesh().area() / Double.parseDouble(row[5])).isCloseTo(1, within(1e-10));
        assertThat(groups.isEmpty() ? "none" : groups).isEqualTo(row[6]);
        for (GmshFile.Group group : file.groups()) {
            String name = group.name().isEmpty() ? Integer.toString(group.number()) : group.name();
            if (group.dimension() > 0) {
                assertThat(
                                group.dimension() == 1
                                        ? file.mesh().region(name).edges()
                                        : file.mesh().subdomain(name).cells())
                        .hasSize(group.elements());
            }
        }
    }

    @Test
    void textIsReadHoweverItWasSaved() {
        String chatty = SQUARE.replace("$Nodes\n", "$Mine\n$Nodes are next\n$EndMine\n\n$Nodes\n");
        for (byte[] bytes : List.of(
                SQUARE.replace("\n", "\r\n").getBytes(UTF_8),
                ("\uFEFF" + SQUARE).getBytes(UTF_8),
                SQUARE.replace(" ", "\t").strip().getBytes(UTF_16),
                chatty.getBytes(UTF_8))) {
            Mesh mesh = GmshFile.parse("square.msh", bytes).mesh();
            assertThat(mesh.area()).isEqualTo(1);
            assertThat(mesh.region("5").edges()).hasSize(1);
            assertThat(mesh.subdomain("5").cells()).hasSize(2);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3\\n1 1 2 5 1 4 1\\n2 2 2 5 1 1 2 3\\n3 2 2 5 1 1 3 4 | 1\\n1 1 2 5 1 4 1 | no triangles. Gmsh saves only
            3 2 2 5 1 1 3 4 | 3 3 2 5 1 1 2 3 4 | square.msh:15: the mesh has quadrilaterals
            3 2 2 5 1 1 3 4 | 3 4 2 5 1 1 2 3 4 | has zero volume
            3 1 1 0 | 3 1 1 0.5 | plane of constant z
            4 0 1 0 | 4 0.5 0.5 0 | has zero area
            $EndElements\\n | '' | cut short inside '$Elements'
            1 3 4 | 1 3 9 | square.msh:15: an element uses node 9
            2 1 0 0 | 2 1,5 0 0 | square.msh:7: expected a number, but found '1,5': use a decimal point
            2 1 0 0 | 2 NaN 0 0 | node 2 has no finite position
            2 1 0 0 | 1 1 0 0 | node 1 is given twice
            2.2 0 8 | 4 0 8 | save the mesh as 4.1 or 2.2
            $Nodes\\n4 | $Nodes\\n2000000000 | cannot hold 2000000000 entries
            $Nodes\\n4 | $Nodes\\n3 | expected $EndNodes
            5 1 4 1 | 5 1 4 2 | region '5' has a line that is no triangle's edge
            $MeshFormat | Point(1) = {0, 0, 0}; | this is no Gmsh mesh
            """)
    void whatCannotBeReadIsRefusedWithItsCause(String sound, String faulty, String message) {
        String text = SQUARE.replace(sound.translateEscapes(), faulty.translateEscapes());
        assertThatThrownBy(() -> GmshFile.parse("square.msh", text.getBytes(UTF_8)))
                .hasMessageContaining(message);
    }

    @Test
    void anEdgeOfThreeTrianglesIsRefused() {
        String text = SQUARE.replace("4\n1 0 0 0", "5\n5 3 0 0\n1 0 0 0").replace("3\n1 1 2", "4\n4 2 0 1 3 5\n1 1 2");
        assertThatThrownBy(() -> GmshFile.parse("fan.msh", text.getBytes(UTF_8)))
                .hasMessageContaining("more than two triangles");
    }

    @Property(tries = 3000, seed = "1")
    void aDamagedFileIsReadOrRefusedByName(@ForAll Random random) throws IOException {
        byte[] bytes = Files.readAllBytes(OWN.resolve(RINGS.get(random.nextInt(RINGS.size())) + ".msh"));
        for (int left = random.nextInt(3); left >= 0; left--) {
            int at = random.nextInt(bytes.length);
            switch (random.nextInt(4)) {
                case 0 -> bytes[at] = (byte) random.nextInt();
                case 1 -> bytes[at] = (byte) "0123456789-. \n$".charAt(random.nextInt(15));
                case 2 -> bytes = Arrays.copyOf(bytes, at + 1);
                default -> System.arraycopy(bytes, at, bytes, random.nextInt(at + 1), Math.min(20, bytes.length - at));
            }
        }
        try {
            assertThat(GmshFile.parse("ring.msh", bytes).mesh().area()).isPositive();
        } catch (IllegalArgumentException e) {
            assertThat(e).hasMessageStartingWith("ring.msh");
        }
    }
}
