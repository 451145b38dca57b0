package org.pleat.generator.form;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.pleat.generator.calculus.ChainRule;
import org.pleat.generator.eval.Evaluator;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.model.Field;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;
import org.pleat.spec.syntax.Statement;

/**
 * The rest values that are taken exactly: such a component is its rest value plus an interpolated displacement.
 *
 * <p>They are those that the element cannot reproduce, and at which some term of the energy is free of stress. Any other
 * rest value is only a starting guess, which may be rough, and is interpolated.
 */
public final class CurvedRest {
    private static final int SAMPLES = 12;
    private static final double STRETCH = 0.01;
    private static final double STRESS_FREE = 1e-8;

    private final Model model;
    private final ChainRule calculus;
    private final Layout layout;
    private final Inputs inputs;
    private final List<Scalar> rest;
    private final List<Slot> slots = new ArrayList<>();

    CurvedRest(Model model, ChainRule calculus, Layout layout, Inputs inputs) {
        this.model = model;
        this.calculus = calculus;
        this.layout = layout;
        this.inputs = inputs;
        rest = model.fields().stream()
                .flatMap(field -> field.rest().entries().stream())
                .toList();
        for (Field field : layout.slots().stream()
                .map(slot -> slot.component().field())
                .distinct()
                .toList()) {
            List<Slot> curved = layout.slots(field).stream()
                    .filter(slot -> !isPolynomial(rest.get(slot.index()), slot.degree()))
                    .toList();
            if (!curved.isEmpty()
                    && model.terms().stream()
                            .filter(term -> term.support().entities() == Statement.Entities.CELLS)
                            .anyMatch(term -> isStressFree(term.density(), field))) {
                slots.addAll(curved);
            }
        }
    }

    public List<Slot> slots() {
        return List.copyOf(slots);
    }

    /** The exact jets of those components, and of their previous values. */
    public Map<Jet, Scalar> jets() {
        Map<Jet, Scalar> jets = new LinkedHashMap<>();
        for (Slot slot : slots) {
            for (Derivative derivative : layout.jets()) {
                Scalar value = atRest(new Jet(slot, derivative));
                jets.put(new Jet(slot, derivative), value);
                layout.previous(slot)
                        .ifPresent(previous ->
                                jets.put(new Jet(previous, derivative), model.tagged(Variable.Tag.PREVIOUS, value)));
            }
        }
        return jets;
    }

    /** An integrand as a function of the displacement's jets. A rest value's slope counts as a jump on the boundary alone. */
    public Scalar ofDisplacement(Scalar integrand) {
        if (slots.isEmpty()) {
            return integrand;
        }
        Map<Scalar, Scalar> whole = new HashMap<>();
        offsets().forEach((variable, offset) -> whole.put(variable, variable.plus(offset)));
        return Traversal.substitute(List.of(integrand), whole).get(0);
    }

    /** The part of an integrand's rate that comes from the rest values' own, as the parameters change. */
    public Scalar rate(Scalar integrand, Rates rates) {
        Scalar sum = model.graph().zero();
        for (Map.Entry<Scalar, Scalar> rate : rates.of(offsets(), calculus).entrySet()) {
            sum = sum.plus(calculus.derivative(integrand, rate.getKey()).times(rate.getValue()));
        }
        return sum;
    }

    private Map<Scalar, Scalar> offsets() {
        Map<Scalar, Scalar> offsets = new LinkedHashMap<>();
        jets().forEach((jet, value) -> {
            offsets.put(inputs.variable(jet), value);
            offsets.put(
                    inputs.variable(new Jet(jet.slot(), jet.derivative(), 1)),
                    model.tagged(Variable.Tag.ACROSS, value));
        });
        for (Slot slot : slots) {
            Scalar share = inputs.variable(new Input.Known(Input.Known.Kind.SHARE, slot));
            Scalar onBoundary = share.plus(share).minus(model.graph().one());
            Scalar slope = model.graph().zero();
            for (Derivative derivative : layout.jets(1)) {
                slope = slope.plus(inputs.normal(derivative.axes()[0]).times(atRest(new Jet(slot, derivative))));
            }
            offsets.put(inputs.variable(new Input.SlopeJump(slot)), onBoundary.times(slope));
        }
        return offsets;
    }

    private Scalar atRest(Jet jet) {
        Scalar value = rest.get(jet.slot().index());
        for (int axis : jet.derivative().axes()) {
            value = calculus.derivative(value, position(axis));
        }
        return value;
    }

    private boolean isPolynomial(Scalar function, int degree) {
        if (!function.dependsOnPosition()) {
            return true;
        }
        boolean piecewise = Traversal.operandsFirst(List.of(function), Scalar::dependsOnPosition).stream()
                .anyMatch(node -> node.op() == Op.SELECT && node.operand(0).dependsOnPosition());
        boolean polynomial = degree > 0 && !piecewise;
        for (int axis = 0; polynomial && axis < layout.cell().dimension(); axis++) {
            polynomial = isPolynomial(calculus.derivative(function, position(axis)), degree - 1);
        }
        return polynomial;
    }

    /** At the default parameters, the stresses on the field's derivatives vanish at rest, but not if it is stretched. */
    private boolean isStressFree(Scalar term, Field field) {
        List<Scalar> stresses = new ArrayList<>();
        inputs.byJet(calculus.gradient(term)).forEach((operator, stress) -> {
            if (operator.slot().component().field().equals(field) && operator.rank() > 0) {
                stresses.add(stress);
            }
        });
        Random random = new Random(1);
        boolean seen = false;
        for (int sample = 0; sample < SAMPLES; sample++) {
            double[] x = random.doubles(layout.cell().dimension(), 0, Math.pow(10, sample % 4 - 2))
                    .toArray();
            double atRest = size(stresses, x, 0);
            double stretched = size(stresses, x, STRETCH);
            if (atRest > STRESS_FREE * stretched) {
                return false;
            }
            seen |= atRest < stretched;
        }
        return seen;
    }

    private double size(List<Scalar> stresses, double[] x, double stretch) {
        ToDoubleFunction<Variable> values = new Defaults(model).varied((variable, usual) -> {
            if (variable instanceof Variable.Position position) {
                return x[position.axis()];
            }
            return variable instanceof Variable.Jet ? (1 + stretch) * usual : usual;
        });
        double sum = 0;
        for (double stress : Evaluator.evaluate(stresses, values)) {
            sum += Math.abs(stress);
        }
        return sum;
    }

    private Scalar position(int axis) {
        return model.graph().variable(new Variable.Position(axis));
    }
}
