package org.pleat.study.internal.fit;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.study.result.Table;

/**
 * Measured curves.
 *
 * @param columns the names of the results that were measured
 * @param loads the path's parameter in each row
 * @param values by column and then by row; NaN where nothing was measured
 * @param notices what the user should know about how the file was read
 */
record Measurements(Path file, List<String> columns, double[] loads, double[][] values, List<String> notices) {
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
