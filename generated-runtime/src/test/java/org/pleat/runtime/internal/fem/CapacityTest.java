package org.pleat.runtime.internal.fem;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.pleat.runtime.internal.sparse.BlockPattern;
import org.pleat.runtime.problem.TooLargeException;

class CapacityTest {
    @Test
    void factorsBeyondTheMachinesMemoryAreRefusedWithTheirSize() {
        BlockPattern pattern = new BlockPattern(new int[] {0, 3}, new int[] {0, 1}, new int[] {0});

        Capacity.requireRoom(pattern, 1 << 20);
        assertThatThrownBy(() -> Capacity.requireRoom(pattern, 100_000L << 30))
                .isInstanceOf(TooLargeException.class)
                .hasMessageMatching(
                        "solving for 3 unknowns takes about \\S+ GiB of memory, but \\S+ GiB are available");
    }
}
