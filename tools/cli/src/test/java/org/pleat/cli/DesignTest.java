package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pleat.runtime.kernel.Roots;

class DesignTest {
    private static final Path CASES = Solved.TRIALS.resolve("design");

    @TempDir
    Path out;

    /** With c = 1e-3 (2π²)², the least cost is c / (8 (1 + c)). */
    @Test
    void theBestSourceCostsWhatItsEigenvalueSays() {
        double c = 1e-3 * Math.pow(2 * Math.PI * Math.PI, 2);
        assertThat(objective(design("source"))).isCloseTo(c / (8 * (1 + c)), withinPercentage(0.01));
    }

    /** The axial force is 2 − x, so the least compliance is (∫ force)² over the volume. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 0.25, 3})
    void theStiffestBarIsAsThickAsItsForce(double volume) {
        Solved bar = design("thickness", "design.subject_to=['volume <= " + volume + "']");
        assertThat(objective(bar)).isCloseTo(2.25 / volume, withinPercentage(1e-3));
        assertThat(bar.last("volume")).isCloseTo(volume, withinPercentage(1e-5));
        Command.table(out.resolve("thickness.csv"))
                .forEach(row -> assertThat(Command.number(row, "thickness"))
                        .isCloseTo((2 - Command.number(row, "x")) / 1.5 * volume, withinPercentage(1)));
    }

    /** The bar is 1.1 thick where its force exceeds s, and elsewhere in proportion to it. The volume gives s. */
    @Test
    void aBoundAndAConstraintAreActiveTogether() {
        double s = Roots.find(force -> 1.1 * (2 - force) + 1.1 / force * (force * force - 1) / 2 - 1, 1, 2);
        double least = (8 - s * s * s) / 3.3 + s / 1.1 * (s * s - 1) / 2;
        assertThat(objective(design("thickness", "design.free.thickness.max=1.1")))
                .isCloseTo(least, withinPercentage(0.01));
        assertThat(new Solved("", out).column("thickness", "thickness")).contains(1.1);
    }

    /** The values are the peer's. Unloaded, the designed sheet buckles. */
    @Test
    @Tag("slow")
    void aMiuraSheetReachesThePeersOptimum() {
        Solved sheet = design("origami-shape");
        assertThat(sheet.column("design", "objective")[0]).isCloseTo(2.2194663e-3, withinPercentage(1e-3));
        assertThat(objective(sheet)).isCloseTo(6.8371e-5, withinPercentage(0.01));
        assertThat(sheet.last("shape_error") + 1e-5 * sheet.last("roughness"))
                .isCloseTo(objective(sheet), withinPercentage(1e-8));
        assertThat(sheet.said()).contains("loading from rest meets an unstable state at b = 0");
        assertThat(out.resolve("report.html")).content().contains("Start, result and target", ">target<");
    }

    /** The line b + P x / E is fitted to 1e-3 (2x − x²/2). */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 1e5})
    void aStartFarBelowItsScaleDoesNotStopTheSearch(double start) {
        Solved bar = design(
                "plain-bar",
                "parameters={E=2e11, P=" + start + "}",
                "design={minimise='mean((u - 1e-3 * (2 * x[1] - x[1]^2 / 2))^2)', free={P={}, b={}}}");
        assertThat(last(bar.column("design", "P"))).isCloseTo(3e8, withinPercentage(1e-3));
        assertThat(objective(bar)).isCloseTo(1e-6 / 720, withinPercentage(1e-3));
    }

    @Test
    void anOversizedStartShrinksOntoItsConstraint() {
        assertThat(objective(design(
                        "plain-bar",
                        "parameters.E=1000",
                        "design={minimise='E', subject_to=['tip <= 1'], free.E.min=0.01}")))
                .isCloseTo(1, withinPercentage(1e-5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"minimise='-P', free.P={}", "minimise='tip', free.t.min=0.5"})
    void anObjectiveWithoutAMinimumIsNoSuccess(String design) {
        Command command = Command.run(
                "design",
                Solved.TRIALS.resolve("design/plain-bar.toml"),
                "--out",
                out,
                "--set",
                "design={" + design + "}");
        assertThat(command.status()).isEqualTo(3);
        assertThat(command.err()).contains("seems to have no minimum");
    }

    @Test
    void aPeriodicCellOfP0DataBecomesUniform() {
        assertThat(objective(design("cell"))).isCloseTo(-0.8, withinPercentage(1e-3));
    }

    @Test
    void parametersAreFoundFromAForceCurve() {
        Solved found = design("springs");
        assertThat(last(found.column("design", "k"))).isCloseTo(2e6, withinPercentage(1e-3));
        assertThat(last(found.column("design", "g"))).isCloseTo(5e11, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "source, incomplete, auto",
        "thickness, incomplete, auto",
        "origami-shape, incomplete, 0.1",
        "cell, incomplete, auto",
        "springs, incomplete, auto",
        "plate, incomplete, auto",
        "plate, symmetric, auto"
    })
    @Tag("slow")
    void theGradientsPassTheTaylorTest(String name, String scheme, String penalty) {
        Command check =
                command(name, "--check", "--set", "method.scheme=" + scheme, "--set", "method.penalty=" + penalty);
        assertThat(check.status()).as(check.out() + check.err()).isZero();
        assertThat(check.out())
                .containsPattern("proved +the derivatives of the measures")
                .containsPattern("objective: the remainder falls at order (1\\.9|2\\.0)");
    }

    /** At its start, abs has the slope of one branch, and the test steps onto the other. */
    @Test
    void theTaylorTestCanFail() {
        Command check = command("springs", "--check", "--set", "design.minimise=abs(1e6 - k) + k");
        assertThat(check.status()).isEqualTo(1);
        assertThat(check.out()).contains("FAILED", "order 1.00 instead of 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"incomplete", "symmetric"})
    @Tag("slow")
    void verifyProvesTheDerivativesByData(String scheme) {
        Command verify = Command.run(
                "verify", CASES.resolve("plate.energy"), "--scheme", scheme, "--derivatives-by", "t,patchy,drift");
        assertThat(verify.status()).as(verify.out()).isZero();
        assertThat(verify.out())
                .containsPattern("proved +dM/d data")
                .containsPattern("passed +compiled cell and region derivatives by data");
    }

    @ParameterizedTest
    @CsvSource({"thickness, thickness, compliance", "cell, c, W", "source, source, cost"})
    void aDesignedFieldReadsBackExactly(String name, String field, String measure) {
        Solved designed = design(name);
        Solved again = Solved.of(
                CASES.resolve(name + ".toml"),
                out.resolve("again"),
                "data." + field + "={ file = '" + out.resolve(field + ".csv") + "' }");
        assertThat(again.last(measure)).isEqualTo(designed.last(measure));
    }

    @Test
    void aStoppedDesignGoesOnToTheSameOptimum() {
        Command stopped = command("thickness", "--set", "design.max_iterations=2");
        double[] first = new Solved("", out).column("design", "objective");
        Command changed = command("thickness", "--resume", "--set", "load.u=2");
        Command resumed = command("thickness", "--resume");

        assertThat(stopped.status()).isEqualTo(3);
        assertThat(changed.status()).isEqualTo(2);
        assertThat(resumed.status()).as(resumed.err()).isZero();
        assertThat(resumed.err()).contains("resuming after iteration 2");
        double[] all = new Solved("", out).column("design", "objective");
        assertThat(all).startsWith(first);
        assertThat(all).containsExactly(design("thickness").column("design", "objective"), within(1e-9));
    }

    @Test
    void aDamagedCheckpointIsNamed() throws IOException {
        design("springs");
        Path checkpoint = out.resolve("design.checkpoint");
        Files.write(checkpoint, Arrays.copyOf(Files.readAllBytes(checkpoint), 200));
        assertThat(command("springs", "--resume").err()).contains("design.checkpoint is damaged");
    }

    @Test
    @Tag("slow")
    void aDesignStaysOnItsBranch() {
        Command stopped = command("snap");
        assertThat(stopped.status()).isEqualTo(3);
        assertThat(stopped.err()).contains("limit point");
        assertThat(last(new Solved("", out).column("design", "f"))).isCloseTo(2 / Math.sqrt(27), within(1e-9));
    }

    @Test
    void aConstraintOutOfReachIsNamed() {
        Command refused = command("thickness", "--set", "design.subject_to=['volume <= 0.005']");
        assertThat(refused.status()).isEqualTo(3);
        assertThat(refused.err()).contains("volume <= 0.005 is broken by 0.005");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "thickness | bounds.u.max=9 | cannot use [bounds]",
                "thickness | design.minimise=maximum(u) | 'minimum' or 'maximum'",
                "thickness | design.free.thicknes={} | thickness",
                "thickness | design.subject_to=['volume == 1'] | expected an inequality",
                "thickness | design.free.thickness.min=20 | leave no room",
                "thickness | design.minimise=u | varies over the mesh",
                "springs | path={parameter='d', control='arc-length', until='d > 1'} | arc-length",
                "springs | design.free.d={} | the path's parameter",
                "springs | mesh.rectangle=[1, 'k / 1e6'] | not fitted or designed",
                "plate | boundary.1.slope.w=lift | has no adjoint",
                "plate | method.penalty=100 * k | has no adjoint"
            })
    void whatHasNoAdjointOrNoMeaningIsRefused(String name, String setting, String words) {
        Command refused = command(name, "--set", setting);
        assertThat(refused.status()).as(refused.err()).isEqualTo(2);
        assertThat(refused.err()).contains(words);
    }

    @Test
    @Tag("slow")
    void theIterationsDoNotGrowWithTheMesh() {
        int coarse = design("origami-shape").column("design", "objective").length - 1;
        assertThat(design("origami-shape", "mesh.cells=[20, 20]").column("design", "objective").length - 1)
                .isLessThanOrEqualTo(3 * coarse / 2);
    }

    @Test
    @Tag("slow")
    void theExamplesReachTheirTargets() {
        assertThat(Math.sqrt(example("arch").last("shape_error"))).isLessThan(0.1 * 0.12);
        assertThat(example("plateau").path("force"))
                .containsExactly(new double[] {1.1, 1.1, 1.1, 1.1, 1.1}, within(0.022));
        Solved patch = example("soft-patch");
        assertThat(patch.last("softest")).isCloseTo(0.3, within(0.03));
        assertThat(patch.last("error")).isLessThan(0.015);
    }

    private Solved example(String name) {
        Command command =
                Command.run("design", Command.EXAMPLES.resolve("design/" + name + ".toml"), "--out", out.resolve(name));
        assertThat(command.status()).as(command.err()).isZero();
        assertThat(command.err()).doesNotContain("warning");
        return new Solved(command.err(), out.resolve(name));
    }

    private Solved design(String name, String... settings) {
        Command command = command(
                name, Arrays.stream(settings).map(setting -> "--set=" + setting).toArray(String[]::new));
        assertThat(command.status()).as(command.err()).isZero();
        return new Solved(command.err(), out);
    }

    private Command command(String name, String... options) {
        return Command.run(
                Stream.concat(Stream.of("design", CASES.resolve(name + ".toml"), "--out", out), Arrays.stream(options))
                        .toArray());
    }

    private static double objective(Solved design) {
        return last(design.column("design", "objective"));
    }

    private static double last(double[] values) {
        return values[values.length - 1];
    }
}
