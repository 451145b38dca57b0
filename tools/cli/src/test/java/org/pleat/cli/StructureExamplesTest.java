package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The cases of examples/structures, against published values, exact ones, and what their models imply. */
@Tag("slow")
class StructureExamplesTest {
    @TempDir
    Path out;

    @ParameterizedTest
    @ValueSource(strings = {"slit-annulus", "hinged-roof", "hemisphere", "roll-up"})
    void aShellMeetsItsReference(String name) throws IOException {
        KnownAnswers.check(example(name), out);
    }

    /** Mansfield's value is 0.0516, and the two curvatures lie within 1% of it. */
    @Test
    void theLenticularDiscTurnsOvalAtMansfieldsCurvature() {
        Solved disc = Solved.of(example("lenticular"), out, "path.values=[0.04, 0.0512, 0.052]");
        assertThat(disc.path("oval")[1] / disc.path("bowl")[1]).isLessThan(0.01);
        assertThat(disc.last("oval") / disc.last("bowl")).isGreaterThan(0.1);
    }

    /** Folding by the angle φ raises the crease's curvature by 1 / cos(φ / 2), and a stiff crease comes close to its rest angle. */
    @Test
    void aCurvedCreaseTightensAsItFolds() {
        Solved sheet = Solved.of(example("curved-fold"), out, "path.values=[1.2]");
        double radius = 1.45;
        double halfArc = radius * Math.asin(1 / radius);
        double folded = radius * Math.cos(0.6);
        double chord = 2 * folded * Math.sin(halfArc / folded);
        assertThat(2 - sheet.last("chord")).isCloseTo(2 - chord, withinPercentage(40));
        assertThat(sheet.last("fold")).isLessThan(0.01 * sheet.last("bending"));
    }

    /** Pulled by whole sides and with free slits, kirigami follows its mechanism. */
    @Test
    void kirigamiOpensByItsMechanism() {
        double opening = 0.2;
        Solved sheet = Solved.of(
                example("kirigami"),
                out,
                "regions.left_grip.where=x[2] > -1",
                "regions.right_grip.where=x[2] > -1",
                "parameters.c1=1e-9",
                "path.values=[" + (Math.cos(opening) + 0.9 * Math.sin(opening) - 1) + "]");
        assertThat(sheet.last("widest")).isCloseTo(opening, within(1e-6));
        assertThat(sheet.last("width")).isCloseTo(Math.cos(opening) + 0.9 * Math.sin(opening), within(1e-6));
    }

    /** Linear kinematic hardening closes its loop after one cycle, and unloads elastically at first. */
    @Test
    void yieldingCreasesMakeAClosedLoop() {
        Solved sheet = Solved.of(example("yielding"), out, "path.values=[0.1, 0.2, 0.3, 0.2, 0.1, 0, 0.1, 0.2, 0.3]");
        double[] force = sheet.path("force");
        assertThat(force[8]).isCloseTo(force[2], withinPercentage(0.01));
        assertThat(sheet.path("set")[3]).isCloseTo(sheet.path("set")[2], within(1e-9));
        assertThat(force[1] - force[3]).isGreaterThan(0.5 * force[2]);
        assertThat(force[5]).isNegative();
    }

    private static Path example(String name) {
        return Command.EXAMPLES.resolve("structures/" + name + ".toml");
    }
}
