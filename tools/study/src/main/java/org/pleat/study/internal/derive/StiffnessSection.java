package org.pleat.study.internal.derive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.pleat.generator.explain.Expression;
import org.pleat.generator.explain.Stiffness;
import org.pleat.generator.explain.Stiffness.Sample;
import org.pleat.templates.typeset.Block.Column;
import org.pleat.templates.typeset.Box;
import org.pleat.templates.typeset.Prose;

/** The matrices of the terms that are quadratic forms: in symbols where those are short, and otherwise in numbers. */
final class StiffnessSection {
    private static final int DIGITS = 4;

    private final Page page;
    private final String matrixName;
    private final Box vector;

    StiffnessSection(Page page) {
        this.page = page;
        this.matrixName = page.symbols().reserve("K", "C", "S");
        this.vector = page.symbols().introduce(1, "z", "zeta", "xi");
    }

    void write(List<Stiffness> stiffnesses) {
        if (!stiffnesses.isEmpty()) {
            page.section(stiffnesses.size() == 1 ? "Stiffness matrix" : "Stiffness matrices");
        }
        for (Stiffness stiffness : stiffnesses) {
            if (stiffnesses.size() > 1) {
                page.subsection("The term {}", stiffness.term());
            }
            Box name = page.symbols().of(matrixName, 2);
            Box matrix = stiffness.arguments().isEmpty() ? name : Box.row(name, tuple(stiffness.arguments()));
            define(stiffness, matrix);
            if (!stiffness.formulas().isEmpty()) {
                page.say("Its entries are");
                display(matrix, stiffness.formulas().stream().map(page.typesetter()::each));
            } else if (stiffness.samples().size() > 1) {
                tabulate(stiffness, matrix);
            } else {
                page.say(
                        "At the default parameters{},",
                        stiffness.arguments().isEmpty() ? "" : ", at rest and at the origin");
                display(
                        name,
                        Arrays.stream(stiffness.samples().get(0).matrix())
                                .map(row -> Arrays.stream(row)
                                        .mapToObj(entry -> Numerals.rounded(entry, DIGITS))
                                        .toList()));
            }
        }
    }

    private void define(Stiffness stiffness, Box matrix) {
        Box term = page.set(stiffness.term());

        Box two = Box.number("2");
        Box hessian =
                Box.row(Box.PARTIAL.sup(two), term).over(Box.row(Box.PARTIAL, vector, Box.GAP, Box.PARTIAL, vector));
        page.say(
                "The term {} is a quadratic form, with a symmetric matrix that depends {}:",
                term,
                stiffness.arguments().isEmpty()
                        ? "on the parameters alone"
                        : page.text("only on {} and the parameters", stiffness.arguments()));
        page.display(List.of(
                Box.equation(term, Box.row(vector, page.typesetter().sign(1), matrix, Box.GAP, vector)),
                Box.equation(vector, tuple(stiffness.components())),
                Box.equation(matrix, Box.row(Box.number("1").over(two), Box.GAP, hessian))));
    }

    private void tabulate(Stiffness stiffness, Box matrix) {
        List<Expression> arguments = stiffness.arguments();
        Box argument = page.set(arguments.get(0));
        List<Sample> samples = stiffness.samples();
        List<Sample> round = samples.stream().filter(Sample::round).toList();
        Prose state = Prose.of(
                "at the default parameters{}",
                arguments.size() > 1 ? ", with the other fields at rest, at the origin" : "");
        List<Column> columns = new ArrayList<>(List.of(new Column(Prose.from(argument), 0.08, false)));
        round.forEach(sample -> columns.add(new Column(
                Prose.from(Numerals.rounded(sample.argument(), 6)), Math.min(0.16, 0.91 / round.size()), true)));
        List<List<Object>> rows = new ArrayList<>();
        int size = stiffness.components().size();
        for (int entry = 0; entry < size * size; entry++) {
            int row = entry / size;
            int column = entry % size;
            if (row <= column && samples.stream().anyMatch(sample -> sample.matrix()[row][column] != 0)) {
                Box label = page.symbols().of(matrixName, 0).sub(Box.number("" + (row + 1) + (column + 1)));
                List<Object> cells = new ArrayList<>(List.of(label));
                round.forEach(sample -> cells.add(Numerals.rounded(sample.matrix()[row][column], DIGITS)));
                rows.add(cells);
            }
        }
        page.say(
                "The table gives its upper triangle {}{}.",
                state,
                rows.size() < size * (size + 1) / 2 ? ". The entries that it leaves out are zero there" : "");
        page.table(columns, rows);
        Prose caption = page.text(
                "The entries of {} for the term {}, against {} from {} to {}, {}.",
                matrix,
                stiffness.term(),
                argument,
                Numerals.rounded(samples.get(0).argument(), 3),
                Numerals.rounded(samples.get(samples.size() - 1).argument(), 3),
                state);
        page.figure(stiffness.components(), new Plots(samples)::plot, caption);
    }

    private void display(Box name, Stream<List<Box>> rows) {
        page.display(List.of(Box.equation(name, Box.matrix(rows.map(Box::row).toList()))));
    }

    private Box tuple(List<Expression> items) {
        return page.typesetter().list(items).fenced("()");
    }
}
