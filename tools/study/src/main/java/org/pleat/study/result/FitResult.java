package org.pleat.study.result;

import java.util.List;

/**
 * The best values of a fit.
 *
 * @param values the table of fit.csv: each parameter, its value and its standard error
 * @param path the model's curves at those values
 * @param data the measurements as they were read, with NaN where there is none
 */
public record FitResult(Table values, Table correlations, Table path, Table data, List<String> warnings, String report)
        implements Result {
    @Override
    public String summary() {
        return values + (values.rows().size() > 1 ? "\n" + correlations : "");
    }

    @Override
    public String toString() {
        return summary();
    }
}
