package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolidsTest {
    @TempDir
    Path folder;

    static Stream<Path> trials() throws IOException {
        return KnownAnswers.casesIn(Solved.TRIALS.resolve("solids"));
    }

    @ParameterizedTest
    @MethodSource
    void trials(Path file) throws IOException {
        KnownAnswers.check(file, folder);
    }

    /** Navier's equations with μ = λ = 1 have the load −Δu − 2 ∇ div u. */
    @ParameterizedTest
    @CsvSource({"1, 6", "2, 3", "3, 2"})
    @Tag("slow")
    void theErrorsFallAtTheirRates(int degree, int cells) throws IOException {
        Files.writeString(folder.resolve("hooke.energy"), """
   domain 3
   field u : P%d[3]
   let strain = (grad(u) + transpose(grad(u))) / 2
   let exact = [sin(x[1] + 2 * x[2] - x[3]), exp(x[1] * x[3]) * x[2], cos(x[1] - x[2]) * (1 + x[3]^2)]
   energy W = inner(strain, strain) + trace(strain)^2 / 2
   """.formatted(degree));
        Path file = Files.writeString(folder.resolve("case.toml"), """
   model = "hooke.energy"
   mesh.box = [1, 0.8, 0.6]
   method.quadrature = %d
   load.u = "-div(grad(exact)) - 2 * grad(div(exact))"
   measures.L2 = "sqrt(integral(dot(u - exact, u - exact)))"
   measures.H1 = "sqrt(integral(inner(grad(u - exact), grad(u - exact))))"
   boundary = [{ on = "boundary", value.u = "exact" }]
   """.formatted(2 * degree + 2));
        Solved coarse = Solved.of(file, folder.resolve("coarse"), "mesh.cells=" + List.of(cells, cells, cells));
        Solved fine = Solved.of(file, folder.resolve("fine"), "mesh.cells=" + List.of(2 * cells, 2 * cells, 2 * cells));

        assertThat(Math.log(coarse.last("L2") / fine.last("L2")) / Math.log(2)).isCloseTo(degree + 1, within(0.15));
        assertThat(Math.log(coarse.last("H1") / fine.last("H1")) / Math.log(2)).isCloseTo(degree, within(0.15));
    }

    /** From rest, through states with two equal stretches or none. */
    @ParameterizedTest
    @CsvSource({
        "ogden, 0",
        "ogden, 0.3",
        "ogden, 1e-4",
        "mooney_rivlin, 0.3",
        "yeoh, 0.3",
        "gent, 0.3",
        "holzapfel, 0.3"
    })
    @Tag("slow")
    void aHomogeneousStretchHasTheTextbookForce(String material, double contraction) throws IOException {
        Files.writeString(folder.resolve("cube.energy"), "import " + material + "\noverride field u : P1[3]");
        Path file =
                Files.writeString(folder.resolve("cube.toml"), """
   model = "cube.energy"
   parameters = { s = 0, kappa = 3, %s }
   mesh = { box = [1, 1, 1], cells = [2, 2, 2] }
   path = { parameter = "s", values = [1e-4, 0.5] }
   measures.force = "reaction(u[1], right)"
   boundary = [
     { on = ["left", "right"], value.u = "[s * x[1], -%s * s * x[2], 0]" },
     { on = ["bottom", "top"], value."u[2]" = "-%2$s * s * x[2]" },
     { on = ["back", "front"], value."u[3]" = 0 },
   ]
   """.formatted(PARAMETERS.get(material), contraction));
        Solved cube = Solved.of(file, folder.resolve("out"));

        for (int step = 0; step < 2; step++) {
            double s = cube.path("s")[step];
            double force = (density(material, 1 + s + 1e-5, 1 - contraction * s)
                            - density(material, 1 + s - 1e-5, 1 - contraction * s))
                    / 2e-5;
            assertThat(cube.path("force")[step]).isCloseTo(force, withinPercentage(1e-3));
        }
    }

    private static final Map<String, String> PARAMETERS = Map.of(
            "ogden",
            "mu = [0.6, 0.01, -0.05], alpha = [1.3, 5, -2]",
            "mooney_rivlin",
            "C10 = 0.4, C01 = 0.2",
            "yeoh",
            "C10 = 0.5, C20 = -0.02, C30 = 0.01",
            "gent",
            "mu = 2, Jm = 5",
            "holzapfel",
            "mu = 2, k1 = 3, k2 = 0.5");

    private static double density(String material, double first, double second) {
        double volume = first * second;
        double[] l = DoubleStream.of(first, second, 1)
                .map(stretch -> stretch / Math.cbrt(volume))
                .toArray();
        DoubleUnaryOperator powers = p -> Math.pow(l[0], p) + Math.pow(l[1], p) + Math.pow(l[2], p) - 3;
        double i1 = powers.applyAsDouble(2);
        double fibre = (l[0] * l[0] + l[1] * l[1]) / 2 - 1;
        return 1.5 * (volume - 1) * (volume - 1)
                + switch (material) {
                    case "ogden" ->
                        0.6 / 1.3 * powers.applyAsDouble(1.3)
                                + 0.01 / 5 * powers.applyAsDouble(5)
                                + 0.05 / 2 * powers.applyAsDouble(-2);
                    case "mooney_rivlin" -> 0.4 * i1 + 0.2 * powers.applyAsDouble(-2);
                    case "yeoh" -> 0.5 * i1 - 0.02 * i1 * i1 + 0.01 * i1 * i1 * i1;
                    case "gent" -> -5 * Math.log1p(-i1 / 5);
                    default -> i1 + 6 * Math.expm1(0.5 * fibre * fibre);
                };
    }

    @Test
    void aTwistedBarPushesOnItsEnds() {
        double[] thrust = Solved.of(Command.EXAMPLES.resolve("solids/twisted-bar.toml"), folder, "mesh.cells=[4, 2, 2]")
                .path("thrust");
        assertThat(thrust).isSorted();
        assertThat(thrust[2]).isPositive();
    }

    @Test
    void aPlaneModelRefusesTetrahedra() {
        Command command = Command.run(
                "run",
                Solved.TRIALS.resolve("solids/twisted-bar.toml"),
                "--out",
                folder,
                "--set",
                "model=['miura', 'origami']");
        assertThat(command.err()).contains("this mesh has tetrahedra, but the model is plane");
    }

    @Test
    void secondGradientsInSpaceAreRefusedByName() throws IOException {
        Command command = Command.run(
                "verify",
                Files.writeString(
                        folder.resolve("a.energy"), "domain 3\nfield w : P2\nenergy W = inner(hess(w), hess(w))"));
        assertThat(command.err()).contains("a.energy:3", "second derivatives of 'w'");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"neo_hooke", "mooney_rivlin", "yeoh", "gent", "holzapfel", "ogden"})
    void theLibraryIsProved(String material) {
        Command command = Command.run("verify", material);
        assertThat(command.out() + command.err())
                .doesNotContain("FAILED", "checked numerically")
                .contains("the export to umat", "the export to calculix");
    }
}
