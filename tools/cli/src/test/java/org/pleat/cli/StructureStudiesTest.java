package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** History, bounds, data and modes, together with resuming, sweeps, fits and threads. */
class StructureStudiesTest {
    /** A bar of stiffness k, which slips where its stress would pass 1. A spring holds its end. */
    private static final String MODEL = """
   param k = 10
   param spring = 5
   data density : P1 = 1
   field u : P2
   field slip : P1
   energy elastic = k / 2 * ((grad(u)[1] - slip)^2 + grad(u)[2]^2)
   energy plastic = slip + slip^2
   energy support on facets right = spring / 2 * u^2
   kinetic motion = density / 2 * rate(u)^2
   """;

    private static final String CASE = """
   model = "bar.energy"
   parameters.pull = 0
   mesh = { rectangle = [1, 1], cells = [6, 6] }
   path = { parameter = "pull", values = [1, 4, 0] }
   bounds.slip.min = "previous(slip)"
   modes.count = 2
   measures.tip = "at(u, [1, 0.5])"
   boundary = [{ on = "left", value.u = 0 }, { on = "right", traction.u = "pull" }]
   """;

    @TempDir
    Path folder;

    private Path bar;

    @BeforeEach
    void write() throws IOException {
        Files.writeString(folder.resolve("bar.energy"), MODEL);
        bar = Files.writeString(folder.resolve("bar.toml"), CASE);
    }

    /** With the stress σ = 1 + 2 slip, the end is at σ / k + slip, and σ + 5 · end = pull. */
    private static double slipAt(double k, double pull) {
        return (pull - 1 - 5 / k) / (2 + 10 / k + 5);
    }

    private static double setAfter(double k, double pull) {
        return k * slipAt(k, pull) / (k + 5);
    }

    /** Stokes flow that Taylor-Hood elements hold exactly. The multiplier that fixes the mean pressure is zero, and couples with no stiffness. */
    @ParameterizedTest
    @CsvSource({"1e-30, 1", "1e-13, 1", "1e-6, 1", "1e-3, 1e-6", "1, 1e6", "1e30, 1"})
    void aConstraintOnAMultiplierIsIndifferentToUnits(double viscosity, double side) throws IOException {
        Path flow = Files.writeString(folder.resolve("flow.toml"), """
                model = '''
                param mu = 1
                field u : P2[2]
                field p : P1
                field m : global
                energy W = mu / 2 * inner(grad(u), grad(u)) - p * div(u) + m * p
                '''
                parameters = { mu = 1, a = 1 }
                mesh = { rectangle = ["a", "a"], cells = [12, 12] }
                load.u = "mu * [-1, -1]"
                boundary = [{ on = "boundary", value.u = "[x[2]^2, x[1]^2]" }]
                measures.pressure = "at(p, [a, 0.75 * a]) / (mu * a)"
                """);
        Solved solved = Solved.of(flow, folder.resolve("flow"), "parameters.mu=" + viscosity, "parameters.a=" + side);

        assertThat(solved.last("pressure")).isCloseTo(0.75, within(1e-11));
    }

    @Test
    void aResumedHistoryEndsOnTheSameBits() throws IOException {
        Solved whole = Solved.of(bar, folder.resolve("whole"));
        Path parts = folder.resolve("parts");
        Solved.of(bar, parts, "path.values=[1, 4]");
        Command resumed = Command.run("run", bar, "--out", parts, "--resume", "--threads", 1);

        assertThat(resumed.err()).contains("resuming after");
        assertThat(whole.last("tip")).isCloseTo(setAfter(10, 4), within(1e-9));
        assertThat(parts.resolve("path.csv"))
                .hasSameTextualContentAs(whole.folder().resolve("path.csv"));
        assertThat(parts.resolve("modes.csv"))
                .hasSameTextualContentAs(whole.folder().resolve("modes.csv"));
    }

    @Test
    void changedDataRefuseToResume() {
        Solved.of(bar, folder.resolve("out"));
        assertThat(Command.run("run", bar, "--out", folder.resolve("out"), "--resume", "--set", "data.density=2")
                        .status())
                .isEqualTo(2);
    }

    @Test
    void aSweepKeepsEachDesignsHistory() {
        Command sweep = Command.run("sweep", bar, "--vary", "k=10,20", "--out", folder.resolve("out"));
        assertThat(sweep.status()).as(sweep.err()).isZero();
        List<Map<String, String>> rows = Command.table(folder.resolve("out/sweep.csv"));
        assertThat(Command.number(rows.get(2), "tip")).isCloseTo(setAfter(10, 4), within(1e-9));
        assertThat(Command.number(rows.get(5), "tip")).isCloseTo(setAfter(20, 4), within(1e-9));
        assertThat(Command.number(rows.get(5), "omega[1]")).isGreaterThan(Command.number(rows.get(2), "omega[1]"));
    }

    @Test
    void aFitFindsAFacetTermsModulusUnderActiveBounds() throws IOException {
        Files.writeString(bar, CASE.replace("modes.count = 2\n", "").replace("\"previous(slip)\"", "0"));
        Path data = Files.writeString(
                folder.resolve("data.csv"), "pull,tip\n0.3,0.02\n0.6,0.04\n4," + (0.1 + 1.2 * slipAt(10, 4)) + "\n");
        Command fit = Command.run(
                "fit",
                bar,
                "--data",
                data,
                "--free",
                "spring",
                "--set",
                "parameters.spring=2",
                "--out",
                folder.resolve("out"));
        assertThat(fit.status()).as(fit.err()).isZero();
        assertThat(Command.number(Command.table(folder.resolve("out/fit.csv")).get(0), "value"))
                .isCloseTo(5, within(1e-6));
    }

    @Test
    void aFitRefusesHistoryAndModesByName() throws IOException {
        Path data = Files.writeString(folder.resolve("data.csv"), "pull,tip\n1,1\n2,2\n");
        assertThat(Command.run("fit", bar, "--data", data, "--free", "k", "--out", folder.resolve("out"))
                        .err())
                .contains("'previous'");
        assertThat(Command.run(
                                "fit",
                                bar,
                                "--data",
                                data,
                                "--free",
                                "k",
                                "--set",
                                "bounds.slip.min=0",
                                "--out",
                                folder.resolve("out"))
                        .err())
                .contains("[modes]");
    }

    @Test
    void everyKindOfTermIsVerifiedAndDerived() throws IOException {
        Path model = Files.writeString(folder.resolve("all.energy"), """
   param k = 2
   data t : P1 = 1 + x[1]
   field w : P2
   field p : global
   energy bending = t^3 * inner(hess(w), hess(w)) + p * w + (w - previous(w))^2
   energy patch on cells middle = k * w^4
   energy fold on facets crease = k * cos(dot(jump(grad(w)), normal)) * average(w)
   energy tip on points corner = k * exp(w)
   kinetic motion = t * rate(w)^2
   """);
        Command verify = Command.run("verify", model);
        assertThat(verify.status()).as(verify.out()).isZero();
        assertThat(verify.out()).contains("fold", "tip", "mass").doesNotContain("checked numerically");
        Derived.of(folder.resolve("derived"), model, "--no-verify");
        assertThat(folder.resolve("derived/derivation.html")).content().contains("crease", "corner", "middle");
    }
}
