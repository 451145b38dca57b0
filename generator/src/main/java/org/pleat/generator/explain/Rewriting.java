package org.pleat.generator.explain;

import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.pleat.generator.explain.Expression.Kind;

/** Restates operations that have no derivative rule in terms of those that have. */
final class Rewriting {
    private Rewriting() {}

    /** An equal expression that has a rule. Stages whose definitions it inlines are added to {@code bypassed}. */
    static Optional<Expression> simpler(Expression e, Stages stages, Set<Expression> bypassed) {
        if (e.is("min") || e.is("max")) {
            return Optional.of(extreme(e));
        } else if (e.kind() == Kind.POWER && e.rank() == 2) {
            Monomial count = Monomial.of(e.part(1));
            NoClosedForm.unless(count.isNumber());
            return Collections.nCopies(count.coefficient().asInt().orElseThrow(), e.part(0)).stream()
                    .reduce((a, b) -> Verbatim.contract(1, a, b));
        } else if (e.is("div")) {
            Expression gradient = Verbatim.builtIn("grad", e.part(0));
            return Optional.of(
                    e.rank() == 0
                            ? Verbatim.builtIn("trace", gradient)
                            : Verbatim.contract(2, gradient, Verbatim.identity(2)));
        } else if (e.is("grad") || e.is("hess")) {
            Expression inner = e.part(0);
            if (stages.isStage(inner)) {
                bypassed.add(inner);
                return Optional.of(Verbatim.builtIn(e.text(), stages.body(inner)));
            }
            return inwards(inner, part -> Verbatim.builtIn(e.text(), part));
        }
        return Optional.empty();
    }

    /** At a tie the earlier argument counts, as in the language. */
    private static Expression extreme(Expression e) {
        int count = e.parts().size();
        Expression last = e.part(count - 1);
        Expression others = count == 2
                ? e.part(0)
                : Verbatim.builtIn(e.text(), e.parts().subList(0, count - 1).toArray(Expression[]::new));
        Expression othersWin = Verbatim.compare(others, e.is("min") ? "<=" : ">=", last);
        return Verbatim.builtIn("if", othersWin, others, last);
    }

    /** Moves a derivative in space into a sum, a stack or an entry. */
    private static Optional<Expression> inwards(Expression e, UnaryOperator<Expression> derivative) {
        return switch (e.kind()) {
            case ADD ->
                Optional.of(Verbatim.add(e.parts().stream().map(derivative).toList()));
            case STACK ->
                Optional.of(Verbatim.stack(e.parts().stream().map(derivative).toList()));
            case NEGATE -> Optional.of(Verbatim.negate(derivative.apply(e.part(0))));
            case INDEX ->
                Optional.of(Verbatim.index(
                        derivative.apply(e.part(0)),
                        e.parts().subList(1, e.parts().size())));
            default -> Optional.empty();
        };
    }
}
