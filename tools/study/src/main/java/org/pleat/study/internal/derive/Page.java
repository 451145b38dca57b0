package org.pleat.study.internal.derive;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.generator.explain.Expression;
import org.pleat.spec.model.Definitions;
import org.pleat.templates.typeset.Block;
import org.pleat.templates.typeset.Box;
import org.pleat.templates.typeset.Drawing;
import org.pleat.templates.typeset.Prose;

/** The document that is being composed, with the notation that all its sections share. */
final class Page {
    private final List<Block> blocks = new ArrayList<>();
    private final Glossary glossary = new Glossary();
    private final Symbols symbols;
    private final Typesetter typesetter;

    Page(Definitions definitions) {
        symbols = new Symbols(definitions);
        typesetter = new Typesetter(symbols, glossary);
    }

    Symbols symbols() {
        return symbols;
    }

    Typesetter typesetter() {
        return typesetter;
    }

    Box set(Expression e) {
        return typesetter.set(e);
    }

    /** As {@link Prose#of} makes it, with expressions typeset. */
    Prose text(String pattern, Object... values) {
        return Prose.of(pattern, Stream.of(values).map(this::prose).toArray());
    }

    void section(String title) {
        blocks.add(new Block.Heading(1, Prose.plain(title)));
    }

    void subsection(String pattern, Object... values) {
        blocks.add(new Block.Heading(2, text(pattern, values)));
    }

    /** Adds a paragraph, as {@link #text} makes it. */
    void say(String pattern, Object... values) {
        blocks.add(new Block.Paragraph(text(pattern, values)));
    }

    /** Adds equations, side by side where they fit. */
    void display(List<Box> equations) {
        if (!equations.isEmpty()) {
            Block.Equations packed = Block.Equations.packed(equations);
            if (packed.breaksAProduct()) {
                glossary.note(Glossary.Entry.CONTINUED);
            }
            blocks.add(packed);
        }
    }

    /** Adds a table, whose cells are any values that {@link #text} takes. */
    void table(List<Block.Column> columns, List<List<Object>> rows) {
        blocks.add(new Block.Table(columns, rows.stream().map(this::each).toList()));
    }

    /** Adds a square matrix of drawings, with a row and a column for each label. */
    void figure(List<Expression> labels, BiFunction<Integer, Integer, Drawing> drawing, Prose caption) {
        List<Integer> indices = IntStream.range(0, labels.size()).boxed().toList();
        List<List<Drawing>> rows = indices.stream()
                .map(i -> indices.stream().map(j -> drawing.apply(i, j)).toList())
                .toList();
        blocks.add(new Block.Figure(each(labels), rows, caption));
    }

    /** The glossary stands first but is written last, since it lists only the notation that the sections used. */
    List<Block> blocks() {
        Stream<Block> notation =
                Stream.of(new Block.Heading(1, Prose.plain("Notation")), new Block.Paragraph(glossary.text()));
        return Stream.concat(notation, blocks.stream()).toList();
    }

    private Prose prose(Object value) {
        return Prose.from(
                value instanceof Expression e ? set(e) : value instanceof List<?> items ? each(items) : value);
    }

    private List<Prose> each(List<?> values) {
        return values.stream().map(this::prose).toList();
    }
}
