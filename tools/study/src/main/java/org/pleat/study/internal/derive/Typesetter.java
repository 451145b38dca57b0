package org.pleat.study.internal.derive;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.pleat.generator.explain.Expression;
import org.pleat.generator.explain.Formula;
import org.pleat.study.internal.derive.Glossary.Entry;
import org.pleat.study.internal.derive.Piece.Binding;
import org.pleat.templates.typeset.Box;
import org.pleat.templates.typeset.Box.Kind;

/** Sets expressions as they would stand in a paper, with no more brackets than they need. */
final class Typesetter {
    private static final Map<String, String> RELATIONS = Map.of("==", "=", "!=", "≠", "<=", "≤", ">=", "≥");

    private final Symbols symbols;
    private final Glossary glossary;
    private final Products products;
    private final Calls functions;
    private final Box unitVector;

    Typesetter(Symbols symbols, Glossary glossary) {
        this.symbols = symbols;
        this.glossary = glossary;
        this.products = new Products(this, glossary);
        this.functions = new Calls(this, symbols, glossary);
        this.unitVector = symbols.introduce(1, "e", "i");
    }

    Box set(Expression e) {
        return piece(e).box();
    }

    Box set(Formula formula) {
        return Box.equation(set(formula.left()), set(formula.right()));
    }

    /** The expressions with commas between them. */
    Box list(List<Expression> items) {
        return Box.joined(each(items), Box.COMMA);
    }

    List<Box> each(List<Expression> items) {
        return items.stream().map(this::set).toList();
    }

    /** The partial derivative of a function by an expression, as a fraction. */
    Box derivative(Box function, Expression by) {

        return Box.row(Box.PARTIAL, function)
                .over(Box.row(Box.PARTIAL, piece(by).within(Binding.PREFIX)));
    }

    Piece piece(Expression e) {
        return switch (e.kind()) {
            case NUMBER -> e.rank() == 0 ? Numerals.exact(e.value()) : Piece.atom(Box.of(Kind.BOLD, "0"));
            case NAME, ARGUMENT, COUNTER -> Piece.atom(symbols.of(e.text(), e.rank()));
            case ADD -> sum(e);
            case NEGATE -> new Piece(Box.row(Box.NEGATIVE, piece(e.part(0)).within(Binding.OPEN)), Binding.SUM);
            case TIMES, CONTRACT -> products.set(e);
            case OVER -> new Piece(set(e.part(0)).over(set(e.part(1))), Binding.POWER);
            case POWER -> new Piece(piece(e.part(0)).within(Binding.ATOM).sup(exponent(e.part(1))), Binding.POWER);
            case BUILT_IN, CALL -> functions.set(e);
            case INDEX -> index(e);
            case WHOLE_AXIS -> Piece.atom(Box.sign(":"));
            case STACK -> Piece.atom(stack(e));
            case UNIT -> {
                glossary.note(Entry.UNIT, unitVector.sub(Box.of(Kind.ITALIC, "i")));
                yield Piece.atom(unitVector.sub(set(e.part(0))));
            }
            case SUM -> summation(e.part(0), e.part(1));
            case ROOT -> Piece.atom(root(e));
            case LOGIC -> logic(e);
            case COMPARISON -> comparison(e);
            case DERIVATIVE, STEP ->
                new Piece(derivative(piece(e.part(0)).within(Binding.ATOM), e.part(1)), Binding.POWER);
        };
    }

    private Piece sum(Expression e) {
        List<Box> row = new ArrayList<>(List.of(set(e.part(0))));
        for (Expression term : e.parts().subList(1, e.parts().size())) {
            boolean negative = term.kind() == Expression.Kind.NEGATE;
            row.add(negative ? Box.MINUS : Box.PLUS);
            row.add(piece(negative ? term.part(0) : term).within(Binding.OPEN));
        }
        return new Piece(Box.row(row), Binding.SUM);
    }

    private Box exponent(Expression e) {
        return e.kind() == Expression.Kind.OVER
                ? Box.row(
                        piece(e.part(0)).within(Binding.PRODUCT),
                        Box.sign("/"),
                        piece(e.part(1)).within(Binding.ATOM))
                : set(e);
    }

    /** An entry of a named tensor is set as F₁₂, or as (F)₁₂ if the model also has a name that is set as F₁₂. */
    private Piece index(Expression e) {
        Expression tensor = e.part(0);
        List<Expression> indices = e.parts().subList(1, e.parts().size());
        String digits = indices.stream().map(Expression::toString).collect(joining());
        boolean compact = digits.length() == indices.size()
                && indices.stream().allMatch(index -> index.kind() == Expression.Kind.NUMBER);
        Box subscript = compact ? Box.number(digits) : Box.joined(each(indices), Box.sign(","));
        if (e.rank() > 0) {
            glossary.note(Entry.SLICE);
        }
        Box base = piece(tensor).within(Binding.ATOM);
        boolean named = tensor.parts().isEmpty();
        if (base.kind() == Kind.SCRIPTS || (named && symbols.isTaken(tensor.text(), digits))) {
            base = base.fenced("()");
        } else if (named) {
            base = symbols.of(tensor.text(), e.rank());
        }
        return Piece.atom(base.sub(subscript));
    }

    /** Numbers make a tuple, and vectors the rows of a matrix. Anything larger is a list in square brackets. */
    private Box stack(Expression e) {
        if (e.rank() != 2) {
            return list(e.parts()).fenced(e.rank() == 1 && e.parts().size() > 1 ? "()" : "[]");
        }
        boolean entries = e.parts().stream().allMatch(row -> row.kind() == Expression.Kind.STACK);
        return Box.matrix(e.parts().stream()
                .map(row -> entries
                        ? Box.row(each(row.parts()))
                        : Box.row(piece(row).within(Binding.ATOM).sup(Calls.TRANSPOSED)))
                .toList());
    }

    private Piece summation(Expression counter, Expression summand) {
        Box from = Box.row(set(counter), Box.sign("="), set(counter.part(0)));
        Box sign = Box.of(Kind.LARGE, "∑").sub(from).sup(set(counter.part(1)));
        return new Piece(Box.row(sign, Box.GAP, piece(summand).within(Binding.OPEN)), Binding.OPEN);
    }

    private Box root(Expression e) {
        Box range = list(e.parts().subList(1, 3)).fenced("[]");
        return Box.row(
                        Box.of(Kind.WORDS, "the "),
                        set(e.part(0)),
                        Box.of(Kind.RELATION, "∈"),
                        range,
                        Box.of(Kind.WORDS, " with "),
                        Box.equation(set(e.part(3)), Box.ZERO))
                .fenced("()");
    }

    private Piece logic(Expression e) {
        List<Box> operands = e.parts().stream()
                .map(part -> piece(part).within(Binding.COMPARISON))
                .toList();
        return new Piece(
                operands.size() == 1
                        ? Box.row(Box.of(Kind.WORDS, "not "), piece(e.part(0)).within(Binding.ATOM))
                        : Box.joined(operands, Box.row(Box.QUAD, Box.of(Kind.WORDS, e.text()), Box.QUAD)),
                Binding.LOGIC);
    }

    private Piece comparison(Expression e) {
        Box left = set(e.part(0));
        List<Box> row = new ArrayList<>(e.part(0).kind() == Expression.Kind.COMPARISON ? left.parts() : List.of(left));
        row.add(Box.of(Kind.RELATION, RELATIONS.getOrDefault(e.text(), e.text())));
        row.add(set(e.part(1)));
        return new Piece(Box.row(row), Binding.COMPARISON);
    }
}
