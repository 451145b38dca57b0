package org.pleat.examples.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.origami.Sheet;
import org.pleat.runtime.origami.Vector3;

class ModeTest {
    private static final String MODES = "org.pleat.examples.paper.Mode#all";

    @ParameterizedTest
    @MethodSource(MODES)
    void theExactModeMatchesTheReference(Mode mode) {
        ExactMode exact = new ExactMode(mode);
        ResultTable reference = ResultTable.reference("modes")
                .where("pattern", mode.pattern().key())
                .where("mode", mode.kind());

        assertThat(reference.rows()).hasSize(4).allSatisfy(row -> {
            Sheet.State state = exact.at(new Point(
                    row.number("r") * exact.specimen().width(),
                    row.number("s") * exact.specimen().height()));
            Vector3 y = state.position();
            assertThat(new double[] {y.x(), y.y(), y.z()})
                    .containsExactly(new double[] {row.number("y1"), row.number("y2"), row.number("y3")}, within(1e-8));
            assertThat(state.angle()).isCloseTo(row.number("theta"), within(1e-8));
        });
    }

    @ParameterizedTest
    @MethodSource(MODES)
    void theRebuiltPanelsStrainLessAsCellsAreAdded(Mode mode) {
        ExactMode exact = new ExactMode(mode);
        double[] strain =
                IntStream.of(5, 10, 20, 40, 80).mapToDouble(exact::panelStrain).toArray();

        for (int i = 1; i < strain.length; i++) {
            assertThat(strain[i]).isLessThan(strain[i - 1]);
        }
        // It is of first order in the cell's size, once the cells resolve the angle's steep rise at Miura's border.
        assertThat(strain[4] / strain[3]).isBetween(0.45, 0.6);
    }

    @ParameterizedTest
    @MethodSource(MODES)
    void theSimulationFindsTheExactMode(Mode mode) {
        SolvedMode solved = SolvedMode.of(mode);

        assertThat(solved.solution().maximum(solved.simulation()::positionError))
                .isLessThan(2.5e-3);
    }
}
