package org.pleat.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class ClampedPlateTest {
    /** The series solution for the centre of a clamped square, in units of pressure × side⁴ / stiffness. */
    private static final double EXACT = 0.00126532;

    @Test
    void theDeflectionConvergesToTheSeriesSolutionAtSecondOrder() {
        double coarse = ClampedPlate.centreDeflection(16, 1);
        double fine = ClampedPlate.centreDeflection(32, 1);

        assertThat(fine).isCloseTo(EXACT, withinPercentage(1));
        assertThat((coarse - EXACT) / (fine - EXACT)).isBetween(3.5, 4.5);
    }

    @Test
    void aPlateTwiceAsStiffDeflectsHalfAsFar() {
        assertThat(ClampedPlate.centreDeflection(4, 2))
                .isCloseTo(ClampedPlate.centreDeflection(4, 1) / 2, withinPercentage(1e-6));
    }
}
