package org.pleat.examples.paper;

import org.pleat.runtime.origami.Vector3;
import org.pleat.runtime.origami.Sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pleat.runtime.mesh.Point;

class ModeTest {
    private static final String MODES = "org.pleat.examples.paper.Mode#all";

    @ParameterizedTest
    @MethodSource(MODES)
    void theExactModeMatchesTheReference(Mode mode) {
        ExactMode exact = new ExactMode(mode);
        Table reference =
                Table.reference("modes").where("pattern", mode.pattern().key()).where("mode", mode.kind());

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

        assertThat(exact.panelStrain(10)).isLessThan(0.6 * exact.panelStrain(5));
        assertThat(exact.panelStrain(20)).isPositive().isLessThan(0.6 * exact.panelStrain(10));
    }

    @ParameterizedTest
    @MethodSource(MODES)
    void theSimulationFindsTheExactMode(Mode mode) {
        ModeSimulation simulation = new ModeSimulation(new ExactMode(mode), 20);

        assertThat(simulation.solveFromExactFields().maximum(simulation::positionError))
                .isLessThan(2.5e-3);
    }
}
