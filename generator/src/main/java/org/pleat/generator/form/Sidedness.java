package org.pleat.generator.form;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.pleat.generator.eval.Evaluator;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Variable;

/**
 * Tells whether a term on facets has one value on an interior facet, whichever way the normal points. It compares the two
 * ways at random states, in which the fields are continuous and their derivatives along the normal jump.
 */
public final class Sidedness {
    private static final int STATES = 24;

    private final WeakForm form;
    private final Random random = new Random(1);

    public Sidedness(WeakForm form) {
        this.form = form;
    }

    public boolean isSingleValued(Integral integral) {
        List<Scalar> energy = List.of(integral.energy());
        for (int state = 0; state < STATES; state++) {
            double[] direction =
                    random.doubles(form.layout().dimension(), -1, 1).toArray();
            double length =
                    Math.sqrt(Arrays.stream(direction).map(part -> part * part).sum());
            double[] normal =
                    Arrays.stream(direction).map(part -> part / length).toArray();
            double reach = Math.pow(0.3, state % 4);
            ToDoubleFunction<Variable> near = new Defaults(form.model())
                    .varied((variable, usual) -> usual
                            + (variable.base() instanceof Variable.Parameter && usual != 0 ? 0.2 * usual : reach)
                                    * (2 * random.nextDouble() - 1));
            double one = Evaluator.evaluate(energy, variable -> value(variable, near, normal, false))[0];
            double other = Evaluator.evaluate(energy, variable -> value(variable, near, normal, true))[0];
            if (Math.abs(one - other) > 1e-8 * (Math.abs(one) + Math.abs(other))) {
                return false;
            }
        }
        return true;
    }

    private double value(Variable variable, ToDoubleFunction<Variable> near, double[] n, boolean turned) {
        if (variable instanceof Variable.Normal normal) {
            return turned ? -n[normal.axis()] : n[normal.axis()];
        }
        Variable own = variable instanceof Variable.Tagged tagged && tagged.tag() == Variable.Tag.ACROSS
                ? tagged.of()
                : variable;
        double value = near.applyAsDouble(own);
        if (!(own.base() instanceof Variable.Jet jet) || variable.has(Variable.Tag.ACROSS) == turned) {
            return value;
        }
        // Hadamard's condition: the gradient jumps by a n, and the Hessian by b n ⊗ n + c (n ⊗ t + t ⊗ n).
        IntToDoubleFunction amplitude =
                k -> near.applyAsDouble(own.rebased(new Variable.Placeholder(jet.field() + jet.component(), k)));
        int[] axes = jet.axes();
        double[] t = {-n[1], n[0]};
        return value
                + switch (axes.length) {
                    case 0 ->
                        own.has(Variable.Tag.DATA)
                                        && form.signature().field(jet.field()).degree() == 0
                                ? amplitude.applyAsDouble(0)
                                : 0;
                    case 1 -> amplitude.applyAsDouble(1) * n[axes[0]];
                    default ->
                        amplitude.applyAsDouble(2) * n[axes[0]] * n[axes[1]]
                                + amplitude.applyAsDouble(3) * (n[axes[0]] * t[axes[1]] + t[axes[0]] * n[axes[1]]);
                };
    }
}
