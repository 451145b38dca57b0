package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cases on Gmsh files, and subdomains. */
class MeshFileTest {
    private static final String NODES = "1 0 0 0;2 1 0 0;3 1 1 0;4 0 1 0";
    private static final String ELEMENTS = "1 2 5 1 4 1;2 2 5 1 1 2 3;2 2 5 1 1 3 4";

    @TempDir
    Path folder;

    /** A cantilever, so that the jump terms across the diagonal count. */
    @ParameterizedTest
    @CsvSource({
        "an unused node, " + NODES + ";9 50 50 7, " + ELEMENTS,
        "clockwise, " + NODES + ", 1 2 5 1 1 4;2 2 5 1 3 2 1;2 2 5 1 4 3 1",
        "mixed orientation, " + NODES + ", 1 2 5 1 4 1;2 2 5 1 1 2 3;2 2 5 1 4 3 1",
        "sparse tags out of order, 30 1 1 0;10 0 0 0;40 0 1 0;20 1 0 0, 1 2 5 1 40 10;2 2 5 1 10 20 30;2 2 5 1 10 30 40",
        "a triangle in two groups, " + NODES + ", " + ELEMENTS + ";2 2 6 1 1 2 3",
        "elements in no group, " + NODES + ", " + ELEMENTS + ";15 2 0 1 1;1 2 0 2 2 3",
        "six-node triangles, " + NODES
                + ";5 .5 -.1 0;6 1 .5 0;7 .5 .5 0;8 .5 1 0;9 0 .5 0, 8 2 5 1 4 1 9;9 2 5 1 1 2 3 5 6 7;9 2 5 1 1 3 4 7 8 9",
    })
    void theSameSquareWrittenAnotherWayHasTheSameSolution(String name, String nodes, String elements)
            throws IOException {
        double plain = Command.number(
                Command.solve(cantilever(NODES, ELEMENTS), folder.resolve("plain"))
                        .get(0),
                "tip");
        Command other = Command.run("run", cantilever(nodes, elements), "--out", folder.resolve("other"));
        assertThat(other.status()).as(other.err()).isZero();
        assertThat(other.err().contains("read by their corners")).isEqualTo(name.startsWith("six"));
        assertThat(plain).isBetween(0.1, 0.2);
        assertThat(Command.number(
                        Command.table(folder.resolve("other/path.csv")).get(0), "tip"))
                .isCloseTo(plain, within(1e-12));
    }

    /** Two bars in a row: the right one is three times as stiff, and it alone is loaded. */
    @Test
    void subdomainsHaveTheirOwnParametersLoadsAndMeasures() throws IOException {
        Files.writeString(
                folder.resolve("bar.energy"),
                "param E = 1\nparam k = 2 * E\nfield u : P2\nenergy W = k / 2 * dot(grad(u), grad(u))");
        Path file = Files.writeString(folder.resolve("bar.toml"), """
                model = "bar.energy"
                mesh = { rectangle = [2, 1], cells = [4, 2] }
                boundary = [{ on = "left", value.u = 0 }]
                subdomain = [{ where = "x[1] > 1", name = "far", parameters.E = "3 * E", load.u = "E" }]
                [measures]
                middle = "at(u, [1, 0.5])"
                end = "maximum(u, far)"
                least = "minimum(u, far)"
                stiffness = "mean(k, far) + 100 * integral(k)"
                """);
        Map<String, String> row = Command.solve(file, folder.resolve("out")).get(0);
        assertThat(Stream.of("middle", "end", "least", "stiffness", "W")
                        .mapToDouble(column -> Command.number(row, column))
                        .toArray())
                .containsExactly(new double[] {1.5, 1.75, 1.5, 806, 2.25 + 0.25}, within(1e-10));
    }

    @Test
    void thePathsParameterDoesNotFollowASubdomainsParameters() throws IOException {
        Files.writeString(
                folder.resolve("spring.energy"),
                "param k = 1\nparam p = k / 10\nfield u : P1\nenergy W = k * u^2 / 2 - p * u");
        Path file = Files.writeString(folder.resolve("spring.toml"), """
        model = "spring.energy"
        mesh = { rectangle = [1, 1], cells = [1, 1] }
        subdomain = [{ where = "x[1] > 0", parameters.k = 10 }]
        path = { parameter = "p", values = [5] }
        measures.stretch = "mean(u)"
        """);

        assertThat(Command.number(Command.solve(file, folder.resolve("out")).get(0), "stretch"))
                .isCloseTo(0.5, within(1e-10));
    }

    @Test
    void aCurveInsideTheMeshHasNoNormal() throws IOException {
        Command command = Command.run(
                "run",
                cantilever(NODES, ELEMENTS + ";1 2 7 2 1 3"),
                "--out",
                folder.resolve("out"),
                "--set",
                "boundary=[{ on = 7, traction.w = 'normal[1]' }]");

        assertThat(command.err()).contains("no normal points outward");
    }

    @Test
    void stiffTabsFoldLessThanTheSheetWithAHole() {
        Path file = Command.EXAMPLES.resolve("hole/miura-hole.toml");
        Map<String, String> stiff =
                Command.solve(file, folder, "path.values=[0.1]").get(0);
        Map<String, String> even = Command.solve(file, folder, "path.values=[0.1]", "subdomain.1.parameters.d3=d3")
                .get(0);
        assertThat(Command.number(stiff, "theta_tabs")).isLessThan(Command.number(even, "theta_tabs"));
        assertThat(Command.number(stiff, "force")).isGreaterThan(Command.number(even, "force"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mesh.file=gone.msh | gone.msh: there is no such file
            mesh.file=sheet.geo | this is no Gmsh mesh
            mesh.cells=[2, 2] | not both
            boundary.1.on=tabs | 'tabs' is a subdomain, but this needs edges
            boundary.1.on=9 | the regions are boundary, left, right, hole, 1, 2, 3
            subdomain.1.on=tab | did you mean 'tabs'?
            subdomain.1.where=x[1] > 5 | selects no cell
            measures={ d3 = '2 * d3', half = 'd3 / 2' } | 'd3' is both a parameter and a measure
            measures.status=1 | already have a column 'status'
            subdomain.1.parameters.d4=1 | unknown name 'd4'
            subdomain.1.parameters.d3=1/0 | error
            subdomain.1.parameters.d3=theta | cannot depend on the position or on a field
            """)
    void aFaultIsNamed(String setting, String message) {
        Command command =
                Command.run("run", Command.EXAMPLES.resolve("hole/miura-hole.toml"), "--out", folder, "--set", setting);
        assertThat(command.status()).isEqualTo(2);
        assertThat(command.err()).contains(message);
    }

    private Path cantilever(String nodes, String elements) throws IOException {
        List<String> lines = List.of(elements.split(";", -1));
        Files.writeString(
                folder.resolve("square.msh"),
                "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n" + nodes.split(";", -1).length + "\n"
                        + nodes.replace(';', '\n')
                        + "\n$EndNodes\n$Elements\n" + lines.size() + "\n"
                        + IntStream.range(0, lines.size())
                                .mapToObj(i -> (i + 1) + " " + lines.get(i) + "\n")
                                .collect(Collectors.joining())
                        + "$EndElements\n");
        return Files.writeString(folder.resolve("square.toml"), """
                model = '%s'
                mesh.file = "square.msh"
                boundary = [{ on = 5, value.w = 0, slope.w = 0 }]
                load.w = 1
                measures.tip = "at(w, [1, 0.3])"
                """.formatted(
                        Command.ACCEPTANCE.resolve("kirchhoff.energy").toAbsolutePath()));
    }
}
