package org.pleat.examples.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pleat.examples.kernels.MiuraKernels.Params;
import org.pleat.runtime.output.Csv;
import org.pleat.templates.figure.Chart;
import org.pleat.templates.figure.Figure;
import org.pleat.templates.figure.Style;

/** The polynomial estimate of the bending stiffness, and how it changes as the rest state is shifted by ψ. */
final class EstimateStudy {
    /** The estimate has no finite value where the pattern is folded flat. */
    private static final double MARGIN = 0.05;

    private EstimateStudy() {}

    static void run(Results results) {
        Csv data = new Csv(List.of("pattern", "psi", "stiffness_over_d1_L2"));
        List<Figure> charts = new ArrayList<>();
        for (Pattern pattern : Pattern.values()) {
            Specimen specimen = pattern.spatial();
            results.compare(pattern + " estimate: stiffness / (d1 L^2)", BendingEstimate.coefficient(specimen));
            results.compare(pattern + " estimate: stiffness", BendingEstimate.stiffness(specimen));
            double[] limits = specimen.parameters().get(Params.angle_limits);
            double[] shifts = Steps.between(limits[0] + MARGIN, limits[1] - MARGIN, 200);
            double[] stiffness = coefficients(specimen, shifts);
            for (int i = 0; i < shifts.length; i++) {
                data.add(List.of(pattern.key(), shifts[i], stiffness[i]));
            }
            Chart chart = new Chart("shift ψ of the rest state", "stiffness / d₁L²")
                    .logY()
                    .line("", shifts, stiffness, Style.solid(0))
                    .line(
                            "the paper's rest state",
                            new double[] {0},
                            coefficients(specimen, 0),
                            Style.markers(Style.BLACK, Style.Marker.CIRCLE));
            // Miura is softest where it is flat, at the end of its range.
            if (pattern == Pattern.EGGBOX) {
                double softest = BendingEstimate.softestRestState(specimen);
                results.compare(pattern + " estimate: most compliant psi", softest);
                chart.line(
                        "most compliant",
                        new double[] {softest},
                        coefficients(specimen, softest),
                        Style.markers(1, Style.Marker.DIAMOND));
            }
            charts.add(chart.figure().titled(pattern.toString()));
        }
        results.data("estimate", data);
        results.figure("estimate", Figure.panels(2, charts));
    }

    private static double[] coefficients(Specimen specimen, double... shifts) {
        return Arrays.stream(shifts)
                .map(psi -> BendingEstimate.coefficient(specimen.with(Params.psi, psi)))
                .toArray();
    }
}
