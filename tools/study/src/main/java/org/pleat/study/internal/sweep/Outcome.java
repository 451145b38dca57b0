package org.pleat.study.internal.sweep;

import java.io.Serializable;
import java.util.List;

/**
 * What became of a design.
 *
 * @param rows those of path.csv that were reached
 * @param failure why there are no more, or else empty
 * @param warning why the rows may not be the wanted answer, or else empty
 * @param lasting false if another try may fare better, as when memory was short
 */
record Outcome(int design, List<List<Double>> rows, String failure, String warning, boolean lasting)
        implements Serializable {
    boolean failed() {
        return !failure.isEmpty();
    }
}
