package org.pleat.examples.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.pleat.examples.kernels.MiuraPlanarKernels.Params;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.problem.Parameters;

class MechanismTest {
    @ParameterizedTest
    @CsvSource({"MIURA, 0.461, 0.001", "EGGBOX, 2, 1e-12"})
    void theGeometricFactorIsThePapers(Pattern pattern, double printed, double tolerance) {
        assertThat(pattern.planar().parameters().get(Params.g0)).isCloseTo(printed, within(tolerance));
    }

    @ParameterizedTest
    @EnumSource
    void theExactFormulaMatchesTheReference(Pattern pattern) {
        assertThat(ResultTable.reference("mechanism")
                        .where("pattern", pattern.key())
                        .rows())
                .isNotEmpty()
                .allSatisfy(row -> assertThat(pattern.planar()
                                .parameters()
                                .with(Params.strain, row.number("strain"))
                                .get(Params.exact_force))
                        .isCloseTo(row.number("force"), withinPercentage(1e-6)));
    }

    @ParameterizedTest
    @CsvSource({"MIURA, 0.2", "MIURA, 0.0002", "EGGBOX, 0.2", "EGGBOX, 0.0002"})
    void theSimulationFollowsTheExactFormula(Pattern pattern, double ratio) {
        assertThat(MechanismStudy.simulate(MechanismStudy.withRatio(pattern, ratio)))
                .isNotEmpty()
                .allSatisfy(at -> assertThat(at.force())
                        .isCloseTo(at.solution().parameters().get(Params.exact_force), withinPercentage(1e-4)));
    }

    @ParameterizedTest
    @EnumSource
    void theCorrectedInitialStiffnessIsTheSimulatedOne(Pattern pattern) {
        Specimen specimen = pattern.planar();

        assertThat(MechanismStudy.initialStiffness(specimen))
                .isCloseTo(specimen.parameters().get(Params.initial_stiffness), withinPercentage(1e-3));
    }

    /** With the paper's misprinted factor 2, the linear one would not converge at all. */
    @ParameterizedTest
    @EnumSource
    void theExpansionsConvergeAtFirstAndSecondOrder(Pattern pattern) {
        assertThat(order(pattern, Params.linear_force)).isCloseTo(1, within(0.05));
        assertThat(order(pattern, Params.quadratic_force)).isCloseTo(2, within(0.05));
    }

    private static double order(Pattern pattern, Parameter expansion) {
        return Math.log10(error(pattern, expansion, 1e-3) / error(pattern, expansion, 1e-4));
    }

    private static double error(Pattern pattern, Parameter expansion, double ratio) {
        Parameters at = MechanismStudy.withRatio(pattern, ratio).parameters().with(Params.strain, 0.7);
        return at.get(expansion) - at.get(Params.exact_force);
    }
}
