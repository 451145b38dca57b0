package org.pleat.study.result;

import java.util.ArrayList;
import java.util.List;

/**
 * The designs of a sweep.
 *
 * @param varied the first of the table's columns
 * @param table a row for each design and reported load. Its {@code status} is {@code ok}, or begins with {@code warning:} or {@code failed:}.
 * @param failures how many designs did not reach their path's end
 */
public record SweepResult(List<String> varied, Table table, int failures, List<String> warnings, String report)
        implements Result {
    private static final int MOST_ROWS_PRINTED = 100;

    /** With only the first word of each status. A long table is left out. */
    @Override
    public String summary() {
        if (table.rows().size() > MOST_ROWS_PRINTED) {
            return "";
        }
        List<List<Object>> rows = new ArrayList<>();
        for (List<?> whole : table.rows()) {
            List<Object> row = new ArrayList<>(whole);
            row.set(row.size() - 1, row.get(row.size() - 1).toString().split(":", 2)[0]);
            rows.add(row);
        }
        return new Table(table.columns(), rows).toString();
    }

    @Override
    public String toString() {
        return summary();
    }
}
