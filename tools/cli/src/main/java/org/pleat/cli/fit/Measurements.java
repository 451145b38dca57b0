package org.pleat.cli.fit;

import java.nio.file.Path;
import java.util.List;

/**
 * Measured curves.
 *
 * @param columns the names of the results that were measured
 * @param loads the path's parameter in each row
 * @param values by column and then by row; NaN where nothing was measured
 * @param notices what the user should know about how the file was read
 */
public record Measurements(Path file, List<String> columns, double[] loads, double[][] values, List<String> notices) {}
