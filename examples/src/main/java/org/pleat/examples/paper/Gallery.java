package org.pleat.examples.paper;

import java.nio.file.Path;
import org.pleat.runtime.origami.Sheet;
import org.pleat.runtime.solve.Solution;
import org.pleat.templates.figure.Figure;
import org.pleat.templates.figure.View;

/** Redraws the pictures in docs/gallery. */
public final class Gallery {
    private Gallery() {}

    public static void main(String[] arguments) {
        Results gallery = new Results(Path.of("docs", "gallery"), System.err::println);
        gallery.figure("bowtie", pinched(Pattern.MIURA, 0.6, View.TOP));
        gallery.figure("eggbox-pinch", pinched(Pattern.EGGBOX, 0.4, new View(-20, 55)));
        gallery.figure("saddle", loaded(Pattern.MIURA, 0.5));
        gallery.figure("eggbox", loaded(Pattern.EGGBOX, 1));
        gallery.figure(
                "modes", Figure.panels(2, Mode.all().stream().map(Gallery::mode).toList()));
        gallery.figure("mechanism", MechanismStudy.forces());
    }

    private static Figure pinched(Pattern pattern, double strain, View view) {
        Specimen specimen = pattern.planar();
        Solution solution = Pinch.byPins(specimen, PinchStudy.CELLS, PinchStudy.PINS)
                .through(strain)
                .get(0)
                .solution();
        return Figure.panels(
                2,
                Pictures.deformed(solution)
                        .size(300, 330)
                        .figure()
                        .titled(pattern + " at " + Steps.percent(strain) + " strain"),
                Pictures.paper(specimen.folded(solution, 10))
                        .seenFrom(view)
                        .size(300, 330)
                        .figure()
                        .titled("As origami"));
    }

    private static Figure loaded(Pattern pattern, double load) {
        Specimen specimen = pattern.spatial();
        Solution solution =
                new TransverseLoad(specimen, 20, 0.1).through(load).get(0).solution();
        return Pictures.coloured(specimen.folded(solution, 12))
                .seenFrom(Pictures.FROM_A_PIN)
                .size(520, 290)
                .figure();
    }

    private static Figure mode(Mode mode) {
        ExactMode exact = new ExactMode(mode);
        Sheet fields = ModeStudy.levelled(exact.fields(), exact.specimen());
        return Pictures.paper(exact.specimen().folded(fields, 10))
                .seenFrom(Pictures.RAISED)
                .size(400, 300)
                .figure()
                .titled(mode.toString());
    }
}
