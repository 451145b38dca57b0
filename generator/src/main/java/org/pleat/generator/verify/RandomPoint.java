package org.pleat.generator.verify;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.pleat.generator.eval.Evaluator;
import org.pleat.generator.form.Defaults;
import org.pleat.generator.form.Rates;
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
    private final Random random;
    private final double spread;
    private final ToDoubleFunction<Variable> values;

    /** @param spread how far from rest the fields may be, at most 1 */
    RandomPoint(Model model, Random random, double spread) {
        this.model = model;
        this.random = random;
        this.spread = spread;
        values = new Defaults(model)
                .varied((variable, usual) -> rounded(draw(variable, usual)).doubleValue());
    }

    /** Wide at first, and after many attempts also tiny, for a model that admits little. */
    static double spread(int attempt) {
        return attempt < 15 || attempt % 2 == 0 ? Math.pow(0.5, attempt % 5) : Math.pow(0.1, 2 + attempt / 2 % 7);
    }

    BigDecimal of(Variable variable) {
        return rounded(values.applyAsDouble(variable));
    }

    double doubleOf(Variable variable) {
        return of(variable).doubleValue();
    }

    /** Whether every requirement holds here. */
    boolean isAdmissible() {
        return model.requirements().stream().allMatch(requirement -> evaluate(requirement.condition()) != 0);
    }

    private double draw(Variable variable, double usual) {
        double noise = spread * (2 * random.nextDouble() - 1);
        if (variable.base() instanceof Variable.Parameter parameter && !Rates.isRate(parameter)) {
            // Some stay as they are, since a switch or a whole exponent has a meaning only there.
            return random.nextInt(4) == 0 ? usual : usual + PARAMETER_SPREAD * noise * (usual == 0 ? 1 : usual);
        }
        if (variable.has(Variable.Tag.DATA) && usual != 0) {
            return usual * (1 + PARAMETER_SPREAD * noise);
        }
        return variable.base() instanceof Variable.Position ? random.nextDouble() : usual + noise;
    }

    private static BigDecimal rounded(double value) {
        return Double.isFinite(value) ? BigDecimal.valueOf(value).round(DIGITS) : BigDecimal.ONE;
    }

    private double evaluate(Scalar node) {
        return Evaluator.evaluate(List.of(node), this::doubleOf)[0];
    }
}
