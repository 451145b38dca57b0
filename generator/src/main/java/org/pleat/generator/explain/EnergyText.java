package org.pleat.generator.explain;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pleat.generator.explain.Expression.Kind;

/** Writes an expression in the energy language, spelling out the few notations that the language lacks. */
final class EnergyText {
    private final Function<Expression, Optional<String>> special;

    /** @param special the text of those nodes that are not to be written in the usual way */
    EnergyText(Function<Expression, Optional<String>> special) {
        this.special = special;
    }

    String of(Expression e) {
        return special.apply(e).orElseGet(() -> usual(e));
    }

    private String usual(Expression e) {
        return switch (e.kind()) {
            case NUMBER ->
                e.rank() == 0
                        ? e.text()
                        : rows(e, i -> of(Verbatim.zero(e.shape().subList(1, e.rank()))));
            case NAME, ARGUMENT, COUNTER, WHOLE_AXIS -> e.text();
            case ADD -> sum(e);
            case NEGATE -> "-" + factor(e.part(0));
            case TIMES -> factor(e.part(0)) + " * " + operand(e.part(1));
            case OVER -> factor(e.part(0)) + " / " + operand(e.part(1));
            case POWER -> atom(e.part(0)) + "^" + atom(e.part(1));
            case CONTRACT -> contraction(e.order(), e.part(0), e.part(1));
            case BUILT_IN -> builtIn(e);
            case CALL -> call(e);
            case INDEX ->
                atom(e.part(0)) + "[" + list(e.parts().subList(1, e.parts().size())) + "]";
            case STACK -> "[" + list(e.parts()) + "]";
            case UNIT -> "identity(" + e.shape().get(0) + ")[" + of(e.part(0)) + "]";
            case SUM -> binder("sum", e.part(0), e.part(0).parts(), e.part(1));
            case ROOT -> binder("root", e.part(0), e.parts().subList(1, 3), e.part(3));
            case LOGIC ->
                (e.parts().size() == 1 ? "not " : "")
                        + e.parts().stream().map(this::atom).collect(joining(" " + e.text() + " "));
            case COMPARISON -> comparison(e);
            case DERIVATIVE, STEP -> "diff(" + list(e.parts()) + ")";
        };
    }

    private String sum(Expression e) {
        StringBuilder text = new StringBuilder(of(e.part(0)));
        for (Expression term : e.parts().subList(1, e.parts().size())) {
            text.append(term.kind() == Kind.NEGATE ? " - " + factor(term.part(0)) : " + " + factor(term));
        }
        return text.toString();
    }

    private String comparison(Expression e) {
        StringBuilder text = new StringBuilder(of(e.part(0)));
        String[] operators = e.text().split(" ", -1);
        for (int i = 0; i < operators.length; i++) {
            text.append(' ').append(operators[i]).append(' ').append(of(e.part(i + 1)));
        }
        return text.toString();
    }

    private String contraction(int indices, Expression a, Expression b) {
        if (indices <= 1 || (indices == a.rank() && indices == b.rank())) {
            return List.of("outer", "dot", "inner").get(Math.min(indices, 2)) + "(" + of(a) + ", " + of(b) + ")";
        }
        int free = a.rank() - indices;
        return IntStream.rangeClosed(1, b.shape().get(0))
                .mapToObj(i -> of(Verbatim.contract(indices - 1, slice(a, free, i), slice(b, 0, i))))
                .collect(joining(" + ", "(", ")"));
    }

    private String builtIn(Expression e) {
        Expression a = e.part(0);
        return switch (e.text()) {
            case "cof" -> "det'(" + of(a) + ")";
            case "perp" -> "dot([[0, -1], [1, 0]], " + of(a) + ")";
            case "sym" ->
                a.rank() == 2
                        ? "((" + of(a) + " + transpose(" + of(a) + ")) / 2)"
                        : rows(a, i -> of(Verbatim.builtIn("sym", slice(a, 0, i))));
            default -> call(e);
        };
    }

    private static Expression slice(Expression tensor, int axis, int position) {
        List<Expression> indices = new ArrayList<>(Collections.nCopies(axis, Verbatim.WHOLE_AXIS));
        indices.add(Verbatim.number(position));
        return Verbatim.index(tensor, indices);
    }

    private static String rows(Expression tensor, IntFunction<String> row) {
        return IntStream.rangeClosed(1, tensor.shape().get(0)).mapToObj(row).collect(joining(", ", "[", "]"));
    }

    private String binder(String name, Expression variable, List<Expression> bounds, Expression body) {
        return name + "(" + of(variable) + " in " + of(bounds.get(0)) + ".." + of(bounds.get(1)) + ", " + of(body)
                + ")";
    }

    private String call(Expression e) {
        return e.text() + "'".repeat(e.order()) + "(" + list(e.parts()) + ")";
    }

    private String list(List<Expression> items) {
        return items.stream().map(this::of).collect(joining(", "));
    }

    private String factor(Expression e) {
        return e.kind() == Kind.TIMES || e.kind() == Kind.OVER ? of(e) : operand(e);
    }

    private String operand(Expression e) {
        return e.kind() == Kind.POWER ? of(e) : atom(e);
    }

    private String atom(Expression e) {
        return switch (e.kind()) {
            case ADD, NEGATE, TIMES, OVER, POWER, LOGIC, COMPARISON -> "(" + of(e) + ")";
            default -> of(e);
        };
    }
}
