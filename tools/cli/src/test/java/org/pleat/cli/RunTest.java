package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pleat.generator.compile.Javac;
import org.pleat.runtime.kernel.Kernels;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class RunTest {
    @TempDir
    Path folder;

    private Path bar;
    private Path out;

    /** A bar of stiffness k, held on the left and pulled on the right, so that u = pull x / k. */
    @BeforeEach
    void writeCase() throws IOException {
        out = folder.resolve("out");
        Files.writeString(
                folder.resolve("bar.energy"),
                "param k = 1\nfield u : P2[2]\nenergy W = k / 2 * inner(grad(u), grad(u))\nrequire u[1] < 5");
        bar = Files.writeString(folder.resolve("bar.toml"), """
                model = "bar.energy"
                parameters = { k = "2 * half", half = 2, pull = 0, profile = "x[1] / k" }
                mesh = { rectangle = [2, 1], cells = [2, 1] }
                path = { parameter = "pull", values = { from = 1, to = 4, count = 2 } }

                [[boundary]]
                on = "left"
                value."u[1]" = 0
                value."u[2]" = "1 / 4"

                [[boundary]]
                on = "right"
                traction.u = "pull * normal"

                [measures]
                twice = "2 * tip[1]"
                tip = "at(u, [2, 0.3])"
                support = "reaction(u[1], left)"
                misfit = "maximum(abs(u[1] - pull * profile))"
                variance = "mean((u[1] - mean(u[1]))^2)"
                """);
    }

    @Test
    void measuresAreColumnsOfTheTable() {
        List<Map<String, String>> rows = Command.solve(bar, out);

        assertThat(rows.get(1).keySet())
                .containsExactly("pull", "W", "twice", "tip[1]", "tip[2]", "support", "misfit", "variance");
        assertThat(rows.get(1).values().stream()
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(new double[] {4, 4, 4, 2, 0.25, -4, 0, 1.0 / 3}, within(1e-12));
    }

    @Test
    void resultsGoToStandardOutputAndProgressToStandardError() {
        Command command = Command.run("run", bar, "--out", out);

        assertThat(command.out().lines()).hasSize(3).first().asString().containsSubsequence("pull", "W", "twice");
        assertThat(command.err()).contains("pull = 4: converged");
    }

    @Test
    void vtuFilesHoldQuadraticTriangles() throws Exception {
        Command.solve(bar, out);
        NodeList steps = xml(out.resolve("solution.pvd")).getElementsByTagName("DataSet");
        Element last = (Element) steps.item(1);
        Document vtu = xml(out.resolve(last.getAttribute("file")));
        ByteBuffer points = array(vtu, "Points");
        ByteBuffer cells = array(vtu, "connectivity");
        ByteBuffer displacement = array(vtu, "displacement");
        IntToDoubleFunction x = node -> points.getDouble(24 * cells.getInt(4 * node));

        assertThat(last.getAttribute("timestep")).isEqualTo("4.0");
        assertThat(array(vtu, "types").get(7)).isEqualTo((byte) 22);
        for (int node = 0; node < 8 * 6; node++) {
            int corner = node - node % 6;
            double expected = node % 6 < 3
                    ? x.applyAsDouble(node)
                    : (x.applyAsDouble(node - 3) + x.applyAsDouble(corner + (node + 1) % 3)) / 2;
            assertThat(displacement.getDouble(24 * cells.getInt(4 * node))).isCloseTo(expected, within(1e-12));
        }
        assertThat(array(vtu, "stress_grad_u").getFloat(0)).isCloseTo(4f, within(1e-6f));
    }

    @Test
    void aRunThatCannotConvergeKeepsWhatDid() {
        Command command = Command.run("run", bar, "--out", out, "--set", "path.values=[3, 6, 12]");

        assertThat(command.status()).isEqualTo(3);
        assertThat(command.err())
                .contains("no convergence beyond pull = ", "on the way to 12", "'require u[1] < 5' (bar.energy:4)");
        assertThat(Command.table(out.resolve("path.csv")))
                .extracting(row -> row.get("pull"))
                .containsExactly("3.0", "6.0");
        assertThat(Command.table(out.resolve("steps.csv"))).last().matches(row -> Command.number(row, "pull") > 9.999);
        assertThat(out.resolve("solution_0002.vtu")).exists();
    }

    @Test
    void aNewRunRemovesOnlyItsOwnOldFiles() throws IOException {
        Command.solve(bar, out);
        Files.writeString(out.resolve("notes.vtu"), "mine");

        Command.solve(bar, out, "path.values=[1]");

        assertThat(out.resolve("solution_0001.vtu")).doesNotExist();
        assertThat(out.resolve("notes.vtu")).hasContent("mine");
    }

    @Test
    void aUsersFileIsNeverWrittenOver() throws IOException {
        Files.writeString(Files.createDirectories(out).resolve("path.csv"), "mine");

        assertThat(Command.run("run", bar, "--out", out).status()).isEqualTo(2);
        assertThat(out.resolve("path.csv")).hasContent("mine");
    }

    @Test
    void generateWritesSourceThatCompiles() throws IOException {
        Command command = Command.run("generate", folder.resolve("bar.energy"), "--out", out);

        String source = Files.readString(Path.of(command.out().strip()));
        assertThat(Javac.compile("kernels.BarKernels", source)
                        .load(Kernels.class)
                        .signature()
                        .field("u")
                        .size())
                .isEqualTo(2);
    }

    private static Document xml(Path file) throws Exception {
        return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
    }

    private static ByteBuffer array(Document vtu, String name) {
        NodeList arrays = vtu.getElementsByTagName("DataArray");
        Element array = IntStream.range(0, arrays.getLength())
                .mapToObj(i -> (Element) arrays.item(i))
                .filter(element -> element.getAttribute("Name").equals(name))
                .findFirst()
                .orElseThrow();
        return ByteBuffer.wrap(Base64.getDecoder().decode(array.getTextContent()))
                .position(4)
                .slice()
                .order(ByteOrder.LITTLE_ENDIAN);
    }
}
