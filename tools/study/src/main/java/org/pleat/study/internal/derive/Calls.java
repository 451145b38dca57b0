package org.pleat.study.internal.derive;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pleat.generator.explain.Expression;
import org.pleat.study.internal.derive.Glossary.Entry;
import org.pleat.study.internal.derive.Piece.Binding;
import org.pleat.templates.typeset.Box;
import org.pleat.templates.typeset.Box.Kind;

/** Typesets calls: the language's functions in their usual notation, and the model's by name. */
final class Calls {
    static final Box TRANSPOSED = Box.of(Kind.UPRIGHT, "T");

    private static final Map<String, String> SPELLINGS =
            Map.of("trace", "tr", "asin", "arcsin", "acos", "arccos", "atan", "arctan", "log", "ln");

    private final Typesetter typesetter;
    private final Symbols symbols;
    private final Glossary glossary;
    private final Box unitMatrix;

    Calls(Typesetter typesetter, Symbols symbols, Glossary glossary) {
        this.typesetter = typesetter;
        this.symbols = symbols;
        this.glossary = glossary;
        this.unitMatrix = symbols.introduce(2, "I", "Id");
    }

    Piece set(Expression e) {
        if (e.kind() == Expression.Kind.CALL) {
            return call(symbols.of(e.text(), e.rank()), e);
        }
        if (e.order() > 0) {
            return call(name(e), e);
        }
        note(e);
        Expression first = e.part(0);
        return switch (e.text()) {
            case "grad", "hess" ->
                new Piece(
                        Box.row(Box.NABLA, e.is("hess") ? Box.NABLA : Box.EMPTY, within(first, Binding.PREFIX)),
                        Binding.PREFIX);
            case "transpose" -> transposed(first);
            case "inv" -> raised(first, Box.row(Box.NEGATIVE, Box.number("1")));
            case "perp" -> raised(first, Box.sign("⊥"));
            case "sqrt" -> new Piece(new Box(Kind.RADICAL, "", List.of(typesetter.set(first))), Binding.POWER);
            case "norm", "abs" -> Piece.atom(typesetter.set(first).fenced("||"));
            case "identity" -> Piece.atom(unitMatrix);
            case "cross" ->
                new Piece(
                        Box.row(
                                Products.leftOfSign(first, typesetter.piece(first)),
                                Box.of(Kind.PRODUCT, "×"),
                                within(e.part(1), Binding.PRODUCT)),
                        Binding.DOT);
            case "if" -> new Piece(cases(e), Binding.OPEN);
            case "det", "trace", "cof", "sym", "div" ->
                first.parts().isEmpty() || first.is("grad") || first.is("hess")
                        ? new Piece(Box.row(name(e), Box.GAP, typesetter.set(first)), Binding.DOT)
                        : call(name(e), e);
            default -> call(name(e), e);
        };
    }

    private void note(Expression e) {
        switch (e.text()) {
            case "grad", "hess" -> glossary.note(Entry.GRADIENT, Box.NABLA);
            case "identity" -> glossary.note(Entry.IDENTITY, unitMatrix);
            case "perp" -> glossary.note(Entry.PERP, Box.sign("⊥"));
            case "cof" -> glossary.note(Entry.COFACTOR, name(e));
            case "sym" -> glossary.note(Entry.SYMMETRIC, name(e));
            case "norm" -> glossary.note(Entry.NORM);
            default -> {
                if (e.is("cross") && e.rank() == 0) {
                    glossary.note(Entry.PLANAR_CROSS);
                } else if (e.varies() && Stream.of("if", "abs", "min", "max").anyMatch(e::is)) {
                    glossary.note(Entry.BRANCH);
                }
            }
        }
    }

    private Piece call(Box name, Expression e) {
        if (e.order() > 0) {
            glossary.note(Entry.PRIME);
        }
        Box primed = e.order() == 0 ? name : name.sup(Box.sign("′".repeat(e.order())));
        return Piece.atom(Box.row(primed, typesetter.list(e.parts()).fenced("()")));
    }

    /** Vectors that are stacked and then transposed are the columns of a matrix. */
    private Piece transposed(Expression matrix) {
        if (matrix.is("inv")) {
            return raised(matrix.part(0), Box.row(Box.NEGATIVE, TRANSPOSED));
        }
        boolean columns = matrix.kind() == Expression.Kind.STACK
                && matrix.parts().stream().noneMatch(row -> row.kind() == Expression.Kind.STACK);
        return columns
                ? Piece.atom(Box.matrix(List.of(Box.row(typesetter.each(matrix.parts())))))
                : raised(matrix, TRANSPOSED);
    }

    /** A choice in the second branch of another continues its list of cases. */
    private Box cases(Expression choice) {
        List<Box> rows = new ArrayList<>();
        Expression rest = choice;
        for (; rest.is("if"); rest = rest.part(2)) {
            rows.add(Box.row(
                    typesetter.set(rest.part(1)),
                    Box.row(Box.of(Kind.WORDS, rows.isEmpty() ? "if " : "else if "), typesetter.set(rest.part(0)))));
        }
        rows.add(Box.row(typesetter.set(rest), Box.of(Kind.WORDS, "otherwise")));
        return new Box(Kind.CASES, "", rows);
    }

    private Piece raised(Expression base, Box superscript) {
        return new Piece(within(base, Binding.ATOM).sup(superscript), Binding.POWER);
    }

    private static Box name(Expression builtIn) {
        return Box.of(Kind.UPRIGHT, SPELLINGS.getOrDefault(builtIn.text(), builtIn.text()));
    }

    private Box within(Expression e, Binding needed) {
        return typesetter.piece(e).within(needed);
    }
}
