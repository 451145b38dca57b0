package org.pleat.study.internal.derive;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pleat.generator.explain.Expression;
import org.pleat.study.internal.derive.Glossary.Entry;
import org.pleat.study.internal.derive.Piece.Binding;
import org.pleat.templates.typeset.Box;
import org.pleat.templates.typeset.Box.Kind;

/** Sets expressions as they would stand in a paper, with no more brackets than they need. */
final class Typesetter {
    private static final Box TRANSPOSED = Box.of(Kind.UPRIGHT, "T");

    private static final Map<String, String> SPELLINGS =
            Map.of("trace", "tr", "asin", "arcsin", "acos", "arccos", "atan", "arctan", "log", "ln");
    private static final Map<String, String> RELATIONS = Map.of("==", "=", "!=", "≠", "<=", "≤", ">=", "≥");

    private final Symbols symbols;
    private final Glossary glossary;
    private final Box unitMatrix;
    private final Box unitVector;

    Typesetter(Symbols symbols, Glossary glossary) {
        this.symbols = symbols;
        this.glossary = glossary;
        this.unitMatrix = symbols.introduce(2, "I", "Id");
        this.unitVector = symbols.introduce(1, "e", "i");
    }

    Box set(Expression e) {
        return piece(e).box();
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
        return Box.row(Box.PARTIAL, function).over(Box.row(Box.PARTIAL, within(by, Binding.PREFIX)));
    }

    private Box within(Expression e, Binding needed) {
        return piece(e).within(needed);
    }

    private Piece piece(Expression e) {
        return switch (e.kind()) {
            case NUMBER -> e.rank() == 0 ? Numerals.exact(e.value()) : Piece.atom(Box.of(Kind.BOLD, "0"));
            case NAME, ARGUMENT, COUNTER -> Piece.atom(symbols.of(e.text(), e.rank()));
            case ADD -> sum(e);
            case NEGATE -> Binding.SUM.row(Box.NEGATIVE, within(e.part(0), Binding.OPEN));
            case TIMES, CONTRACT -> product(e);
            case OVER -> new Piece(set(e.part(0)).over(set(e.part(1))), Binding.POWER);
            case POWER -> raised(e.part(0), exponent(e.part(1)));
            case BUILT_IN, CALL -> function(e);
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
            case DERIVATIVE, STEP -> new Piece(derivative(within(e.part(0), Binding.ATOM), e.part(1)), Binding.POWER);
        };
    }

    private Piece sum(Expression e) {
        List<Box> row = new ArrayList<>(List.of(set(e.part(0))));
        for (Expression term : e.parts().subList(1, e.parts().size())) {
            boolean negative = term.kind() == Expression.Kind.NEGATE;
            row.add(negative ? Box.MINUS : Box.PLUS);
            row.add(within(negative ? term.part(0) : term, Binding.OPEN));
        }
        return new Piece(Box.row(row), Binding.SUM);
    }

    private Box exponent(Expression e) {
        return e.kind() == Expression.Kind.OVER
                ? Box.row(within(e.part(0), Binding.PRODUCT), Box.sign("/"), within(e.part(1), Binding.ATOM))
                : set(e);
    }

    /** An entry of a named tensor is set as F₁₂, or as (F)₁₂ if the model also has a name that is set as F₁₂. */
    private Piece index(Expression e) {
        Expression tensor = e.part(0);
        List<Expression> indices = e.indices();
        String digits = indices.stream().map(Expression::toString).collect(joining());
        boolean compact = digits.length() == indices.size()
                && indices.stream().allMatch(index -> index.kind() == Expression.Kind.NUMBER);
        Box subscript = compact ? Box.number(digits) : Box.joined(each(indices), Box.sign(","));
        if (e.rank() > 0) {
            glossary.note(Entry.SLICE);
        }
        Box base = within(tensor, Binding.ATOM);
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
        return Box.matrix(e.mapParts(row -> Box.row(
                entries ? each(row.parts()) : List.of(raised(row, TRANSPOSED).box()))));
    }

    private Piece summation(Expression counter, Expression summand) {
        Box from = Box.row(set(counter), Box.sign("="), set(counter.part(0)));
        Box sign = Box.of(Kind.LARGE, "∑").sub(from).sup(set(counter.part(1)));
        return Binding.OPEN.row(sign, Box.GAP, within(summand, Binding.OPEN));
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
        List<Box> operands = e.mapParts(part -> within(part, Binding.COMPARISON));
        return new Piece(
                operands.size() == 1
                        ? Box.row(Box.of(Kind.WORDS, "not "), within(e.part(0), Binding.ATOM))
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

    /** The sign that contracts this many indices. */
    Box sign(int indices) {
        if (indices > 0 && indices <= 3) {
            glossary.note(List.of(Entry.DOT, Entry.COLON, Entry.TRIPLE).get(indices - 1));
        }
        return indices <= 3
                ? Box.of(Kind.PRODUCT, "⊗·:⋮".substring(indices, indices + 1))
                : Box.of(Kind.PRODUCT, "·").sup(Box.number(Integer.toString(indices)));
    }

    /** Factors stand side by side wherever their grouping makes no difference. */
    private Piece product(Expression e) {
        if (!isSideBySide(e)) {
            return Binding.DOT.row(operand(e, 0), sign(e.order()), operand(e, 1));
        }
        List<Expression> factors = new ArrayList<>();
        collect(e, factors);
        boolean scalesOneTensor =
                factors.stream().filter(factor -> factor.rank() > 0).count() == 1;
        List<Box> row = new ArrayList<>();
        Binding binding = Binding.PRODUCT;
        for (int i = 0; i < factors.size(); i++) {
            Expression factor = factors.get(i);
            Piece piece = piece(factor);
            if (i > 0) {
                row.add(needsDot(factors.get(i - 1), factor) ? Box.of(Kind.PRODUCT, "·") : Box.GAP);
            }
            if (i == 0 && factor.kind() == Expression.Kind.NEGATE) {
                row.add(Box.row(Box.NEGATIVE, within(factor.part(0), Binding.POWER)));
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
            return leftOfSign(operand);
        }
        return within(operand, associates ? Binding.DOT : Binding.PRODUCT);
    }

    /** Without brackets, {@code A b × c} could also be read as {@code A (b × c)}. */
    private Box leftOfSign(Expression operand) {
        boolean contracts =
                operand.nodes().anyMatch(node -> node.kind() == Expression.Kind.CONTRACT && node.rank() > 0);
        return within(operand, contracts ? Binding.PREFIX : Binding.PRODUCT);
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

    /** The language's functions are set in their usual notation, and the model's by name. */
    private Piece function(Expression e) {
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
                Binding.PREFIX.row(Box.NABLA, e.is("hess") ? Box.NABLA : Box.EMPTY, within(first, Binding.PREFIX));
            case "transpose" -> transposed(first);
            case "inv" -> raised(first, Box.row(Box.NEGATIVE, Box.number("1")));
            case "perp" -> raised(first, Box.sign("⊥"));
            case "sqrt" -> new Piece(new Box(Kind.RADICAL, "", List.of(set(first))), Binding.POWER);
            case "jump", "average" -> {
                String fence = e.is("jump") ? "⟦⟧" : "{}";
                glossary.note(
                        e.is("jump") ? Entry.JUMP : Entry.AVERAGE, Box.sign("·").fenced(fence));
                yield Piece.atom(set(e.part(0)).fenced(fence));
            }
            case "norm", "abs" -> Piece.atom(set(first).fenced("||"));
            case "identity" -> Piece.atom(unitMatrix);
            case "cross" ->
                Binding.DOT.row(leftOfSign(first), Box.of(Kind.PRODUCT, "×"), within(e.part(1), Binding.PRODUCT));
            case "if" -> new Piece(cases(e), Binding.OPEN);
            case "det", "trace", "cof", "sym", "div" ->
                first.parts().isEmpty() || first.is("grad") || first.is("hess")
                        ? Binding.DOT.row(name(e), Box.GAP, set(first))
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
        return Piece.atom(Box.row(primed, list(e.parts()).fenced("()")));
    }

    /** Vectors that are stacked and then transposed are the columns of a matrix. */
    private Piece transposed(Expression matrix) {
        if (matrix.is("inv")) {
            return raised(matrix.part(0), Box.row(Box.NEGATIVE, TRANSPOSED));
        }
        boolean columns = matrix.kind() == Expression.Kind.STACK
                && matrix.parts().stream().noneMatch(row -> row.kind() == Expression.Kind.STACK);
        return columns ? Piece.atom(Box.matrix(List.of(Box.row(each(matrix.parts()))))) : raised(matrix, TRANSPOSED);
    }

    /** A choice in the second branch of another continues its list of cases. */
    private Box cases(Expression choice) {
        List<Box> rows = new ArrayList<>();
        Expression rest = choice;
        for (; rest.is("if"); rest = rest.part(2)) {
            rows.add(Box.row(
                    set(rest.part(1)),
                    Box.row(Box.of(Kind.WORDS, rows.isEmpty() ? "if " : "else if "), set(rest.part(0)))));
        }
        rows.add(Box.row(set(rest), Box.of(Kind.WORDS, "otherwise")));
        return new Box(Kind.CASES, "", rows);
    }

    private Piece raised(Expression base, Box superscript) {
        return new Piece(within(base, Binding.ATOM).sup(superscript), Binding.POWER);
    }

    private static Box name(Expression builtIn) {
        return Box.of(Kind.UPRIGHT, SPELLINGS.getOrDefault(builtIn.text(), builtIn.text()));
    }
}
