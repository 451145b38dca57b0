package org.pleat.generator.form;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.pleat.generator.form.Input.Known;
import org.pleat.generator.form.Input.Operator;
import org.pleat.generator.form.Input.SlopeJump;
import org.pleat.generator.form.Integral.Role;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.kernel.Signature;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;

/**
 * The jump terms of the C⁰ interior-penalty method, as integrals over each cell's boundary. For each component u whose
 * second derivatives the density uses, with its test function v, moment M = ∂W/∂(∂ₙₙu), share w and held slope s:
 *
 * <pre>
 * consistency   − w M [∂ₙv]
 * penalty       α/|e| (∂ₙu − s) [∂ₙv]
 * symmetry      − w δM ([∂ₙu] − s)     in the symmetric scheme
 * </pre>
 */
final class InteriorPenalty {
    private final Layout layout;
    private final Inputs inputs;

    InteriorPenalty(Layout layout, Inputs inputs) {
        this.layout = layout;
        this.inputs = inputs;
    }

    List<Integral> integrals(Integral density, Signature signature, Integral.Factory factory) {
        List<Slot> bending = layout.bendingSlots();
        if (bending.isEmpty()) {
            return List.of();
        }
        SortedMap<Operator, Scalar> moments = new TreeMap<>();
        SortedMap<Operator, Scalar> penalties = new TreeMap<>();
        List<Scalar> work = new ArrayList<>();
        List<Scalar> stored = new ArrayList<>();
        for (Slot slot : bending) {
            Scalar share = known(Known.Kind.SHARE, slot);
            Scalar held = known(Known.Kind.HELD_SLOPE, slot);
            Scalar stiffness = known(Known.Kind.PENALTY, slot).over(inputs.variable(Input.Geometric.SIZE));
            Scalar jump = inputs.variable(new SlopeJump(slot)).minus(held);
            Scalar moment = alongNormal(density.residual(), slot, 2, share.negate());
            moments.put(new SlopeJump(slot), moment);
            penalties.put(new SlopeJump(slot), stiffness.times(slope(slot).minus(held)));
            work.add(moment.times(jump));
            stored.add(share.times(stiffness)
                    .times(jump)
                    .times(jump)
                    .over(share.graph().constant(2)));
        }
        boolean symmetric = signature.scheme() == Scheme.SYMMETRIC;
        // The penalty is integrated exactly, since a lower rule would leave some jumps free.
        int exact = 2 * (bending.stream().mapToInt(Slot::degree).max().orElseThrow() - 1);
        List<Integral> integrals = new ArrayList<>();
        integrals.add(factory.ofFluxes(Role.CONSISTENCY, signature.quadrature(), List.of(), moments));
        if (symmetric) {
            integrals.add(
                    factory.ofEnergy(Role.SYMMETRY, Measure.CELL_BOUNDARIES, signature.quadrature(), List.of(), work));
        }
        integrals.add(factory.ofFluxes(
                Role.PENALTY, Math.max(exact, signature.quadrature()), symmetric ? stored : List.of(), penalties));
        return integrals;
    }

    /** Gershgorin's bound on how a component's moment grows with its field's second derivatives along the normal. */
    Scalar stiffness(Integral consistency, Slot slot) {
        Map<Operator, Scalar> tangent =
                Objects.requireNonNull(consistency.tangent().get(new SlopeJump(slot)));
        Scalar share = known(Known.Kind.SHARE, slot);
        Graph graph = share.graph();
        Scalar bound = graph.zero();
        for (Slot other : layout.slots(slot.component().field())) {
            bound = bound.plus(Magnitudes.abs(alongNormal(tangent, other, 2, graph.one())));
        }
        return Traversal.substitute(List.of(bound), Map.of(share, graph.one())).get(0);
    }

    private Scalar slope(Slot slot) {
        Map<Operator, Scalar> gradient = new TreeMap<>();
        layout.jets(1).forEach(d -> gradient.put(new Jet(slot, d), inputs.variable(new Jet(slot, d))));
        return alongNormal(gradient, slot, 1, inputs.normal(0).graph().one());
    }

    /** A factor times the sum, over a component's jets of one order, of their values times the normal's components. */
    private Scalar alongNormal(Map<Operator, Scalar> values, Slot slot, int order, Scalar factor) {
        Scalar sum = factor.graph().zero();
        for (Derivative derivative : layout.jets(order)) {
            Scalar weight = factor.graph().one();
            for (int axis : derivative.axes()) {
                weight = weight.times(inputs.normal(axis));
            }
            Scalar value =
                    values.getOrDefault(new Jet(slot, derivative), sum.graph().zero());
            sum = sum.plus(factor.times(weight).times(value));
        }
        return sum;
    }

    private Scalar known(Known.Kind kind, Slot slot) {
        return inputs.variable(new Known(kind, slot));
    }
}
