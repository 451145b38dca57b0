package org.pleat.study.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.runtime.kernel.Lagrange;
import org.pleat.runtime.mesh.Bounds;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.solve.LoadPath;
import org.pleat.runtime.solve.Sample;
import org.pleat.runtime.solve.Solution;
import org.pleat.runtime.text.Numbers;
import org.pleat.spec.graph.Scalar;
import org.pleat.study.internal.cases.DesignCase;
import org.pleat.study.internal.cases.Simulation;
import org.pleat.study.internal.cases.Targets;
import org.pleat.study.result.Table;
import org.pleat.templates.StudyReport;
import org.pleat.templates.figure.Chart;
import org.pleat.templates.figure.Colouring;
import org.pleat.templates.figure.Figure;
import org.pleat.templates.figure.Scene;
import org.pleat.templates.figure.Style;
import org.pleat.templates.figure.View;

/** The parts of a report that show a design: its history, its fields, and the start, the result and the target side by side. */
record DesignFigures(Simulation simulation, List<Double> loads, List<Solution> start, List<Solution> result) {
    private static final int MOST_CELLS = 40_000;
    private static final int MOST_TARGETS = 6;

    /** The height of a graph, as a share of the mesh's diameter. */
    private static final double RELIEF = 0.25;

    List<StudyReport.Section> sections(Table history, List<Field> fields, Map<String, Double> values) {
        boolean drawn = mesh().dimension() == 2 && mesh().cellCount() <= MOST_CELLS;
        Map<String, String> designed = new LinkedHashMap<>();
        for (Field field : drawn ? fields : List.<Field>of()) {
            for (int k = 0; k < field.size(); k++) {
                Field.Component component = field.component(k);
                List<double[]> both = Stream.of(start, result)
                        .map(states -> atCorners(last(states), sample -> sample.value(component)))
                        .toList();
                designed.put(
                        component.toString(),
                        sideBySide(component.toString(), List.of("start", "result"), both, false));
            }
        }
        List<List<String>> table =
                new ArrayList<>(values.isEmpty() ? List.of() : List.of(List.of("parameter", "start", "result")));
        values.forEach(
                (name, value) -> table.add(List.of(name, history.texts(name).get(0), Numbers.withDigits(value, 7))));
        List<StudyReport.Section> sections = new ArrayList<>(List.of(
                new StudyReport.Section(
                        "The objective",
                        simulation.design().section().constraints().isEmpty()
                                ? ""
                                : "A constraint is met where its excess is not positive.",
                        history(history),
                        List.of()),
                new StudyReport.Section(
                        "The design",
                        drawn ? "" : "The view below and the VTU files have the fields.",
                        designed,
                        table)));
        Map<String, String> compared = comparisons(drawn);
        if (!compared.isEmpty()) {
            sections.add(new StudyReport.Section(
                    "Start, result and target",
                    loads.size() > 1 && simulation.design().targets().stream().allMatch(Targets.Target::field)
                            ? "Fields are those of the last reported step."
                            : "",
                    compared,
                    List.of()));
        }
        return sections;
    }

    private Map<String, String> history(Table history) {
        Map<String, String> charts = new LinkedHashMap<>();
        List<String> constraints = simulation.design().section().constraints();
        for (int k = 0; k <= constraints.size(); k++) {
            double[] values = history.numbers(history.columns().get(1 + k));
            Chart chart = new Chart("iteration", k == 0 ? "objective" : "excess of " + constraints.get(k - 1))
                    .wholeX()
                    .line("", history.numbers("iteration"), values, Style.solid(k == 0 ? 0 : 1));
            DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
            charts.put(
                    history.columns().get(1 + k),
                    (k == 0 && range.getMin() > 0 && range.getMax() > 10 * range.getMin() ? chart.logY() : chart)
                            .figure()
                            .svg());
        }
        return charts;
    }

    /** Without a target, the start and the result are compared by their first field. */
    private Map<String, String> comparisons(boolean drawn) {
        DesignCase design = simulation.design();
        Map<String, String> figures = new LinkedHashMap<>();
        for (Targets.Target target :
                design.targets().stream().limit(MOST_TARGETS).toList()) {
            if (!target.field()) {
                BiFunction<List<Solution>, Scalar, double[]> curve = (states, what) -> states.stream()
                        .mapToDouble(state -> design.evaluate(List.of(what), state)[0])
                        .toArray();
                double[] across = loads.stream().mapToDouble(load -> load).toArray();
                figures.put(
                        "against " + target.name(),
                        new Chart(simulation.path().map(LoadPath::name).orElse(""), target.name())
                                .size(560, 380)
                                .line(
                                        "start",
                                        across,
                                        curve.apply(start, target.quantity()),
                                        loads.size() > 1
                                                ? Style.dashed(Style.GREY)
                                                : Style.markers(Style.GREY, Style.Marker.CIRCLE))
                                .line(
                                        "result",
                                        across,
                                        curve.apply(result, target.quantity()),
                                        loads.size() > 1 ? Style.solid(0) : Style.markers(0, Style.Marker.CIRCLE))
                                .line(
                                        "target",
                                        across,
                                        curve.apply(result, target.target()),
                                        Style.markers(Style.BLACK, Style.Marker.CIRCLE))
                                .figure()
                                .svg());
            } else if (drawn) {
                figures.put(
                        "against " + target.name(),
                        sideBySide(
                                target.name(),
                                List.of("start", "result", "target"),
                                List.of(
                                        atCorners(last(start), design.sampler(target.quantity())),
                                        atCorners(last(result), design.sampler(target.quantity())),
                                        atCorners(last(result), design.sampler(target.target()))),
                                true));
            }
        }
        if (figures.isEmpty() && drawn) {
            Field first = last(result).signature().fields().get(0);
            Field.Component component = first.component(first.size() - 1);
            figures.put(
                    "against " + component,
                    sideBySide(
                            component.toString(),
                            List.of("start", "result"),
                            Stream.of(start, result)
                                    .map(states -> atCorners(last(states), sample -> sample.value(component)))
                                    .toList(),
                            true));
        }
        return figures;
    }

    /** Maps, or graphs in relief, on one scale. */
    private String sideBySide(String name, List<String> titles, List<double[]> panels, boolean relief) {
        double[] all = panels.stream()
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .toArray();
        DoubleSummaryStatistics range = Arrays.stream(all).summaryStatistics();
        double diameter = Bounds.of(mesh()).diameter();
        double height =
                relief && range.getMax() > range.getMin() ? RELIEF * diameter / (range.getMax() - range.getMin()) : 0;
        int[] triangles = IntStream.range(0, 3 * mesh().cellCount())
                .map(corner -> mesh().cellVertex(corner / 3, corner % 3))
                .toArray();
        List<Figure> figures = new ArrayList<>();
        for (double[] values : panels) {
            double[] points = IntStream.range(0, values.length)
                    .boxed()
                    .flatMapToDouble(i -> DoubleStream.of(
                            mesh().x(i), mesh().y(i), Double.isFinite(values[i]) ? height * values[i] : 0))
                    .toArray();
            Scene scene = Scene.surface(points, triangles)
                    .coloured(Colouring.spanning(name, values, all))
                    .size(280, 260);
            figures.add((relief ? scene.seenFrom(new View(-28, 32)).scale(260 / diameter) : scene)
                    .figure()
                    .titled(titles.get(figures.size())));
        }
        return Figure.panels(figures.size(), figures).svg();
    }

    /** At each vertex, the mean over the cells that meet there. */
    private double[] atCorners(Solution solution, ToDoubleFunction<Sample> quantity) {
        double[] means = new double[mesh().vertexCount()];
        int[] visits = new int[means.length];
        solution.forEachSample(new Lagrange(1).nodes(), sample -> {
            int vertex = mesh().cellVertex(sample.cell(), sample.index());
            means[vertex] += (quantity.applyAsDouble(sample) - means[vertex]) / ++visits[vertex];
        });
        return means;
    }

    private Mesh mesh() {
        return simulation.problem().mesh();
    }

    private static Solution last(List<Solution> states) {
        return states.get(states.size() - 1);
    }
}
