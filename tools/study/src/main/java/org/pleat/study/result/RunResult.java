package org.pleat.study.result;

import java.util.List;
import org.pleat.runtime.solve.Step;

/**
 * One solved case.
 *
 * @param path a row for each reported step: the path's parameter, the energy terms and the measures
 * @param allSteps the same for the solver's own steps too, with the backward error
 * @param critical the limit points and bifurcations
 * @param modes a row for each mode of vibration of each reported step
 * @param steps the state in each row of {@code path}, unless the study keeps none
 */
public record RunResult(
        Table path, Table allSteps, Table critical, Table modes, List<Step> steps, List<String> warnings, String report)
        implements Result {
    @Override
    public String summary() {
        return path.rows().isEmpty() ? "" : path.toString();
    }

    @Override
    public String toString() {
        return summary();
    }
}
