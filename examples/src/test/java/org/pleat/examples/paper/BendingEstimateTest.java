package org.pleat.examples.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BendingEstimateTest {
    @ParameterizedTest
    @CsvSource({"MIURA, 31.9, 0.92", "EGGBOX, 322.2, 6.44"})
    void roundsToThePapersDigits(Pattern pattern, double coefficient, double stiffness) {
        assertThat(BendingEstimate.coefficient(pattern.spatial())).isCloseTo(coefficient, within(0.05));
        assertThat(BendingEstimate.stiffness(pattern.spatial())).isCloseTo(stiffness, within(0.005));
    }

    @Test
    void eggboxIsMostCompliantALittleAwayFromItsSymmetricState() {
        assertThat(BendingEstimate.softestRestState(Pattern.EGGBOX.spatial())).isCloseTo(0.216, within(0.0005));
    }
}
