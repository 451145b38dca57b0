package org.pleat.spec.syntax;

import java.util.List;
import org.pleat.spec.text.Span;

/** One statement of an energy file. */
public sealed interface Statement {
    Span span();

    /** Parses a whole file. */
    static List<Statement> parse(Span text) {
        return new StatementParser(new TokenStream(text)).statements();
    }

    /** A statement that gives something a name. */
    sealed interface Definition extends Statement {
        Expr.Name name();

        /** The expression after the {@code =} or the {@code :}. */
        Expr value();
    }

    /** {@code import miura} or, with {@code file}, {@code import "my.energy"}. */
    record Import(String target, boolean file, Span span) implements Statement {}

    /** {@code override <definition>}. */
    record Replace(Definition definition, Span span) implements Statement {}

    /** {@code domain 3}. */
    record Domain(int dimension, Span span) implements Statement {}

    /** {@code drop a, b}. */
    record Drop(List<Expr.Name> names, Span span) implements Statement {}

    /** {@code param c1 = 5}. */
    record Param(Expr.Name name, Expr value, Span span) implements Definition {}

    /** A function on the mesh. A scalar one has an empty shape. */
    sealed interface Interpolated extends Definition {
        int degree();

        List<Integer> shape();
    }

    /** {@code field y : P2[3] = rest}. Degree 0 stands for {@code global}. */
    record Unknown(Expr.Name name, int degree, List<Integer> shape, Expr value, Span span) implements Interpolated {}

    /** {@code data thickness : P1 = default}. */
    record Known(Expr.Name name, int degree, List<Integer> shape, Expr value, Span span) implements Interpolated {}

    /** {@code let F = …} or, with arguments, {@code let f(a, b) = …}. */
    record Let(Expr.Name name, List<Expr.Name> arguments, Expr value, Span span) implements Definition {}

    /** What a term is integrated or summed over. */
    enum Entities {
        CELLS,
        FACETS,
        POINTS
    }

    /** {@code on facets rim}. The region is empty for a term on all cells. */
    record Support(Entities entities, String region) {
        public static final Support EVERYWHERE = new Support(Entities.CELLS, "");
    }

    /** {@code energy W1 = …} or {@code kinetic motion = …}. */
    record Energy(Expr.Name name, boolean kinetic, Support support, Expr value, Span span) implements Definition {}

    /** {@code require name : condition}. Where the name is left out, the place stands in for it. */
    record Require(Expr.Name name, Expr value, Span span) implements Definition {}

    /** {@code check name : left == right}. */
    record Check(Expr.Name name, Expr.Chain value, Span span) implements Definition {}
}
