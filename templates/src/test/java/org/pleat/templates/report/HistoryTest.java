package org.pleat.templates.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class HistoryTest {
    private static final double[] ERRORS = {1, 1e-3, 0};
    private static final boolean[] FACTORISED = {true, false, false};

    @Test
    void eachMeasureHasAChartAndATensorsEntriesShareOne() {
        History history = new History(List.of("q", "W1", "W2", "tip[1]", "tip[2]", "force"), true, 2, Double::toString);

        history.add(List.of(1.0, 2.0, 3.0, 4.0, 5.0, 6.0), false, ERRORS, FACTORISED);
        history.add(List.of(2.0, 3.0, 4.0, 5.0, 6.0, -7.0), true, ERRORS, FACTORISED);

        assertThat(history.curves().keySet())
                .containsExactly("tip", "force", "energy terms", "energy terms, logarithmic");
        assertThat(history.curves().get("tip")).contains(">tip[1]<", ">tip[2]<");
        assertThat(history.table()).hasSize(2).last().isEqualTo(List.of("2.0", "3.0", "4.0", "5.0", "6.0", "−7.0"));
        assertThat(history.notes()).isEmpty();
    }

    @Test
    void aSingleSolveHasNoCurves() {
        History history = new History(List.of("W", "centre"), false, 1, Double::toString);

        history.add(List.of(1.0, 2.0), true, ERRORS, FACTORISED);

        assertThat(history.curves()).isEmpty();
        assertThat(history.newton()).containsOnlyKeys("Newton errors");
    }

    @Test
    void aLongPathStaysLightAndSaysWhatIsLeftOut() {
        History history = new History(List.of("q", "W", "force"), true, 1, Double::toString);

        for (double q = 0; q < 20_000; q++) {
            history.add(List.of(q, q * q, Math.sin(q)), true, ERRORS, FACTORISED);
        }

        assertThat(String.join("", history.curves().values()) + history.newton())
                .hasSizeLessThan(100_000);
        assertThat(history.table()).hasSize(61);
        assertThat(history.table().get(60)).startsWith("19999.0");
        assertThat(history.notes()).hasSize(2).allMatch(note -> note.contains("of the 20000"));
    }
}
