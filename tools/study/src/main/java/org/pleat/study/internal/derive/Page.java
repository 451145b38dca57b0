package org.pleat.study.internal.derive;

import java.util.ArrayList;
import java.util.List;
import org.pleat.generator.explain.Expression;
import org.pleat.spec.model.Definitions;
import org.pleat.templates.typeset.Block;
import org.pleat.templates.typeset.Box;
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

    Glossary glossary() {
        return glossary;
    }

    Typesetter typesetter() {
        return typesetter;
    }

    Box set(Expression e) {
        return typesetter.set(e);
    }

    /** Such as "a, b and c". */
    Prose listing(List<Expression> items) {
        return Prose.listing(items.stream().map(item -> Prose.math(set(item))).toList());
    }

    void section(String title) {
        add(new Block.Heading(1, Prose.plain(title)));
    }

    void subsection(String pattern, Object... values) {
        add(new Block.Heading(2, Prose.of(pattern, values)));
    }

    /** Adds a paragraph, as {@link Prose#of} makes it. */
    void say(String pattern, Object... values) {
        add(new Block.Paragraph(Prose.of(pattern, values)));
    }

    /** Adds equations, side by side where they fit. */
    void display(List<Box> equations) {
        if (!equations.isEmpty()) {
            add(Block.Equations.packed(equations));
        }
    }

    void add(Block block) {
        if (block instanceof Block.Equations equations && equations.breaksAProduct()) {
            glossary.note(Glossary.Entry.CONTINUED);
        }
        blocks.add(block);
    }

    List<Block> blocks() {
        return List.copyOf(blocks);
    }
}
