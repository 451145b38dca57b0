package org.pleat.study.internal.sweep;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pleat.study.internal.cases.Simulation;
import org.pleat.study.internal.run.Provenance;
import org.pleat.templates.StudyReport;
import org.pleat.templates.figure.Chart;
import org.pleat.templates.figure.Style;

/** Draws a sweep's results. */
record SweepReport(Simulation base, Designs designs, List<Outcome> outcomes) {
    private static final int WIDTH = 380;
    private static final int HEIGHT = 290;
    private static final int MOST_CURVES = 12;
    private static final int MOST_COLUMNS = 8;
    private static final int MOST_FAILURES = 50;

    /** Of all charts together, which keeps the page light. */
    private static final int MOST_POINTS = 20_000;

    /** The files' own, and one sentence with the first design's warning, if any design has one. */
    static List<String> warnings(Simulation base, Designs designs, Collection<Outcome> outcomes) {
        List<Outcome> warned = outcomes.stream()
                .filter(outcome -> !outcome.warning().isEmpty())
                .toList();
        List<String> warnings = new ArrayList<>(base.warnings());
        if (!warned.isEmpty()) {
            warnings.add(warned.size() + " of " + outcomes.size() + " designs have a warning. For "
                    + designs.describe(warned.get(0).design()) + ": "
                    + warned.get(0).warning() + ".");
        }
        return warnings;
    }

    String html() {
        List<Outcome> failed = outcomes.stream().filter(Outcome::failed).toList();
        List<StudyReport.Section> sections = new ArrayList<>();
        if (failed.size() < outcomes.size()) {
            sections.add(againstParameters());
        }
        if (outcomes.stream().anyMatch(outcome -> outcome.rows().size() > 1)) {
            sections.add(alongPaths());
        }
        if (!failed.isEmpty()) {
            List<List<String>> table = new ArrayList<>(List.of(List.of("design", "reason")));
            failed.stream()
                    .limit(MOST_FAILURES)
                    .forEach(one -> table.add(List.of(designs.describe(one.design()), one.failure())));
            sections.add(new StudyReport.Section(
                    "Failed designs", failed.size() > MOST_FAILURES ? "sweep.csv has the rest." : "", Map.of(), table));
        }
        Map<String, String> highlights = new LinkedHashMap<>();
        highlights.put("designs", Integer.toString(outcomes.size()));
        highlights.put("failed", Integer.toString(failed.size()));
        Provenance provenance = new Provenance(base, 1);
        return new StudyReport(
                        "sweep",
                        base.file().name(),
                        provenance.description(),
                        failed.size() == outcomes.size() ? "every design failed" : "",
                        warnings(base, designs, outcomes),
                        highlights,
                        sections,
                        provenance.command("sweep", designs.options()),
                        provenance.files(),
                        Map.of("Versions", provenance.versions()))
                .html();
    }

    private StudyReport.Section againstParameters() {
        List<Outcome> solved =
                outcomes.stream().filter(outcome -> !outcome.failed()).toList();
        List<Outcome> shown = thinned(
                solved, MOST_POINTS / (drawnColumns().size() * designs.names().size()));
        Map<String, String> charts = new LinkedHashMap<>();
        for (int column : drawnColumns()) {
            for (int axis = 0; axis < designs.names().size(); axis++) {
                charts.put(
                        base.columns().get(column) + " against "
                                + designs.names().get(axis),
                        chart(shown, axis, column));
            }
        }
        String note = (base.path().isPresent() ? "At the end of each path. " : "")
                + (shown.size() < solved.size()
                        ? "The charts show " + shown.size() + " of the " + solved.size() + " designs. "
                        : "")
                + (drawnColumns().contains(base.columns().size() - 1)
                        ? ""
                        : "sweep.csv has more columns than are drawn.");
        return new StudyReport.Section("Against the parameters", note, charts, List.of());
    }

    /** On a small grid, designs that differ in this parameter alone are joined by a line. */
    private String chart(List<Outcome> shown, int axis, int column) {
        Chart chart = new Chart(designs.names().get(axis), base.columns().get(column)).size(WIDTH, HEIGHT);
        Map<List<Double>, List<Outcome>> families = new LinkedHashMap<>();
        for (Outcome one : shown) {
            List<Double> others =
                    new ArrayList<>(designs.all().get(one.design()).values());
            others.remove(axis);
            families.computeIfAbsent(others, key -> new ArrayList<>()).add(one);
        }
        boolean joined = !designs.sampled() && families.size() <= MOST_CURVES;
        ToDoubleFunction<Outcome> across =
                one -> designs.all().get(one.design()).values().get(axis);
        ToDoubleFunction<Outcome> up =
                one -> one.rows().get(one.rows().size() - 1).get(column);
        int number = 0;
        for (List<Outcome> family : joined ? families.values() : List.of(shown)) {
            List<Outcome> sorted =
                    family.stream().sorted(Comparator.comparingDouble(across)).toList();
            Style style = Style.distinct(number++).with(Style.Marker.DOT);
            chart.line(
                    joined ? designs.describe(family.get(0).design(), other -> other != axis) : "",
                    sorted.stream().mapToDouble(across).toArray(),
                    sorted.stream().mapToDouble(up).toArray(),
                    joined ? style : style.withoutLine());
        }
        return chart.figure().svg();
    }

    private StudyReport.Section alongPaths() {
        List<Outcome> shown = thinned(
                outcomes.stream().filter(outcome -> !outcome.rows().isEmpty()).toList(), MOST_CURVES);
        Map<String, String> charts = new LinkedHashMap<>();
        for (int column : drawnColumns()) {
            Chart chart = new Chart(base.columns().get(0), base.columns().get(column)).size(WIDTH, HEIGHT);
            for (int i = 0; i < shown.size(); i++) {
                List<List<Double>> rows = shown.get(i).rows();
                int design = shown.get(i).design();
                chart.line(
                        designs.names().size() > 2 ? "design " + (design + 1) : designs.describe(design),
                        rows.stream().mapToDouble(row -> row.get(0)).toArray(),
                        rows.stream().mapToDouble(row -> row.get(column)).toArray(),
                        Style.distinct(i));
            }
            charts.put(base.columns().get(column), chart.figure().svg());
        }
        return new StudyReport.Section(
                "Along the path",
                shown.size() + " of the " + outcomes.size() + " designs, in the order of sweep.csv.",
                charts,
                List.of());
    }

    /** The measures, or the energy terms of a case that has none. */
    private List<Integer> drawnColumns() {
        int firstTerm = base.path().isPresent() ? 1 : 0;
        int firstMeasure =
                firstTerm + base.problem().kernels().signature().terms().size();
        return IntStream.range(
                        firstMeasure < base.columns().size() ? firstMeasure : firstTerm,
                        base.columns().size())
                .limit(MOST_COLUMNS)
                .boxed()
                .toList();
    }

    /** A sample's first points fill the space already; a grid needs its picks spread. */
    private List<Outcome> thinned(List<Outcome> all, int most) {
        if (all.size() <= most || designs.sampled()) {
            return all.subList(0, Math.min(most, all.size()));
        }
        return IntStream.range(0, most)
                .mapToObj(i -> all.get((int) ((long) i * (all.size() - 1) / (most - 1))))
                .toList();
    }
}
