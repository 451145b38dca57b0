package org.pleat.generator.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pleat.generator.explain.Expression.Kind;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;

/** Differentiates a term in reverse mode, stage by stage, and checks each formula against the graph. */
final class StressFinder {
    private static final int MAX_FORMULA = 2000;

    /** A derivative of at most this many nodes is inlined. A longer one becomes a step with an equation of its own. */
    private static final int SHORT = 8;

    private final Stages stages;
    private final Values values;

    private final States states;

    StressFinder(Stages stages, Values values, States states) {
        this.stages = stages;
        this.values = values;

        this.states = states;
    }

    Stresses of(Expression term) {
        return NoClosedForm.attempt(() -> differentiate(term))
                .orElseGet(() -> new Stresses(term, List.of(), List.of(), false));
    }

    /** The derivative of a scalar function of a scalar, such as {@code f''(a)}, in its own argument. */
    Optional<Formula> ofFunction(Expression head, int primes) {
        Expression argument = Verbatim.leaf(Kind.ARGUMENT, head.part(0).text(), Verbatim.SCALAR, true);
        Expression left = Verbatim.node(Kind.CALL, head.text(), primes, List.of(argument), Verbatim.SCALAR);
        return NoClosedForm.attempt(() -> {
            Expression right = stages.body(left);
            for (int i = 0; i < primes; i++) {
                Pullback pullback = new Pullback(stages, values);
                Shares shares = pullback.of(right, Verbatim.ONE);
                for (Expression stage : stages.beneath(right)) {
                    shares.add(through(stage, shares.total(stage), pullback));
                }
                right = shares.total(argument);
            }
            confirm(right, values.of(left), left);
            return new Formula(left, right);
        });
    }

    private Stresses differentiate(Expression term) {
        List<Expression> order = stages.beneath(term);
        Pullback pullback = new Pullback(stages, values);
        order.stream()
                .filter(stage -> stages.isStage(stage) && stage.freeCounters().isEmpty())
                .forEach(pullback::recognize);
        Shares shares = pullback.of(term, Verbatim.ONE);
        List<Formula> steps = new ArrayList<>();
        for (Expression stage : order) {
            Expression seed = shares.total(stage);
            if (!isShort(seed) && !pullback.wasBypassed(stage) && !isPartOfJet(stage)) {
                Formula step = new Formula(Verbatim.derivative(Kind.STEP, term, stage), seed);
                NoClosedForm.unless(seed.size() <= MAX_FORMULA);
                if (stage.kind() == Kind.NAME) {
                    confirm(seed, values.of(Verbatim.derivative(Kind.DERIVATIVE, term, stage)), term);
                }
                values.define(step);
                steps.add(step);
                seed = step.left();
            }
            shares.add(through(stage, seed, pullback));
        }
        List<Formula> stresses = new ArrayList<>();
        for (FieldJet jet : stages.jets()) {
            Expression total = shares.total(jet.symbol());
            Expression stress = jet.order() == 2 ? new Algebra(values::isSymmetric).symmetrize(total) : total;
            Tensor expected = values.derivative(values.of(term), jet.variables());
            confirm(stress, expected, term);
            if (!stress.isZero() && !expected.entries().stream().allMatch(Scalar::isZero)) {
                stresses.add(new Formula(Verbatim.derivative(Kind.STEP, term, jet.symbol()), stress));
            }
        }
        return new Stresses(term, List.copyOf(steps), List.copyOf(stresses), true);
    }

    private Shares through(Expression stage, Expression seed, Pullback pullback) {
        List<Expression> counters = stage.freeCounters();
        if (!counters.isEmpty()) {
            pullback.recognize(stage);
        }
        Shares shares = pullback.of(stages.body(stage), seed);
        for (int i = counters.size() - 1; i >= 0; i--) {
            shares = shares.summedOver(counters.get(i));
        }
        return shares;
    }

    private void confirm(Expression formula, Tensor expected, Expression function) {
        NoClosedForm.unless(formula.size() <= MAX_FORMULA
                && states.agree(
                        values.of(formula), expected, values.of(function).scalar()));
    }

    /**
     * Whether a stage only names entries of a jet. It gets no step, because the language's {@code diff} by it also counts
     * direct uses of those entries, and so would differ from the step's formula.
     */
    private boolean isPartOfJet(Expression stage) {
        return stage.kind() == Kind.NAME
                && values.of(stage).entries().stream().allMatch(entry -> entry.op() == Op.VARIABLE);
    }

    private static boolean isShort(Expression seed) {
        return seed.size() <= (seed.nodes().anyMatch(node -> node.kind() == Kind.STEP) ? 3 : SHORT);
    }
}
