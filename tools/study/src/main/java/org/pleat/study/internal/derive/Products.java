package org.pleat.study.internal.derive;

import java.util.ArrayList;
import java.util.List;
import org.pleat.generator.explain.Expression;
import org.pleat.study.internal.derive.Glossary.Entry;
import org.pleat.study.internal.derive.Piece.Binding;
import org.pleat.templates.typeset.Box;
import org.pleat.templates.typeset.Box.Kind;

/** Typesets products. Factors stand side by side wherever their grouping makes no difference. */
final class Products {
    private final Typesetter typesetter;
    private final Glossary glossary;

    Products(Typesetter typesetter, Glossary glossary) {
        this.typesetter = typesetter;
        this.glossary = glossary;
    }

    /** The sign that contracts this many indices. */
    static Box sign(int indices, Glossary glossary) {
        if (indices > 0 && indices <= 3) {
            glossary.note(List.of(Entry.DOT, Entry.COLON, Entry.TRIPLE).get(indices - 1));
        }
        return indices <= 3
                ? Box.of(Kind.PRODUCT, "⊗·:⋮".substring(indices, indices + 1))
                : Box.of(Kind.PRODUCT, "·").sup(Box.number(Integer.toString(indices)));
    }

    Piece set(Expression e) {
        if (!isSideBySide(e)) {
            return new Piece(Box.row(operand(e, 0), sign(e.order(), glossary), operand(e, 1)), Binding.DOT);
        }
        List<Expression> factors = new ArrayList<>();
        collect(e, factors);
        boolean scalesOneTensor =
                factors.stream().filter(factor -> factor.rank() > 0).count() == 1;
        List<Box> row = new ArrayList<>();
        Binding binding = Binding.PRODUCT;
        for (int i = 0; i < factors.size(); i++) {
            Expression factor = factors.get(i);
            Piece piece = typesetter.piece(factor);
            if (i > 0) {
                row.add(needsDot(factors.get(i - 1), factor) ? Box.of(Kind.PRODUCT, "·") : Box.GAP);
            }
            if (i == 0 && factor.kind() == Expression.Kind.NEGATE) {
                row.add(Box.row(Box.NEGATIVE, typesetter.piece(factor.part(0)).within(Binding.POWER)));
                binding = Binding.SUM;
            } else if (i < factors.size() - 1) {
                row.add(piece.within(Binding.POWER));
            } else if (piece.binding() == Binding.OPEN
                    || (piece.binding() == Binding.DOT && factor.rank() > 0 && scalesOneTensor)) {
                row.add(piece.box());
                binding = piece.holds(binding) ? binding : piece.binding();
            } else {
                row.add(piece.within(Binding.PREFIX));
            }
        }
        return new Piece(Box.row(row), binding);
    }

    private Box operand(Expression product, int side) {
        Expression operand = product.part(side);
        boolean associates = product.order() == 0 && operand.kind() == Expression.Kind.CONTRACT && operand.order() == 0;
        if (side == 0 && product.order() > 0 && product.rank() > 0) {
            return leftOfSign(operand, typesetter.piece(operand));
        }
        return typesetter.piece(operand).within(associates ? Binding.DOT : Binding.PRODUCT);
    }

    /** Without brackets, {@code A b × c} could also be read as {@code A (b × c)}. */
    static Box leftOfSign(Expression operand, Piece piece) {
        boolean contracts =
                operand.nodes().anyMatch(node -> node.kind() == Expression.Kind.CONTRACT && node.rank() > 0);
        return piece.within(contracts ? Binding.PREFIX : Binding.PRODUCT);
    }

    private void collect(Expression e, List<Expression> factors) {
        if (!isSideBySide(e)) {
            factors.add(e);
            return;
        }
        if (e.kind() == Expression.Kind.CONTRACT) {
            glossary.note(Entry.DOT);
        }
        collect(e.part(0), factors);
        collect(e.part(1), factors);
    }

    /** A contraction with a vector on its left needs a dot, since (a·B)c and a(Bc) would otherwise look alike. */
    private static boolean isSideBySide(Expression e) {
        return e.kind() == Expression.Kind.TIMES
                || (e.kind() == Expression.Kind.CONTRACT
                        && e.order() == 1
                        && e.part(0).rank() > 1);
    }

    /** A dot goes before a numeral, as in a·2, and between a number and a fraction, which would read as a mixed number. */
    private static boolean needsDot(Expression before, Expression factor) {
        boolean numeral = factor.kind() == Expression.Kind.NUMBER
                || (factor.kind() == Expression.Kind.POWER && factor.part(0).kind() == Expression.Kind.NUMBER);
        return numeral || (before.kind() == Expression.Kind.NUMBER && factor.kind() == Expression.Kind.OVER);
    }
}
