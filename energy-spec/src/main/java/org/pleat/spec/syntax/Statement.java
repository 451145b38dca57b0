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

    /** {@code drop a, b}. */
    record Drop(List<Expr.Name> names, Span span) implements Statement {}

    /** {@code param c1 = 5}. */
    record Param(Expr.Name name, Expr value, Span span) implements Definition {}

    /** {@code field y : P2[3] = rest}. A scalar field has an empty shape. */
    record Unknown(Expr.Name name, int degree, List<Integer> shape, Expr value, Span span) implements Definition {}

    /** {@code let F = …} or, with arguments, {@code let f(a, b) = …}. */
    record Let(Expr.Name name, List<Expr.Name> arguments, Expr value, Span span) implements Definition {}

    /** {@code energy W1 = …}. */
    record Energy(Expr.Name name, Expr value, Span span) implements Definition {}

    /** {@code require name : condition}. Where the name is left out, the place stands in for it. */
    record Require(Expr.Name name, Expr value, Span span) implements Definition {}

    /** {@code check name : left == right}. */
    record Check(Expr.Name name, Expr.Chain value, Span span) implements Definition {}
}
