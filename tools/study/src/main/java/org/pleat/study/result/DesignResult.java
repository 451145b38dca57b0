package org.pleat.study.result;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The best design that was found.
 *
 * @param history the table of design.csv: a row for the start and for each accepted design
 * @param values each free parameter's
 * @param fields each free data field at its nodes, with the columns x and y
 * @param run that design, solved from rest
 */
public record DesignResult(Table history, Map<String, Double> values, Map<String, Table> fields, RunResult run)
        implements Result {
    @Override
    public List<String> warnings() {
        return run.warnings();
    }

    @Override
    public String report() {
        return run.report();
    }

    /** The first and the last row of the history, and then the run's table. */
    @Override
    public String summary() {
        int last = history.rows().size() - 1;
        return new Table(
                        history.columns(),
                        IntStream.of(0, last)
                                .distinct()
                                .mapToObj(history.rows()::get)
                                .toList()) + "\n" + run.summary();
    }

    @Override
    public String toString() {
        return summary();
    }
}
