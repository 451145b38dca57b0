package org.pleat.generator.form;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pleat.generator.calculus.ChainRule;
import org.pleat.generator.form.Integral.Role;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.model.Field;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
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
        Scalar density = model.terms().stream()
                .filter(term -> measureOf(term) == Measure.CELLS)
                .map(Model.Term::density)
                .reduce(model.graph().zero(), Scalar::plus);
        Signature signature = Signatures.of(model, calculus.gradient(density).keySet(), quadrature, scheme);
        Layout layout = new Layout(signature);
        Inputs inputs = new Inputs(model.graph(), layout);
        Rates rates = Rates.of(model, differentiable);
        Integral.Factory factory = new Integral.Factory(inputs, calculus, rates);
        int degree = signature.quadrature();
        Function<List<Model.Term>, List<Scalar>> inCells = terms ->
                terms.stream().map(term -> inCells(term, layout, inputs)).toList();
        Integral cells =
                factory.ofEnergy(Role.DENSITY, Measure.CELLS, degree, model.terms(), inCells.apply(model.terms()));
        List<Integral> integrals = new ArrayList<>(List.of(cells));
        integrals.addAll(new InteriorPenalty(layout, inputs).integrals(cells, signature, factory));
        List<Model.Term> inertia = model.kineticTerms().stream()
                .filter(term -> measureOf(term) == Measure.CELLS)
                .toList();
        if (!inertia.isEmpty()) {
            integrals.add(factory.ofKinetic(Measure.CELLS, degree, inertia, inCells.apply(inertia)));
        }
        model.terms().stream()
                .filter(term -> measureOf(term).isOnRegion())
                .forEach(term -> integrals.add(factory.ofEnergy(
                        Role.DENSITY, measureOf(term), degree, List.of(term), List.of(term.density()))));
        model.kineticTerms().stream()
                .filter(term -> measureOf(term).isOnRegion())
                .forEach(term -> integrals.add(
                        factory.ofKinetic(measureOf(term), degree, List.of(term), List.of(term.density()))));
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

    /**
     * One integral of an objective, as a form of its own. Its energies are the integrand and its derivatives by some variables, and its
     * residual has the derivatives by the jets of the unknowns and of the data.
     *
     * @param term gives the facets or points, unless the integral is over cells
     */
    public static WeakForm ofFunctional(
            Model model, Signature signature, Scalar integrand, Model.@Nullable Term term, List<Scalar> variables) {
        ChainRule calculus = (ChainRule) model.calculus();
        Layout layout = new Layout(signature);
        Inputs inputs = new Inputs(model.graph(), layout);
        Rates rates = Rates.of(model, signature.data().stream().map(Field::name).toList());
        SortedMap<Input.Operator, Scalar> byJets = inputs.byJet(calculus.gradient(integrand));
        byJets.putAll(rates.byData(integrand, inputs, calculus));
        List<Scalar> energies = new ArrayList<>(List.of(integrand));
        variables.forEach(variable -> energies.add(calculus.derivative(integrand, variable)));
        Integral integral = new Integral(
                Role.DENSITY,
                term == null ? Measure.CELLS : measureOf(term),
                signature.quadrature(),
                List.of(),
                energies,
                byJets,
                new TreeMap<>(),
                new TreeMap<>(),
                new TreeMap<>());
        return new WeakForm(
                model,
                calculus,
                signature,
                layout,
                inputs,
                rates,
                new CurvedRest(model, calculus, layout, inputs),
                List.of(integral));
    }

    private static Measure measureOf(Model.Term term) {
        return switch (term.support().entities()) {
            case CELLS -> Measure.CELLS;
            case FACETS -> term.density().uses(Variable.Tag.ACROSS) ? Measure.INTERIOR_FACETS : Measure.FACETS;
            case POINTS -> Measure.POINTS;
        };
    }

    /** A term on some cells is chosen by their indicator, so that its moments are in the jump terms too. */
    private static Scalar inCells(Model.Term term, Layout layout, Inputs inputs) {
        Graph graph = term.density().graph();
        if (term.support().region().isEmpty() || measureOf(term).isOnRegion()) {
            return term.support().region().isEmpty() ? term.density() : graph.zero();
        }
        Scalar indicator =
                inputs.variable(new Jet(layout.indicator(term.support().region()), Derivative.VALUE));
        return graph.apply(Op.SELECT, graph.apply(Op.LESS, graph.zero(), indicator), term.density(), graph.zero());
    }

    /** The integrals over facets or points, each of one term. */
    public List<Integral> regionIntegrals() {
        return integrals.stream()
                .filter(integral -> integral.measure().isOnRegion())
                .toList();
    }

    /** The integrals of the model's own energy terms. */
    public List<Integral> densities() {
        return integrals.stream()
                .filter(integral -> integral.role() == Role.DENSITY)
                .toList();
    }

    /** The integral of the model's own density over the cells. */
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
                    for (Integral integral : densities()) {
                        integral.tangent()
                                .forEach((row, entries) -> entries.forEach((column, entry) -> {
                                    if (row.slot().equals(slot) && column.slot().equals(slot)) {
                                        own.add(entry);
                                    }
                                }));
                    }
                    return inputs.behind(own).stream()
                            .noneMatch(input ->
                                    input instanceof Jet jet && jet.slot().equals(slot));
                })
                .toList();
    }

    /** That all requirements hold. */
    public Scalar admissible() {
        return model.requirements().stream()
                .map(Model.Requirement::condition)
                .reduce(model.graph().apply(Op.TRUE), (a, b) -> model.graph().apply(Op.AND, a, b));
    }

    public boolean isLogarithmic() {
        return Traversal.operandsFirst(
                        model.terms().stream().map(Model.Term::density).toList())
                .stream()
                .anyMatch(node -> node.op() == Op.LOG);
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
