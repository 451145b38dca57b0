package org.pleat.generator.explain;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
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
    private final ScalarRules scalarRules;
    private final TensorRules tensorRules;
    private final Map<Monomial, Expression> names = new HashMap<>();
    private final Set<Expression> bypassed = new HashSet<>();

    Pullback(Stages stages, Values values, ScalarRules scalarRules) {
        this.stages = stages;
        this.values = values;
        this.scalarRules = scalarRules;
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
        return Rewriting.simpler(e, stages, bypassed)
                .map(same -> of(same, seed))
                .orElseGet(() -> byParts(e, seed));
    }

    private Shares byParts(Expression e, Expression seed) {
        Optional<Op> op = e.kind() == Kind.POWER ? Optional.of(Op.POW) : ScalarRules.operation(e);
        Shares shares = new Shares();
        for (int i = 0; i < e.parts().size(); i++) {
            if (e.part(i).varies() || e.kind() == Kind.CALL) {
                Optional<Expression> adjoint = op.isPresent()
                        ? Optional.of(Algebra.times(seed, scalarRules.partial(op.get(), e.parts(), i)))
                        : tensorRules.adjoint(e, i, seed);
                if (adjoint.isEmpty()) {
                    return unevaluated(e, seed);
                }
                shares.add(of(e.part(i), adjoint.get()));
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
                Expression slope = scalarRules.partial(
                        Op.POW, List.of(base, Monomial.of(exponent).written()), 0);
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
