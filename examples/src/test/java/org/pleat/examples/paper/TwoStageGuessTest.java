package org.pleat.examples.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pleat.examples.kernels.BiharmonicKernels;
import org.pleat.examples.kernels.MiuraKernels.Fields;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.model.FieldPart;
import org.pleat.runtime.solve.Solution;
import org.pleat.runtime.solve.Solver;

class TwoStageGuessTest {
    @ParameterizedTest
    @Tag("slow")
    @MethodSource("org.pleat.examples.paper.Mode#all")
    void leadsToTheSolutionThatTheExactFieldsLeadTo(Mode mode) {
        ModeSimulation simulation = new ModeSimulation(new ExactMode(mode), 20);
        Solution expected = simulation.solveFromExactFields();

        try (Solver solver = new Solver(simulation.problem().startInTwoStages(new BiharmonicKernels()))) {
            Solution found = solver.solve(simulation.parameters());

            for (FieldPart part :
                    List.of(Fields.y.component(0), Fields.y.component(1), Fields.y.component(2), Fields.theta)) {
                assertThat(found.maximum(node ->
                                Math.abs(node.value(part) - expected.at(new Point(node.x(), node.y()), part))))
                        .isLessThan(1e-7);
            }
        }
    }
}
