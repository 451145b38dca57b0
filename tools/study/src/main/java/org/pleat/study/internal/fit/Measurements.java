package org.pleat.study.internal.fit;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.study.internal.data.DecimalMark;
import org.pleat.study.internal.data.NumericTable;
import org.pleat.study.result.Table;

/**
 * Measured curves.
 *
 * @param columns the names of the results that were measured
 * @param loads the path's parameter in each row
 * @param values by column and then by row; NaN where nothing was measured
 * @param notices what the user should know about how the file was read
 * @param warnings what may have been misread
 */
record Measurements(
        Path file,
        List<String> columns,
        double[] loads,
        double[][] values,
        List<String> notices,
        List<String> warnings) {
    /** Reads a data file, given the path's parameter and then the results that may have been measured. */
    static Measurements read(Path file, List<String> names, DecimalMark mark) {
        NumericTable table = NumericTable.read(file, names.subList(0, 1), names.subList(1, names.size()), mark);
        int count = table.names().size();
        return new Measurements(
                file,
                table.names().subList(1, count),
                table.columns()[0],
                Arrays.copyOfRange(table.columns(), 1, count),
                table.notices(),
                table.warnings());
    }

    /** The rows in which a column was measured. */
    int[] rows(int column) {
        return IntStream.range(0, loads.length)
                .filter(row -> !Double.isNaN(values[column][row]))
                .toArray();
    }

    Table table(String loadName) {
        return new Table(
                Stream.concat(Stream.of(loadName), columns.stream()).toList(),
                IntStream.range(0, loads.length)
                        .mapToObj(row -> Stream.concat(
                                        Stream.of(loads[row]),
                                        Arrays.stream(values).map(column -> column[row]))
                                .toList())
                        .toList());
    }
}
