package org.pleat.examples.paper;

import org.pleat.templates.figure.View;
import java.nio.file.Path;
import org.pleat.runtime.solve.Solution;
import org.pleat.templates.figure.FoldedSheet;
import org.pleat.templates.figure.Figure;
import org.pleat.runtime.origami.FoldedPattern;

/** Redraws the pictures in docs/gallery. */
public final class Gallery {
    private static final int MESH = 20;

    private Gallery() {}

    public static void main(String[] arguments) {
        Results gallery = new Results(Path.of("docs", "gallery"), System.err::println);
        Figure saddle = mode(Mode.MIURA_BEND, 16).size(340, 280).figure();
        gallery.figure("bowtie", pinched(Pattern.MIURA, 0.6));
        gallery.figure("eggbox-pinch", pinched(Pattern.EGGBOX, 0.6));
        gallery.figure("saddle", loaded(Pattern.MIURA, 1));
        gallery.figure("eggbox", loaded(Pattern.EGGBOX, 1));
        gallery.figure("modes", Figure.panels(2, Mode.all().stream().map(mode -> mode(mode, 12).size(420, 300).figure().titled(mode.toString())).toList()));
        gallery.figure("mechanism", MechanismStudy.forces());
        gallery.figure("cover", Pictures.coloured(sagged(Pattern.MIURA, 1, 18)).size(640, 320).figure());
    }

    private static Figure pinched(Pattern pattern, double strain) {
        Specimen specimen = pattern.planar();
        Solution solution = Pinch.byPins(specimen, MESH, PinchStudy.PINS).through(strain).get(0).solution();
        return Figure.panels(
                2,
                Pictures.deformed(solution).size(340, 380).figure().titled("The sheet"),
                Pictures.paper(specimen.folded(solution, 12)).seenFrom(View.TOP).size(340, 380).figure().titled("As origami"));
    }

    private static Figure loaded(Pattern pattern, double load) {
        return Pictures.coloured(sagged(pattern, load, 12)).size(640, 360).figure();
    }

    private static FoldedPattern sagged(Pattern pattern, double load, int cells) {
        Specimen specimen = pattern.spatial();
        return specimen.folded(new TransverseLoad(specimen, MESH, 0.1).through(load).get(0).solution(), cells);
    }

    private static FoldedSheet mode(Mode mode, int cells) {
        ExactMode exact = new ExactMode(mode);
        return Pictures.paper(exact.specimen().folded(ModeStudy.levelled(exact.fields(), exact.specimen()), cells));
    }
}
