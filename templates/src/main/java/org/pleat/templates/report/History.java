package org.pleat.templates.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.pleat.templates.figure.Chart;
import org.pleat.templates.figure.Style;
import org.pleat.templates.figure.Style.Marker;

/** The numbers of a run, step by step, as charts and a table. */
public final class History {
    private static final int MAX_STEPS = 1000;
    private static final int MAX_ROWS = 60;
    private static final int MAX_SERIES = 60;
    private static final int WIDTH = 380;
    private static final int HEIGHT = 290;

    /** Energies below this share of the largest term are rounding error, and would stretch a logarithmic axis. */
    private static final double NOISE = 1e-12;

    private final List<String> columns;
    private final boolean hasPath;
    private final int firstMeasure;
    private final DoubleFunction<String> format;
    private final Sampled<List<Double>> steps = new Sampled<>(MAX_STEPS);
    private final Sampled<List<Double>> reported = new Sampled<>(MAX_ROWS);
    private final Sampled<List<Double>> critical = new Sampled<>(MAX_ROWS);
    private final NewtonHistory newton = new NewtonHistory();

    /**
     * @param columns the path's parameter if there is a path, then the energy terms, then the measures
     * @param format writes the table's numbers
     */
    public History(List<String> columns, boolean hasPath, int terms, DoubleFunction<String> format) {
        this.columns = List.copyOf(columns);
        this.hasPath = hasPath;
        this.firstMeasure = (hasPath ? 1 : 0) + terms;
        this.format = format;
    }

    /**
     * Adds a converged step.
     *
     * @param errors the estimated error at each of its Newton iterates
     * @param factorised for each iterate, whether the tangent was factorised there
     */
    public void add(List<Double> row, boolean isReported, double[] errors, boolean[] factorised) {
        steps.add(row);
        if (isReported) {
            reported.add(row);
        }
        newton.add(errors, factorised);
    }

    /** Marks a step as a limit point or a bifurcation. */
    public void addCritical(List<Double> row) {
        critical.add(row);
    }

    /** An SVG chart along the path, by name, for each measure and for the energy. A tensor's entries share one. */
    public Map<String, String> curves() {
        Map<String, String> charts = new LinkedHashMap<>();
        if (!hasPath || steps.count() == 0) {
            return charts;
        }
        int end = Math.min(columns.size(), MAX_SERIES + 1);
        for (int first = firstMeasure, next; first < end; first = next) {
            next = first + 1;
            while (next < end && tensorOf(next).equals(tensorOf(first))) {
                next++;
            }
            charts.put(
                    tensorOf(first),
                    chart(tensorOf(first), first, next, 0).figure().svg());
        }
        charts.put(
                "energy terms",
                chart("energy", 1, Math.min(end, firstMeasure), 0).figure().svg());
        double largest = 0;
        for (List<Double> row : steps.items()) {
            for (double term : row.subList(1, firstMeasure)) {
                largest = Math.max(largest, term);
            }
        }
        // One term often dwarfs the others.
        if (firstMeasure > 2 && largest > 0) {
            Chart magnified = chart("energy", 1, Math.min(end, firstMeasure), NOISE * largest);
            charts.put("energy terms, logarithmic", magnified.logY().figure().svg());
        }
        return charts;
    }

    /** The header, then a row for each reported step. Empty if none was reported. */
    public List<List<String>> table() {
        List<List<String>> table = new ArrayList<>();
        if (reported.count() > 0) {
            table.add(columns);
        }
        for (List<Double> row : reported.items()) {
            List<String> cells = new ArrayList<>();
            for (double value : row) {
                cells.add(format.apply(value).replace('-', '−'));
            }
            table.add(cells);
        }
        return table;
    }

    /** SVG charts of the Newton iterations, by name. */
    public Map<String, String> newton() {
        return newton.charts();
    }

    /** Sentences that say what was left out. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (steps.isThinned()) {
            notes.add("The curves pass through " + MAX_STEPS + " of the " + steps.count() + " steps in steps.csv.");
        }
        if (reported.isThinned()) {
            notes.add("The dots and the table show " + MAX_ROWS + " of the " + reported.count() + " rows in path.csv.");
        }
        if (hasPath && columns.size() > MAX_SERIES + 1) {
            notes.add("Only the first " + MAX_SERIES + " columns are drawn.");
        }
        return notes;
    }

    private String tensorOf(int column) {
        String name = columns.get(column);
        return name.endsWith("]") && name.indexOf('[') > 0 ? name.substring(0, name.indexOf('[')) : name;
    }

    /** Values smaller in size than the noise are drawn as zero. */
    private Chart chart(String title, int first, int end, double noise) {
        Chart chart = new Chart(columns.get(0), title).size(WIDTH, HEIGHT);
        for (int column = first; column < end; column++) {
            Style style = Style.distinct(column - first);
            String label = columns.get(column).equals(title) ? "" : columns.get(column);
            chart.line(label, values(steps, 0, 0), values(steps, column, noise), style);
            chart.line(
                    "",
                    values(reported, 0, 0),
                    values(reported, column, noise),
                    style.with(Marker.DOT).withoutLine());
        }
        for (int column = first; column < end && critical.count() > 0; column++) {
            chart.line(
                    column == first ? "critical point" : "",
                    values(critical, 0, 0),
                    values(critical, column, noise),
                    Style.distinct(end - first).with(Marker.DIAMOND).withoutLine());
        }
        return chart;
    }

    /** A column of the rows, in which values smaller in size than the noise are zero. */
    static double[] values(Sampled<List<Double>> rows, int column, double noise) {
        List<List<Double>> items = rows.items();
        double[] values = new double[items.size()];
        for (int i = 0; i < values.length; i++) {
            double value = items.get(i).get(column);
            values[i] = Math.abs(value) < noise ? 0 : value;
        }
        return values;
    }
}
