package org.pleat.examples.paper;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.pleat.examples.kernels.MiuraPlanarKernels.Params;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.output.Csv;
import org.pleat.runtime.problem.Parameters;
import org.pleat.templates.figure.Chart;
import org.pleat.templates.figure.Figure;
import org.pleat.templates.figure.Style;

/** The pure mechanism: its force for four decades of d3/c1, simulated and from the formulas of mechanism.energy. */
final class MechanismStudy {
    static final String STRAIN = "compressive strain";
    static final String FORCE = "force / d₃";

    private static final double[] RATIOS = {0.2, 0.02, 0.002, 0.0002};
    private static final double[] SIMULATED = {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.98};
    private static final double[] FINE = Steps.between(0, 0.998, 499);
    private static final double[] PICTURED = {0, 0.2, 0.4, 0.6, 0.8, 0.95};

    private MechanismStudy() {}

    static void run(Results results) {
        Csv formulas = new Csv(List.of("pattern", "d3_over_c1", "strain", "exact", "linear", "quadratic"));
        Csv simulated = new Csv(List.of("pattern", "d3_over_c1", "strain", "force", "exact"));
        for (Pattern pattern : Pattern.values()) {
            for (double ratio : RATIOS) {
                Specimen specimen = withRatio(pattern, ratio);
                for (double strain : FINE) {
                    Parameters at = specimen.parameters().with(Params.strain, strain);
                    formulas.add(List.of(
                            pattern.key(),
                            ratio,
                            strain,
                            at.get(Params.exact_force),
                            at.get(Params.linear_force),
                            at.get(Params.quadratic_force)));
                }
                for (Pinch.Reading at : simulate(specimen)) {
                    simulated.add(List.of(
                            pattern.key(),
                            ratio,
                            at.strain(),
                            at.force(),
                            at.solution().parameters().get(Params.exact_force)));
                }
            }
            compare(pattern, results);
            results.figure("mechanism-" + pattern.key(), foldings(pattern));
        }
        results.data("mechanism-formulas", formulas);
        results.data("mechanism", simulated);
        results.figure("mechanism", forces());
    }

    static Figure forces() {
        return Figure.panels(
                2,
                Stream.of(Pattern.values())
                        .flatMap(pattern -> Stream.of(
                                decades(pattern).titled(pattern + ": exact (lines) and simulated (marks)"),
                                expansions(pattern).titled(pattern + ": the expansions at d₃/c₁ = 0.02")))
                        .toList());
    }

    static Specimen withRatio(Pattern pattern, double ratio) {
        Specimen specimen = pattern.planar();
        return specimen.with(Params.d3, ratio * specimen.parameters().get(Params.c1));
    }

    static List<Pinch.Reading> simulate(Specimen specimen) {
        return Pinch.allRound(specimen).through(SIMULATED);
    }

    /** The simulated force over a slight strain. */
    static double initialStiffness(Specimen specimen) {
        double slight = 1e-7;
        return Pinch.allRound(specimen).through(slight).get(0).force() / slight;
    }

    private static void compare(Pattern pattern, Results results) {
        Specimen specimen = pattern.planar();
        results.compare(pattern + " mechanism: g(0)", specimen.parameters().get(Params.g0));
        results.compare(
                pattern + " mechanism: initial stiffness by formula",
                specimen.parameters().get(Params.initial_stiffness));
        results.compare(pattern + " mechanism: initial stiffness simulated", initialStiffness(specimen));
        results.compare(
                pattern + " mechanism: force at 90%",
                Pinch.allRound(specimen).through(0.9).get(0).force(),
                ResultTable.reference("mechanism")
                        .where("pattern", pattern.key())
                        .where("strain", 0.9)
                        .only()
                        .number("force"));
    }

    private static Figure decades(Pattern pattern) {
        Chart chart = chart(pattern);
        for (int i = 0; i < RATIOS.length; i++) {
            Specimen specimen = withRatio(pattern, RATIOS[i]);
            String label = "d₃/c₁ = "
                    + BigDecimal.valueOf(RATIOS[i]).stripTrailingZeros().toPlainString();
            chart.line(label, FINE, formula(specimen, Params.exact_force), Style.solid(i));
            chart.line(
                    "",
                    SIMULATED,
                    Steps.of(simulate(specimen), Pinch.Reading::force),
                    Style.markers(i, Style.Marker.DOT));
        }
        return chart.figure();
    }

    private static Figure expansions(Pattern pattern) {
        Specimen specimen = pattern.planar();
        return chart(pattern)
                .line("exact", FINE, formula(specimen, Params.exact_force), Style.solid(1))
                .line("linear", FINE, formula(specimen, Params.linear_force), Style.dashed(Style.BLACK))
                .line("quadratic", FINE, formula(specimen, Params.quadratic_force), Style.dotted(Style.BLACK))
                .line(
                        "simulated",
                        SIMULATED,
                        Steps.of(simulate(specimen), Pinch.Reading::force),
                        Style.markers(1, Style.Marker.CIRCLE))
                .figure();
    }

    /** The force grows without bound as the sheet closes, so the chart's range is set from its plateau. */
    private static Chart chart(Pattern pattern) {
        double plateau = pattern.planar().parameters().with(Params.strain, 0.8).get(Params.exact_force);
        return new Chart(STRAIN, FORCE).xRange(0, 1).yRange(0, 1.6 * plateau);
    }

    private static double[] formula(Specimen specimen, Parameter force) {
        return Arrays.stream(FINE)
                .map(strain -> specimen.parameters().with(Params.strain, strain).get(force))
                .toArray();
    }

    private static Figure foldings(Pattern pattern) {
        Specimen specimen = pattern.planar();
        return Figure.panels(
                3,
                Pinch.allRound(specimen).through(PICTURED).stream()
                        .map(at -> Pictures.paper(specimen.folded(at.solution(), 5))
                                .seenFrom(Pictures.RAISED)
                                .size(290, 240)
                                .scale(200 / specimen.width())
                                .figure()
                                .titled(pattern + " at " + Steps.percent(at.strain())))
                        .toList());
    }
}
