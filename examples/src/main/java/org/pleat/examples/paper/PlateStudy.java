package org.pleat.examples.paper;

import java.util.Arrays;
import java.util.List;
import org.pleat.runtime.output.Csv;
import org.pleat.templates.figure.Chart;
import org.pleat.templates.figure.Style;

/** The plate energy against discrete sheets of rigid bars: the ratio of the two tends to 1 as cells are added. */
final class PlateStudy {
    private static final int[] CELLS = {8, 16, 32};

    private PlateStudy() {}

    static void run(Results results) {
        Csv data = new Csv(List.of("fields", "cells", "hinges_over_plate"));
        Chart chart = new Chart("cells across", "hinge energy / plate energy").logX();
        chart.line("", new double[] {CELLS[0], CELLS[CELLS.length - 1]}, new double[] {1, 1}, Style.dashed(Style.GREY));
        List<PlateTrial> trials = PlateTrial.all();
        for (PlateTrial trial : trials) {
            double[] ratios =
                    Arrays.stream(CELLS).mapToDouble(trial::energyRatio).toArray();
            for (int i = 0; i < CELLS.length; i++) {
                data.add(List.of(trial.name(), CELLS[i], ratios[i]));
            }
            int finest = CELLS.length - 1;
            results.compare(trial + ": hinge / plate energy on " + CELLS[finest] + " cells", ratios[finest]);
            chart.line(
                    trial.name(),
                    Arrays.stream(CELLS).asDoubleStream().toArray(),
                    ratios,
                    Style.solid(trials.indexOf(trial)).with(Style.Marker.DOT));
        }
        results.data("plate", data);
        results.figure("plate", chart.figure());
    }
}
