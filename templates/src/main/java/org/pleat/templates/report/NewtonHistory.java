package org.pleat.templates.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pleat.templates.figure.Chart;
import org.pleat.templates.figure.Style;
import org.pleat.templates.figure.Style.Marker;

/** How each accepted step converged. */
final class NewtonHistory {
    private static final int MAX_SOLVES = 24;
    private static final int MAX_ITERATES = 200;
    private static final int MAX_EFFORTS = 500;
    private static final int MAX_MARKED = 40;
    private static final int HEIGHT = 290;

    /** Smaller errors, zero among them, are drawn here, since the axis is logarithmic. */
    private static final double FLOOR = 1e-16;

    private record Solve(double[] errors, boolean[] factorised) {}

    private final Sampled<Solve> solves = new Sampled<>(MAX_SOLVES);

    /** Each step's number, iterations and factorisations. */
    private final Sampled<List<Double>> efforts = new Sampled<>(MAX_EFFORTS);

    void add(double[] errors, boolean[] factorised) {
        double factorisations = 0;
        for (boolean one : factorised) {
            factorisations += one ? 1 : 0;
        }
        // A state that was in equilibrium from the start has only rounding errors to show.
        if (errors.length > 1) {
            solves.add(new Solve(errors, factorised));
        }
        efforts.add(List.of(efforts.count() + 1.0, Math.max(0, errors.length - 1.0), factorisations));
    }

    Map<String, String> charts() {
        Map<String, String> charts = new LinkedHashMap<>();
        if (solves.count() > 0) {
            charts.put("Newton errors", errors());
        }
        if (efforts.count() > 1) {
            charts.put("Newton effort", effort());
        }
        return charts;
    }

    private String errors() {
        String title = solves.count() == 1 ? "iteration" : "iteration, counted along the path";
        String sample = solves.isThinned() ? " (" + MAX_SOLVES + " of the " + solves.count() + " steps)" : "";
        Chart chart = new Chart(title + sample, "relative error").logY().wholeX();
        int done = 0;
        for (Solve solve : solves.items()) {
            int length = solve.errors().length;
            double[] x = new double[Math.min(length, MAX_ITERATES)];
            double[] y = new double[x.length];
            double[] fresh = new double[x.length];
            for (int i = 0; i < x.length; i++) {
                int iterate = x.length == length ? i : (int) (i * (length - 1L) / (x.length - 1));
                x[i] = done + iterate;
                y[i] = Math.max(FLOOR, solve.errors()[iterate]);
                fresh[i] = solve.factorised()[iterate] ? y[i] : Double.NaN;
            }
            boolean first = done == 0;
            chart.line(first ? "iterate" : "", x, y, Style.solid(0).with(Marker.DOT));
            chart.line(first ? "tangent factorised" : "", x, fresh, Style.markers(1, Marker.CIRCLE));
            done += length;
        }
        return chart.size(efforts.count() == 1 ? 380 : 780, HEIGHT).figure().svg();
    }

    private String effort() {
        double[] steps = History.values(efforts, 0, 0);
        double[] iterations = History.values(efforts, 1, 0);
        double[] factorisations = History.values(efforts, 2, 0);
        boolean marked = steps.length <= MAX_MARKED;
        return new Chart("step", "count")
                .wholeX()
                .wholeY()
                .size(380, HEIGHT)
                .line("iterations", steps, iterations, Style.solid(0).with(marked ? Marker.DOT : Marker.NONE))
                .line(
                        "factorisations",
                        steps,
                        factorisations,
                        Style.solid(1).with(marked ? Marker.CIRCLE : Marker.NONE))
                .figure()
                .svg();
    }
}
