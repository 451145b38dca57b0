package org.pleat.generator.form;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.pleat.generator.calculus.ChainRule;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.kernel.Signature;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.model.Model;

/**
 * A model's density and every derivative of it that a kernel needs. Structural zeros are absent from the maps.
 *
 * @param stresses the density's derivative by each jet
 * @param tangent each stress's derivative by the jets from its own onwards
 * @param normal the placeholders for the normal of a side
 * @param moments for each bending component, the stress that works on its second derivative along the normal
 * @param momentTangent each moment's derivative by the jets
 */
public record WeakForm(
        Model model,
        ChainRule calculus,
        Signature signature,
        Layout layout,
        Map<Scalar, Jet> jets,
        Scalar density,
        SortedMap<Jet, Scalar> stresses,
        SortedMap<Jet, SortedMap<Jet, Scalar>> tangent,
        List<Scalar> normal,
        Map<Slot, Scalar> moments,
        Map<Slot, SortedMap<Jet, Scalar>> momentTangent,
        List<Scalar> smoothness,
        Optional<EdgeWork> edgeWork,
        Rates rates) {

    /**
     * The symmetric scheme's work of the moments on the jumps, Σ multiplier × moment, with its first and second derivatives
     * by the jets. The second are third derivatives of the density.
     */
    public record EdgeWork(
            Map<Slot, Scalar> multipliers,
            Scalar work,
            SortedMap<Jet, Scalar> stresses,
            SortedMap<Jet, SortedMap<Jet, Scalar>> tangent) {}

    /** Differentiates a model that has been validated. A quadrature degree of 0 means twice the highest degree. */
    public static WeakForm derive(
            Model model, ChainRule calculus, int quadrature, Scheme scheme, List<String> differentiable) {
        Graph graph = model.graph();
        Scalar density = model.terms().stream().map(Model.Term::density).reduce(graph.zero(), Scalar::plus);
        Map<Scalar, Scalar> gradient = calculus.gradient(density);
        Signature signature = Signatures.of(model, gradient.keySet(), quadrature, scheme);
        Layout layout = new Layout(signature.fields(), signature.quadrature());
        Map<Scalar, Jet> jets = new HashMap<>();
        for (Slot slot : layout.slots()) {
            Derivative.ALL.forEach(d -> jets.put(graph.variable(new Jet(slot, d).variable()), new Jet(slot, d)));
        }

        SortedMap<Jet, Scalar> stresses = byJet(gradient, jets);
        SortedMap<Jet, SortedMap<Jet, Scalar>> tangent = differentiateAgain(stresses, jets, calculus);
        List<Scalar> normal = List.of(graph.placeholder("normal_1"), graph.placeholder("normal_2"));
        Map<Slot, Scalar> moments = new LinkedHashMap<>();
        Map<Slot, SortedMap<Jet, Scalar>> momentTangent = new LinkedHashMap<>();
        for (Slot slot : layout.bendingSlots()) {
            Scalar moment = alongNormal(stresses, slot, normal);
            moments.put(slot, moment);
            momentTangent.put(slot, byJet(calculus.gradient(moment), jets));
        }
        List<Scalar> smoothness = model.terms().stream()
                .map(term -> Smoothness.of(term.density(), calculus))
                .toList();
        Optional<EdgeWork> work = scheme == Scheme.SYMMETRIC && !moments.isEmpty()
                ? Optional.of(edgeWork(moments, jets, calculus))
                : Optional.empty();
        Rates rates = Rates.of(
                model,
                calculus,
                differentiable,
                stresses,
                moments,
                work.<Map<Jet, Scalar>>map(EdgeWork::stresses).orElse(Map.of()));
        return new WeakForm(
                model,
                calculus,
                signature,
                layout,
                jets,
                density,
                stresses,
                tangent,
                normal,
                moments,
                momentTangent,
                smoothness,
                work,
                rates);
    }

    /** Gershgorin's bound on how a component's moment grows with its field's second derivatives along the normal. */
    public Scalar bendingStiffness(Slot slot) {
        Graph graph = density.graph();
        Scalar bound = graph.zero();
        for (Slot other : layout.slots(slot.component().field())) {
            Scalar entry = alongNormal(requireNonNull(momentTangent.get(slot)), other, normal);
            bound = bound.plus(
                    graph.apply(Op.SELECT, graph.apply(Op.LESS, entry, graph.zero()), entry.negate(), entry));
        }
        return bound;
    }

    private static EdgeWork edgeWork(Map<Slot, Scalar> moments, Map<Scalar, Jet> jets, ChainRule calculus) {
        Map<Slot, Scalar> multipliers = new LinkedHashMap<>();
        moments.forEach((slot, moment) ->
                multipliers.put(slot, moment.graph().placeholder("multiplier of " + slot.component())));
        Scalar work = moments.entrySet().stream()
                .map(moment -> moment.getValue().times(requireNonNull(multipliers.get(moment.getKey()))))
                .reduce(Scalar::plus)
                .orElseThrow();
        SortedMap<Jet, Scalar> stresses = byJet(calculus.gradient(work), jets);
        return new EdgeWork(multipliers, work, stresses, differentiateAgain(stresses, jets, calculus));
    }

    private static SortedMap<Jet, SortedMap<Jet, Scalar>> differentiateAgain(
            SortedMap<Jet, Scalar> stresses, Map<Scalar, Jet> jets, ChainRule calculus) {
        SortedMap<Jet, SortedMap<Jet, Scalar>> tangent = new TreeMap<>();
        stresses.forEach((row, stress) -> {
            Map<Scalar, Scalar> entries = new HashMap<>();
            for (Jet column : stresses.tailMap(row).keySet()) {
                Scalar variable = stress.graph().variable(column.variable());
                entries.put(variable, calculus.derivative(stress, variable));
            }
            tangent.put(row, byJet(entries, jets));
        });
        return tangent;
    }

    /** Contracts derivatives by a component's second derivatives with the normal twice. */
    private static Scalar alongNormal(Map<Jet, Scalar> derivatives, Slot slot, List<Scalar> normal) {
        Scalar zero = normal.get(0).graph().zero();
        Scalar sum = zero;
        for (int axes = 0; axes <= 2; axes++) {
            Scalar weight = normal.get(axes / 2).times(normal.get((axes + 1) / 2));
            sum = sum.plus(weight.times(derivatives.getOrDefault(new Jet(slot, Derivative.of(2 - axes, axes)), zero)));
        }
        return sum;
    }

    private static SortedMap<Jet, Scalar> byJet(Map<Scalar, Scalar> byVariable, Map<Scalar, Jet> jets) {
        SortedMap<Jet, Scalar> sorted = new TreeMap<>();
        byVariable.forEach((variable, value) -> {
            if (!value.isZero()) {
                sorted.put(requireNonNull(jets.get(variable)), value);
            }
        });
        return sorted;
    }
}
