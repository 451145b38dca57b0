package org.pleat.examples.paper;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pleat.runtime.solve.Solution;

class TwoStageGuessTest {
    @ParameterizedTest
    @Tag("slow")
    @MethodSource("org.pleat.examples.paper.Mode#all")
    void leadsToTheSolutionThatTheExactFieldsLeadTo(Mode mode) {
        SolvedMode expected = SolvedMode.of(mode);

        Solution found = expected.simulation().solveFromTwoStageGuess().solution();

        assertThat(ModeSimulation.difference(found, expected.solution())).isLessThan(1e-7);
    }
}
