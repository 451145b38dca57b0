package org.pleat.runtime.internal.fem;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.pleat.runtime.problem.TooLargeException;

class CapacityTest {
    @Test
    void factorsBeyondTheMachinesMemoryAreRefusedWithTheirSize() {
        Capacity.requireRoom(3, 9, 1 << 20, false);
        assertThatThrownBy(() -> Capacity.requireRoom(3, 9, 100_000L << 30, false))
                .isInstanceOf(TooLargeException.class)
                .hasMessageMatching(
                        "solving for 3 unknowns takes about \\S+ GiB of memory, but \\S+ GiB are available");
    }
}
