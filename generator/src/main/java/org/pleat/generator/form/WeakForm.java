package org.pleat.generator.form;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pleat.generator.calculus.ChainRule;
import org.pleat.generator.form.Integral.Role;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.kernel.Signature;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.model.Model;

/** A model's discrete problem, as a list of integrals. The first is that of its density over the cells. */
public record WeakForm(
        Model model,
        ChainRule calculus,
        Signature signature,
        Layout layout,
        Inputs inputs,
        Rates rates,
        CurvedRest curvedRest,
        List<Integral> integrals) {

    /** Differentiates a model that has been validated. A quadrature degree of 0 means twice the highest degree. */
    public static WeakForm derive(
            Model model, ChainRule calculus, int quadrature, Scheme scheme, List<String> differentiable) {
        List<Scalar> terms = model.terms().stream().map(Model.Term::density).toList();
        Scalar density = terms.stream().reduce(Scalar::plus).orElseThrow();
        Signature signature = Signatures.of(model, calculus.gradient(density).keySet(), quadrature, scheme);
        Layout layout = new Layout(signature.fields(), signature.quadrature());
        Inputs inputs = new Inputs(model.graph(), layout);
        Rates rates = Rates.of(model, differentiable);
        Integral.Factory factory = new Integral.Factory(inputs, calculus, rates);
        Integral cells = factory.ofEnergy(Role.DENSITY, Measure.CELLS, signature.quadrature(), terms);
        List<Integral> integrals = new ArrayList<>(List.of(cells));
        integrals.addAll(new InteriorPenalty(layout, inputs).integrals(cells, signature, factory));
        return new WeakForm(
                model,
                calculus,
                signature,
                layout,
                inputs,
                rates,
                new CurvedRest(model, calculus, layout, inputs),
                List.copyOf(integrals));
    }

    /** The integral of the model's own density. */
    public Integral density() {
        return integrals.get(0);
    }

    public Optional<Integral> integral(Role role) {
        return integrals.stream().filter(integral -> integral.role() == role).findFirst();
    }

    /** The components in which the density is at most quadratic, as it is in a Lagrange multiplier or a pressure. */
    public List<Layout.Slot> quadraticSlots() {
        return layout.slots().stream()
                .filter(slot -> {
                    List<Scalar> own = new ArrayList<>();
                    density()
                            .tangent()
                            .forEach((row, entries) -> entries.forEach((column, entry) -> {
                                if (row.slot().equals(slot) && column.slot().equals(slot)) {
                                    own.add(entry);
                                }
                            }));
                    return inputs.behind(own).stream()
                            .noneMatch(input ->
                                    input instanceof Jet jet && jet.slot().equals(slot));
                })
                .toList();
    }

    public boolean isLogarithmic() {
        return Traversal.operandsFirst(density().energies()).stream().anyMatch(node -> node.op() == Op.LOG);
    }

    /** For each term, the condition under which it can be differentiated twice. */
    public List<Scalar> smoothness() {
        return density().energies().stream()
                .map(term -> Smoothness.of(term, calculus))
                .toList();
    }

    /** A bound on how a component's moment grows with the curvature across a facet; 0 if it has no moment. */
    public Scalar bendingStiffness(Layout.Slot slot) {
        return slot.component().field().bends()
                ? new InteriorPenalty(layout, inputs)
                        .stiffness(integral(Role.CONSISTENCY).orElseThrow(), slot)
                : model.graph().zero();
    }
}
