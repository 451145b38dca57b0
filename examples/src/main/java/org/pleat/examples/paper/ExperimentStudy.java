package org.pleat.examples.paper;

import java.util.List;
import org.pleat.examples.kernels.MiuraPlanarKernels.Params;
import org.pleat.runtime.output.Csv;
import org.pleat.templates.figure.Figure;
import org.pleat.templates.figure.View;

/** The paper's experiment: a Miura sheet of folded paper, pinched to 63% strain. miura-experiment.toml is the same. */
final class ExperimentStudy {
    private static final double PINS = 0.1;
    private static final double STRAIN = 0.63;

    /** The pins are as long as one cell of the sample. */
    private static final int FOLDED_CELLS = 10;

    private static final double SCALE = 225;

    private ExperimentStudy() {}

    static void run(Results results) {
        Specimen sample = sample();
        List<Pinch.Reading> path = pinch(sample).through(Steps.between(0, STRAIN, 9));
        Pinch.Reading last = path.get(path.size() - 1);
        Csv data = PinchStudy.table();
        path.forEach(at -> data.add(PinchStudy.row(Pattern.MIURA, Steps.percent(PINS) + " pins", at)));
        results.data("experiment", data);

        ResultTable.Row reference = ResultTable.reference("pinch")
                .where("pattern", "miura-paper")
                .where("strain", STRAIN)
                .only();
        results.compare("Experiment: width at rest", sample.width());
        results.compare("Experiment: height at rest", sample.height());
        results.compare("Experiment: force at 63%", last.force(), reference.number("force"));
        results.compare("Experiment: least angle at 63%", last.leastAngle(), reference.number("theta_min"));
        results.compare("Experiment: largest angle at 63%", last.largestAngle(), reference.number("theta_max"));
        results.figure(
                "experiment",
                Figure.panels(
                        3,
                        origami(sample, path.get(0)).titled("The sample at rest"),
                        Pictures.deformed(last.solution())
                                .size(240, 340)
                                .scale(SCALE)
                                .figure()
                                .titled("The sheet at " + Steps.percent(STRAIN)),
                        origami(sample, last).titled("As origami")));
    }

    /** More folded at rest than in the other studies, with the moduli that the paper fitted to its photograph. */
    static Specimen sample() {
        return Pattern.MIURA
                .planar()
                .with(Params.psi, 0.35 * Math.PI)
                .with(Params.L, 1.2)
                .with(Params.d1, 0.004)
                .with(Params.d2, 0.004);
    }

    static Pinch pinch(Specimen sample) {
        return Pinch.byPins(sample, PinchStudy.CELLS, PINS);
    }

    private static Figure origami(Specimen sample, Pinch.Reading at) {
        return Pictures.paper(sample.folded(at.solution(), FOLDED_CELLS))
                .seenFrom(View.TOP)
                .size(290, 340)
                .scale(SCALE)
                .figure();
    }
}
