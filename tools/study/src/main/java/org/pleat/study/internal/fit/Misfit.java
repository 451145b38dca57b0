package org.pleat.study.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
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
     * @param curves the row of results at each load
     * @param residuals model minus data for each measurement, over its column's scale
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
            return Math.sqrt(Arrays.stream(residuals).map(r -> r * r).average().orElse(0));
        }
    }

    private record Datum(double load, String column, double value, double scale) {}

    private final Variants variants;
    private final List<String> free;
    private final int threads;
    private final List<Datum> data = new ArrayList<>();

    /** Each column is measured against its own root mean square, so that units do not matter. */
    Misfit(Variants variants, List<String> free, Measurements measurements, int threads) {
        this.variants = variants;
        this.free = free;
        this.threads = threads;
        for (int column = 0; column < measurements.columns().size(); column++) {
            double[] values = measurements.values()[column];
            double scale = Math.sqrt(Arrays.stream(values)
                    .filter(Double::isFinite)
                    .map(v -> v * v)
                    .average()
                    .orElse(0));
            for (int row = 0; row < values.length; row++) {
                if (!Double.isNaN(values[row])) {
                    data.add(new Datum(
                            measurements.loads()[row],
                            measurements.columns().get(column),
                            values[row],
                            scale > 0 ? scale : 1));
                }
            }
        }
    }

    int count() {
        return data.size();
    }

    Trial at(double[] values) {
        Simulation simulation = variants.with(new Variation("`free`", free, values, true));
        SortedMap<Double, List<Double>> curves = new TreeMap<>();
        Map<Double, double[][]> derivatives = new HashMap<>();
        WarningLog log = new WarningLog(simulation);
        try (Solver solver =
                new Solver(simulation.problem(), simulation.options().withThreads(threads))) {
            for (LoadPath path : paths(simulation.path().orElseThrow())) {
                solver.follow(path, step -> {
                    List<Double> row = step.reported() ? simulation.row(step) : List.of();
                    log.add(step, row);
                    if (step.reported() && step.kind() == Step.Kind.REGULAR) {
                        curves.put(step.load() + 0.0, row);
                        derivatives.put(step.load() + 0.0, simulation.derivatives(solver, step));
                    }
                });
            }
        }
        double[] residuals = new double[data.size()];
        double[][] jacobian = new double[data.size()][];
        List<String> columns = simulation.columns();
        for (int i = 0; i < residuals.length; i++) {
            Datum datum = data.get(i);
            int column = columns.indexOf(datum.column());
            residuals[i] =
                    (Objects.requireNonNull(curves.get(datum.load() + 0.0)).get(column) - datum.value())
                            / datum.scale();
            jacobian[i] = Arrays.stream(Objects.requireNonNull(derivatives.get(datum.load() + 0.0)))
                    .mapToDouble(by -> by[column] / datum.scale())
                    .toArray();
        }
        return new Trial(values, curves, residuals, jacobian, log.all());
    }

    /** For each measurement, the root mean square of its column's residuals. */
    double[] scatter(Trial trial) {
        Map<String, Double> meanSquares = IntStream.range(0, count())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> data.get(i).column(), Collectors.averagingDouble(i -> Math.pow(trial.residuals()[i], 2))));
        return data.stream()
                .mapToDouble(datum -> Math.sqrt(Objects.requireNonNull(meanSquares.get(datum.column()))))
                .toArray();
    }

    /** Each load is solved once, on the way out from the start: one path for the loads above it, and one for those below. */
    private List<LoadPath> paths(LoadPath given) {
        List<Double> loads = data.stream()
                .map(datum -> datum.load() + 0.0)
                .distinct()
                .sorted()
                .toList();
        return Stream.of(
                        loads.stream().filter(load -> load >= given.start()).toList(),
                        loads.stream()
                                .filter(load -> load < given.start())
                                .sorted(Comparator.reverseOrder())
                                .toList())
                .filter(values -> !values.isEmpty())
                .map(values -> new LoadPath(given.name(), given.parameters(), given.start(), values)
                        .withStability(given.stability()))
                .toList();
    }
}
