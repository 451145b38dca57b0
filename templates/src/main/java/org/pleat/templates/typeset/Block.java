package org.pleat.templates.typeset;

import java.util.ArrayList;
import java.util.List;

/** A part of a document's body. */
public sealed interface Block {
    /** The name by which the templates tell blocks apart. */
    default String kind() {
        return getClass().getSimpleName();
    }

    /** The title of a section at level 1, or of a subsection at level 2. */
    record Heading(int level, Prose text) implements Block {}

    record Paragraph(Prose text) implements Block {}

    /** A framed paragraph that the reader must not miss. */
    record Alert(Prose text) implements Block {}

    /** Numbered equations, one below the other. */
    record Equations(List<Box> formulas) implements Block {
        /** The ems that a line may fill. That leaves room for its number on a page of 45. */
        private static final double WIDTH = 40;

        /** Sets neighbours side by side where they fit. */
        public static Equations packed(List<Box> formulas) {
            List<Box> packed = new ArrayList<>();
            for (Box formula : formulas) {
                int last = packed.size() - 1;
                Box both = last < 0 ? formula : Box.row(packed.get(last), Box.COMMA, Box.QUAD, Box.QUAD, formula);
                if (last >= 0 && Widths.of(both) <= WIDTH) {
                    packed.set(last, both);
                } else {
                    packed.add(formula);
                }
            }
            return new Equations(List.copyOf(packed));
        }

        /** Whether a line starts between two factors, with no sign to say so. */
        public boolean breaksAProduct() {
            return broken().stream()
                    .flatMap(lines -> lines.stream().skip(1))
                    .anyMatch(line -> line.content().part(0).equals(Box.GAP));
        }

        /** The lines of each equation. */
        public List<List<Line>> broken() {
            return formulas.stream().map(formula -> formula.lines(WIDTH)).toList();
        }
    }

    /**
     * A column of a table.
     *
     * @param share of the page's width
     * @param numeric whether it is flush right
     */
    record Column(Prose title, double share, boolean numeric) {
        public static Column of(String title, double share) {
            return new Column(Prose.plain(title), share, false);
        }
    }

    record Table(List<Column> columns, List<List<Prose>> rows) implements Block {}

    /** A square matrix of drawings, whose rows and columns have the same labels. */
    record Figure(List<Prose> labels, List<List<Drawing>> rows, Prose caption) implements Block {}
}
