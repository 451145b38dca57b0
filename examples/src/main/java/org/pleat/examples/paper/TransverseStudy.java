package org.pleat.examples.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.pleat.runtime.output.Csv;
import org.pleat.runtime.solve.Solution;
import org.pleat.templates.figure.Chart;
import org.pleat.templates.figure.Colouring;
import org.pleat.templates.figure.Figure;
import org.pleat.templates.figure.Style;

/** Pinned sheets under a transverse load: the load curves for three sizes of pin, the initial stiffness, the shapes. */
final class TransverseStudy {
    static final int CELLS = 40;

    private static final double[] PINS = {0.05, 0.1, 0.2};
    private static final double PICTURED_PINS = 0.1;
    private static final double[] LOADS = {TransverseLoad.SLIGHT, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.65, 0.8, 1};
    private static final List<Double> PICTURED_LOADS = List.of(0.1, 0.5, 1.0);

    private TransverseStudy() {}

    static void run(Results results) {
        Csv data = new Csv(List.of("pattern", "pins", "b", "mean_w", "W1", "W2", "hessian"));
        List<Figure> charts = new ArrayList<>();
        for (Pattern pattern : Pattern.values()) {
            Chart chart = new Chart("mean deflection", "load per area b")
                    .xRange(0, 0.4)
                    .yRange(0, 1);
            for (int i = 0; i < PINS.length; i++) {
                String name = pattern + " on " + Steps.percent(PINS[i]) + " pins";
                results.announce(name);
                List<TransverseLoad.Reading> path =
                        new TransverseLoad(pattern.spatial(), CELLS, PINS[i]).through(LOADS);
                for (TransverseLoad.Reading at : path) {
                    Solution solution = at.solution();
                    data.add(List.of(
                            pattern.key(),
                            PINS[i],
                            at.load(),
                            at.meanDeflection(),
                            solution.energy("W1"),
                            solution.energy("W2"),
                            solution.energy("hessian")));
                }
                chart.line(
                        Steps.percent(PINS[i]) + " pins",
                        Steps.of(path, TransverseLoad.Reading::meanDeflection),
                        LOADS,
                        Style.solid(i));
                results.compare(
                        name + ": initial stiffness", path.get(0).stiffness(), referenceStiffness(pattern, PINS[i]));
                if (PINS[i] == PICTURED_PINS) {
                    results.figure("transverse-" + pattern.key() + "-shapes", shapes(pattern, path));
                }
            }
            charts.add(chart.figure().titled(pattern.toString()));
        }
        results.data("transverse", data);
        results.figure("transverse", Figure.panels(2, charts));
    }

    private static double referenceStiffness(Pattern pattern, double pins) {
        ResultTable.Row row = ResultTable.reference("transverse-converged")
                .where("pattern", pattern.key())
                .where("share", pins)
                .only();
        return row.number("b") / row.number("mean_w");
    }

    private static Figure shapes(Pattern pattern, List<TransverseLoad.Reading> path) {
        List<Figure> sheets = new ArrayList<>();
        List<Figure> origami = new ArrayList<>();
        double scale = 210 / pattern.spatial().width();
        for (TransverseLoad.Reading at : path) {
            if (PICTURED_LOADS.contains(at.load())) {
                Colouring deflection =
                        Colouring.of("deflection", Pictures.atVertices(at.solution(), TransverseLoad::deflection));
                sheets.add(Pictures.shape(at.solution(), UnaryOperator.identity())
                        .coloured(deflection)
                        .seenFrom(Pictures.FROM_A_PIN)
                        .size(310, 220)
                        .scale(scale)
                        .figure()
                        .titled(pattern + " at b = " + at.load()));
                origami.add(Pictures.coloured(pattern.spatial().folded(at.solution(), 10))
                        .seenFrom(Pictures.FROM_A_PIN)
                        .size(310, 220)
                        .scale(scale)
                        .figure()
                        .titled("As origami"));
            }
        }
        sheets.addAll(origami);
        return Figure.panels(PICTURED_LOADS.size(), sheets);
    }
}
