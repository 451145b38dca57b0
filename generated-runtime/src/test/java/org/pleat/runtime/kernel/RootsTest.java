package org.pleat.runtime.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class RootsTest {
    @Test
    void findsARootToTheLastBit() {
        assertThat(Roots.find(a -> a * a - 2, 0, 5)).isCloseTo(Math.sqrt(2), within(Math.ulp(1.0)));
    }

    @Test
    void findsARestStateExactly() {
        assertThat(Roots.find(a -> Math.cos(a + 1) - Math.cos(1), -0.3, 2)).isZero();
    }

    @Test
    void toleratesEndsAtWhichTheFormulaFails() {
        assertThat(Roots.find(a -> Math.sin(a) / a - 2 / Math.PI, 0, 3)).isCloseTo(Math.PI / 2, within(1e-15));
    }

    @Test
    void givesNaNWithoutAChangeOfSign() {
        assertThat(Roots.find(a -> a * a + 1, -1, 1)).isNaN();
    }
}
