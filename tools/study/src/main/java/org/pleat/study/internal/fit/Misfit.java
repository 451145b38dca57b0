package org.pleat.study.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.runtime.solve.LoadPath;
import org.pleat.runtime.solve.Solver;
import org.pleat.runtime.solve.Step;
import org.pleat.study.internal.cases.Simulation;
import org.pleat.study.internal.cases.Variants;
import org.pleat.study.internal.cases.Variation;
import org.pleat.study.internal.cases.WarningLog;

/** The difference between the model's curves and the data, and its derivatives by the free parameters. */
final class Misfit {
    /**
     * The model at one set of values.
     *
     * @param curves the row of results at each load that was solved
     * @param residuals model minus data for each measurement, column after column, over its column's scale
     * @param jacobian by measurement and then by parameter
     */
    record Trial(
            double[] values,
            SortedMap<Double, List<Double>> curves,
            double[] residuals,
            double[][] jacobian,
            List<String> warnings) {
        /** The root mean square, as a share of the data's. */
        double size() {
            return rootMeanSquare(Arrays.stream(residuals));
        }

        /** The norm of a parameter's column of the Jacobian. */
        double effect(int parameter) {
            return Math.sqrt(Arrays.stream(jacobian)
                    .mapToDouble(row -> row[parameter] * row[parameter])
                    .sum());
        }
    }

    /** The errors of interpolation, as shares of the largest magnitude of a result and of a derivative. */
    static final double VALUE_ERROR = 1e-6;

    private static final double DERIVATIVE_ERROR = 1e-4;

    private final Variants variants;
    private final List<String> free;
    private final Measurements data;
    private final int threads;

    /** By column: the rows that were measured, and the root mean square, which makes units irrelevant. */
    private final int[][] rows;

    private final double[] scales;

    /** The distinct loads in rising order, and the place of each row's among them. */
    private final double[] loads;

    private final int[] places;

    Misfit(Variants variants, List<String> free, Measurements data, int threads) {
        this.variants = variants;
        this.free = free;
        this.data = data;
        this.threads = threads;
        rows = IntStream.range(0, data.columns().size()).mapToObj(data::rows).toArray(int[][]::new);
        scales = Arrays.stream(data.values())
                .mapToDouble(column -> rootMeanSquare(Arrays.stream(column).filter(Double::isFinite)))
                .map(scale -> scale > 0 ? scale : 1)
                .toArray();
        // Adding zero turns -0.0 into 0.0.
        loads = Arrays.stream(rows)
                .flatMapToInt(Arrays::stream)
                .mapToDouble(row -> data.loads()[row] + 0.0)
                .distinct()
                .sorted()
                .toArray();
        places = Arrays.stream(data.loads())
                .mapToInt(load -> Arrays.binarySearch(loads, load + 0.0))
                .toArray();
    }

    int count() {
        return offset(rows.length);
    }

    int distinctLoads() {
        return loads.length;
    }

    Trial at(double[] values) {
        Simulation simulation = variants.with(new Variation("`free`", free, values, true));
        SortedMap<Double, List<Double>> curves = new TreeMap<>();
        WarningLog log = new WarningLog(simulation);
        double[][] model;
        try (Solver solver =
                new Solver(simulation.problem(), simulation.options().withThreads(threads))) {
            model = SampledCurve.at(
                    loads,
                    some -> solve(simulation, solver, some, curves, log),
                    largest -> tolerances(largest, values));
        }
        double[] residuals = new double[count()];
        double[][] jacobian = new double[count()][values.length];
        for (int column = 0, i = 0; column < rows.length; column++) {
            int first = column * (1 + values.length);
            for (int row : rows[column]) {
                double[] entries = model[places[row]];
                for (int by = 0; by < values.length; by++) {
                    jacobian[i][by] = entries[first + 1 + by] / scales[column];
                }
                residuals[i++] = (entries[first] - data.values()[column][row]) / scales[column];
            }
        }
        return new Trial(values, curves, residuals, jacobian, log.all());
    }

    /** Data minus model, in each row in which a column was measured. */
    double[] differences(Trial trial, int column) {
        return residuals(trial, column).map(r -> -r * scales[column]).toArray();
    }

    /** For each measurement, the root mean square of its column's residuals. */
    double[] scatter(Trial trial) {
        double[] scatter = new double[count()];
        for (int column = 0; column < rows.length; column++) {
            Arrays.fill(scatter, offset(column), offset(column + 1), rootMeanSquare(residuals(trial, column)));
        }
        return scatter;
    }

    /** By load: each measured result, followed by its derivatives. */
    private double[][] solve(
            Simulation simulation, Solver solver, double[] some, Map<Double, List<Double>> curves, WarningLog log) {
        int[] measured =
                data.columns().stream().mapToInt(simulation.columns()::indexOf).toArray();
        double[][] entries = new double[some.length][];
        for (LoadPath path : paths(simulation.path().orElseThrow(), some)) {
            solver.follow(path, step -> {
                List<Double> row = step.reported() ? simulation.row(step) : List.of();
                log.add(step, row);
                if (step.reported() && step.kind() == Step.Kind.REGULAR) {
                    double[][] derivatives = simulation.derivatives(solver, step);
                    curves.put(step.load() + 0.0, row);
                    entries[Arrays.binarySearch(some, step.load() + 0.0)] = Arrays.stream(measured)
                            .mapToObj(column -> DoubleStream.concat(
                                    DoubleStream.of(row.get(column)),
                                    Arrays.stream(derivatives).mapToDouble(by -> by[column])))
                            .flatMapToDouble(entry -> entry)
                            .toArray();
                }
            });
        }
        return entries;
    }

    /** A derivative's error is also small enough if, times the parameter, it is within that of the result. */
    private double[] tolerances(double[] largest, double[] values) {
        double[] tolerances = new double[largest.length];
        for (int column = 0; column < rows.length; column++) {
            int first = column * (1 + values.length);
            tolerances[first] = VALUE_ERROR * Math.max(largest[first], scales[column]);
            for (int by = 0; by < values.length; by++) {
                tolerances[first + 1 + by] = Math.max(
                        DERIVATIVE_ERROR * largest[first + 1 + by],
                        tolerances[first] / (values[by] == 0 ? 1 : Math.abs(values[by])));
            }
        }
        return tolerances;
    }

    private DoubleStream residuals(Trial trial, int column) {
        return Arrays.stream(trial.residuals(), offset(column), offset(column + 1));
    }

    private int offset(int column) {
        return Arrays.stream(rows, 0, column)
                .mapToInt(measured -> measured.length)
                .sum();
    }

    private static double rootMeanSquare(DoubleStream numbers) {
        return Math.sqrt(numbers.map(v -> v * v).average().orElse(0));
    }

    /** Loads are solved on the way out from the start: one path for those above it, and one for those below. */
    private static List<LoadPath> paths(LoadPath given, double[] loads) {
        List<Double> above = new ArrayList<>();
        List<Double> below = new ArrayList<>();
        Arrays.stream(loads).forEach(load -> (load >= given.start() ? above : below).add(load));
        Collections.reverse(below);
        return Stream.of(above, below)
                .filter(values -> !values.isEmpty())
                .map(values -> new LoadPath(given.name(), given.parameters(), given.start(), values)
                        .withStability(given.stability()))
                .toList();
    }
}
