package org.pleat.study.internal.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pleat.runtime.output.Csv;
import org.pleat.study.result.Table;

/** A table that is written again as it grows, and whose rows are formatted only once. */
final class GrowingTable {
    private final List<String> columns;
    private final List<List<?>> rows = new ArrayList<>();
    private final Csv csv;

    GrowingTable(List<String> columns) {
        this.columns = columns;
        csv = new Csv(columns);
    }

    GrowingTable add(List<?> row) {
        rows.add(row);
        csv.add(row);
        return this;
    }

    void write(Path file) throws IOException {
        csv.write(file);
    }

    Table table() {
        return new Table(columns, rows);
    }
}
