package org.pleat.generator.explain;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pleat.generator.explain.Expression.Kind;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;

/** Differentiates one expression in reverse mode, down to the stages and jets that it uses. */
final class Pullback {
    private static final int MAX_SEED = 2000;

    private final Stages stages;
    private final Values values;
    private final Algebra algebra;

    private final TensorRules tensorRules;
    private final Map<Monomial, Expression> names = new HashMap<>();
    private final Set<Expression> bypassed = new HashSet<>();

    Pullback(Stages stages, Values values) {
        this.stages = stages;
        this.values = values;

        this.algebra = new Algebra(values::isSymmetric);
        this.tensorRules = new TensorRules(algebra, this::named);
    }

    /** From now on, results have the stage's name in place of its definition. */
    void recognize(Expression stage) {
        names.putIfAbsent(Monomial.of(stages.body(stage)), stage);
    }

    /** Whether a contribution skipped this stage on its way to the jets. The stage then has only part of its derivative. */
    boolean wasBypassed(Expression stage) {
        return bypassed.contains(stage);
    }

    /** @param seed the derivative of a scalar by {@code e} */
    Shares of(Expression e, Expression seed) {
        if (!e.varies() || seed.isZero()) {
            return new Shares();
        }
        NoClosedForm.unless(seed.size() <= MAX_SEED);
        Optional<FieldJet> jet = stages.jet(e);
        if (jet.isPresent() || stages.isStage(e) || e.kind() == Kind.ARGUMENT) {
            return Shares.of(jet.map(FieldJet::symbol).orElse(e), seed);
        } else if (Monomial.isProduct(e)) {
            return product(e, seed);
        } else if (e.kind() == Kind.SUM) {
            return of(e.part(1), seed).summedOver(e.part(0));
        } else if (e.kind() == Kind.CALL && stages.takesPrime(e)) {
            Expression primed = Verbatim.node(Kind.CALL, e.text(), e.order() + 1, e.parts(), e.shape());
            return of(e.part(0), algebra.contract(e.rank(), seed, primed));
        } else if (e.is("if")) {
            return choice(e, seed);
        }
        Expression restated = restated(e);
        return restated == null ? byParts(e, seed) : of(restated, seed);
    }

    /** An operation that has no rule, in terms of those that have one. Null if there is no such form. */
    private @Nullable Expression restated(Expression e) {
        if (e.is("min") || e.is("max")) {
            return extreme(e);
        } else if (e.kind() == Kind.POWER && e.rank() == 2) {
            Monomial count = Monomial.of(e.part(1));
            NoClosedForm.unless(count.isNumber());
            return Collections.nCopies(count.coefficient().asInt().orElseThrow(), e.part(0)).stream()
                    .reduce((a, b) -> Verbatim.contract(1, a, b))
                    .orElse(null);
        } else if (e.is("div")) {
            Expression gradient = Verbatim.spatial("grad", e.part(0), values.dimension());
            return e.rank() == 0
                    ? Verbatim.builtIn("trace", gradient)
                    : Verbatim.contract(2, gradient, Verbatim.identity(values.dimension()));
        }
        return e.is("grad") || e.is("hess")
                ? inwards(e.part(0), part -> Verbatim.spatial(e.text(), part, values.dimension()))
                : null;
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

    /** Moves a derivative in space into a stage's definition, a sum, a stack or an entry. */
    private @Nullable Expression inwards(Expression e, UnaryOperator<Expression> derivative) {
        if (stages.isStage(e)) {
            bypassed.add(e);
            return derivative.apply(stages.body(e));
        }
        return switch (e.kind()) {
            case ADD -> Verbatim.add(e.mapParts(derivative));
            case STACK -> Verbatim.stack(e.mapParts(derivative));
            case NEGATE -> Verbatim.negate(derivative.apply(e.part(0)));
            case INDEX -> Verbatim.index(derivative.apply(e.part(0)), e.indices());
            default -> null;
        };
    }

    private Shares byParts(Expression e, Expression seed) {
        Optional<Op> op = e.kind() == Kind.POWER ? Optional.of(Op.POW) : ScalarRules.operation(e);
        Shares shares = new Shares();
        for (int i = 0; i < e.parts().size(); i++) {
            if (e.part(i).varies() || e.kind() == Kind.CALL) {
                Expression adjoint = op.isPresent()
                        ? Algebra.times(seed, ScalarRules.partial(values, op.get(), e.parts(), i))
                        : tensorRules.adjoint(e, i, seed);
                if (adjoint == null) {
                    return unevaluated(e, seed);
                }
                shares.add(of(e.part(i), adjoint));
            }
        }
        return shares;
    }

    private Shares product(Expression e, Expression seed) {
        Monomial product = Monomial.of(e);
        Shares shares = new Shares();
        product.tensor()
                .ifPresent(tensor ->
                        shares.add(of(tensor, product.scalars().times(seed).written())));
        product.factors().forEach((base, exponent) -> {
            if (base.varies()) {
                Expression slope = ScalarRules.partial(
                        values, Op.POW, List.of(base, Monomial.of(exponent).written()), 0);
                // A quotient's derivative by its denominator is shortest in terms of the quotient itself.
                Expression whole = exponent.signum() < 0 ? named(e) : e;
                Monomial others = Monomial.of(whole).times(Monomial.power(base, exponent.negate()));
                shares.add(of(
                        base,
                        algebra.contract(e.rank(), seed, others.times(slope).written())));
            }
        });
        return shares;
    }

    /** Each branch keeps its own formula, so that neither is evaluated where it does not apply. */
    private Shares choice(Expression e, Expression seed) {
        Expression inside = e.rank() == 0 ? Verbatim.ONE : seed;
        Shares then = of(e.part(1), inside);
        Shares otherwise = of(e.part(2), inside);
        Shares shares = new Shares();
        Stream.concat(then.targets().stream(), otherwise.targets().stream())
                .distinct()
                .forEach(target -> {
                    Expression either = Verbatim.builtIn("if", e.part(0), then.total(target), otherwise.total(target));
                    shares.add(target, e.rank() == 0 ? Algebra.times(seed, either) : either);
                });
        return shares;
    }

    /** A node without a rule gets the unevaluated derivative ∂e/∂jet for each jet that it depends on. */
    private Shares unevaluated(Expression e, Expression seed) {
        bypassed.addAll(stages.beneath(e));
        List<Scalar> used = Traversal.variables(values.everywhere(e).stream()
                .flatMap(value -> value.entries().stream())
                .toList());
        Shares shares = new Shares();
        for (FieldJet jet : stages.jets()) {
            if (!Collections.disjoint(used, jet.variables().entries())) {
                shares.add(
                        jet.symbol(),
                        algebra.contract(e.rank(), seed, Verbatim.derivative(Kind.DERIVATIVE, e, jet.symbol())));
            }
        }
        return shares;
    }

    private Expression named(Expression e) {
        Expression name = names.get(Monomial.of(e));
        return name == null ? e : named(name);
    }
}
