package org.pleat.examples.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.pleat.runtime.output.Csv;
import org.pleat.runtime.solve.Solution;
import org.pleat.templates.figure.Chart;
import org.pleat.templates.figure.Figure;
import org.pleat.templates.figure.Scene;
import org.pleat.templates.figure.Style;
import org.pleat.templates.figure.View;

/** Pinching by pins, by whole sides and all round: the forces, the range of the angle, Table 1 and the bowties. */
final class PinchStudy {
    static final int CELLS = 40;
    static final double PINS = 0.2;

    /** Closer together at first, where the curves bend most. */
    private static final double[] STRAINS = DoubleStream.concat(
                    Arrays.stream(Steps.between(0, 0.175, 7)), Arrays.stream(Steps.between(0.2, 0.8, 12)))
            .toArray();

    private static final double[] TABULATED = {0.2, 0.4, 0.6, 0.8};
    private static final double[] PICTURED = {0, 0.4, 0.8};
    private static final List<String> TERMS = List.of("W1", "hessian", "angle_gradient", "fold");

    private record Curve(String grip, int colour, List<Pinch.Reading> readings) {}

    private PinchStudy() {}

    static void run(Results results) {
        Csv data = table();
        for (Pattern pattern : Pattern.values()) {
            Specimen specimen = pattern.planar();
            results.announce(pattern + " by pins");
            List<Pinch.Reading> pinned = Pinch.byPins(specimen, CELLS, PINS).through(STRAINS);
            results.announce(pattern + " by whole sides");
            List<Curve> curves = List.of(
                    new Curve(Steps.percent(PINS) + " pins", 0, pinned),
                    new Curve("whole sides", 1, Pinch.byPins(specimen, CELLS, 1).through(STRAINS)),
                    new Curve("mechanism", Style.BLACK, Pinch.allRound(specimen).through(STRAINS)));
            curves.forEach(curve -> curve.readings().forEach(at -> data.add(row(pattern, curve.grip(), at))));
            compare(pattern, pinned, results);
            results.figure(
                    "pinch-" + pattern.key(),
                    Figure.panels(
                            2,
                            forces(curves).titled(pattern + ": force"),
                            envelopes(curves).titled(pattern + ": least to largest angle")));
            results.figure("pinch-" + pattern.key() + "-shapes", shapes(specimen, pinned));
        }
        results.data("pinch", data);
    }

    static Csv table() {
        return new Csv(
                Stream.concat(Stream.of("pattern", "held", "strain", "force", "theta_min", "theta_max"), TERMS.stream())
                        .toList());
    }

    static List<Object> row(Pattern pattern, String grip, Pinch.Reading at) {
        List<Object> row = new ArrayList<>(
                List.of(pattern.key(), grip, at.strain(), at.force(), at.leastAngle(), at.largestAngle()));
        TERMS.forEach(term -> row.add(at.solution().energy(term)));
        return row;
    }

    private static void compare(Pattern pattern, List<Pinch.Reading> pinned, Results results) {
        ResultTable reference =
                ResultTable.reference("pinch").where("pattern", pattern.key()).where("cells", CELLS);
        for (String term : TERMS) {
            for (double strain : TABULATED) {
                results.compare(
                        pattern + " Table 1: " + term + " at " + Steps.percent(strain),
                        at(pinned, strain).solution().energy(term),
                        reference.where("strain", strain).only().number(term));
            }
        }
        results.compare(
                pattern + " pinch: force at 80%",
                at(pinned, 0.8).force(),
                reference.where("strain", 0.8).only().number("force"));
    }

    private static Figure forces(List<Curve> curves) {
        Chart chart = new Chart(MechanismStudy.STRAIN, MechanismStudy.FORCE);
        for (Curve curve : curves) {
            chart.line(curve.grip(), STRAINS, Steps.of(curve.readings(), Pinch.Reading::force), style(curve));
        }
        return chart.figure();
    }

    private static Figure envelopes(List<Curve> curves) {
        Chart chart = new Chart(MechanismStudy.STRAIN, Pictures.ANGLE);
        for (Curve curve : curves) {
            double[] least = Steps.of(curve.readings(), Pinch.Reading::leastAngle);
            double[] largest = Steps.of(curve.readings(), Pinch.Reading::largestAngle);
            if (curve.colour() != Style.BLACK) {
                chart.band("", STRAINS, least, largest, curve.colour()).line("", STRAINS, least, style(curve));
            }
            chart.line(curve.grip(), STRAINS, largest, style(curve));
        }
        return chart.figure();
    }

    private static Style style(Curve curve) {
        return curve.colour() == Style.BLACK ? Style.dashed(Style.BLACK) : Style.solid(curve.colour());
    }

    private static Figure shapes(Specimen specimen, List<Pinch.Reading> pinned) {
        List<Figure> sheets = new ArrayList<>();
        List<Figure> origami = new ArrayList<>();
        double scale = 220 / specimen.width();
        for (double strain : PICTURED) {
            Solution solution = at(pinned, strain).solution();
            Scene sheet =
                    strain == 0 ? Pictures.shape(solution, UnaryOperator.identity()) : Pictures.deformed(solution);
            sheets.add(sheet.size(250, 320).scale(scale).figure().titled("The sheet at " + Steps.percent(strain)));
            origami.add(Pictures.paper(specimen.folded(solution, 10))
                    .seenFrom(View.TOP)
                    .size(250, 320)
                    .scale(scale)
                    .figure()
                    .titled("As origami"));
        }
        sheets.addAll(origami);
        return Figure.panels(PICTURED.length, sheets);
    }

    private static Pinch.Reading at(List<Pinch.Reading> readings, double strain) {
        return readings.stream()
                .filter(reading -> reading.strain() == strain)
                .findFirst()
                .orElseThrow();
    }
}
