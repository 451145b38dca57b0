package org.pleat.generator.verify;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.pleat.generator.eval.Evaluator;
import org.pleat.generator.form.Rates;
import org.pleat.spec.graph.Calculus;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;

/**
 * Random values around a model's default parameters and its rest state. They have few digits, so that a counter-example
 * can be typed in as it is printed.
 */
final class RandomPoint {
    private static final MathContext DIGITS = new MathContext(4);
    private static final double PARAMETER_SPREAD = 0.2;

    private final Model model;
    private final Calculus calculus;
    private final Random random;
    private final double spread;
    private final Map<Variable, BigDecimal> values = new HashMap<>();

    /** @param spread how far from rest the fields may be, at most 1 */
    RandomPoint(Model model, Calculus calculus, Random random, double spread) {
        this.model = model;
        this.calculus = calculus;
        this.random = random;
        this.spread = spread;
    }

    BigDecimal of(Variable variable) {
        if (!values.containsKey(variable)) {
            double value = draw(variable);
            values.put(
                    variable, Double.isFinite(value) ? BigDecimal.valueOf(value).round(DIGITS) : BigDecimal.ONE);
        }
        return values.get(variable);
    }

    double doubleOf(Variable variable) {
        return of(variable).doubleValue();
    }

    /** Whether every requirement holds here. */
    boolean isAdmissible() {
        return model.requirements().stream().allMatch(requirement -> evaluate(requirement.condition()) != 0);
    }

    private double draw(Variable variable) {
        double noise = spread * (2 * random.nextDouble() - 1);
        if (variable instanceof Variable.Parameter parameter && !Rates.isRate(parameter)) {
            double usual = evaluate(model.parameters().stream()
                    .filter(entry -> entry.name().equals(parameter.name()))
                    .findFirst()
                    .orElseThrow()
                    .initial()
                    .get(parameter.component()));
            // Some stay as they are, since a switch or a whole exponent has a meaning only there.
            return random.nextInt(4) == 0 ? usual : usual + PARAMETER_SPREAD * noise * (usual == 0 ? 1 : usual);
        }
        if (variable instanceof Variable.Jet jet) {
            return evaluate(atRest(jet)) + noise;
        }
        return variable instanceof Variable.Position ? random.nextDouble() : noise;
    }

    private Scalar atRest(Variable.Jet jet) {
        Scalar rest = model.fields().stream()
                .filter(field -> field.name().equals(jet.field()))
                .findFirst()
                .orElseThrow()
                .rest()
                .get(jet.component());
        for (int k = 0; k < jet.order(); k++) {
            rest = calculus.derivative(rest, model.graph().variable(new Variable.Position(k < jet.alongX() ? 0 : 1)));
        }
        return rest;
    }

    private double evaluate(Scalar node) {
        return Evaluator.evaluate(List.of(node), this::doubleOf)[0];
    }
}
