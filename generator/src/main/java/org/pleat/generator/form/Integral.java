package org.pleat.generator.form;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.pleat.generator.calculus.ChainRule;
import org.pleat.generator.form.Input.Operator;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;
import org.pleat.spec.text.InputException;

/**
 * One integral of a form, with every derivative of its integrand that a kernel needs. Its residual is the sum, over some
 * operators L, of a coefficient times L applied to the test function. Structural zeros are absent from the maps.
 *
 * @param degree the polynomial degree that its quadrature integrates exactly
 * @param terms those of the model that it comes from
 * @param energies what it adds to the discrete energy: one value for each of its terms, if it has any
 * @param residual the coefficient of each operator; for a jet, that is the generalized stress
 * @param tangent each coefficient's derivatives by the jets. Those of stresses are symmetric, and only their upper
 *     triangle is kept.
 * @param rate each coefficient's rate as the parameters change
 * @param byData each coefficient's derivatives by the jets of the chosen data
 */
public record Integral(
        Role role,
        Measure measure,
        int degree,
        List<Model.Term> terms,
        List<Scalar> energies,
        SortedMap<Operator, Scalar> residual,
        SortedMap<Operator, SortedMap<Operator, Scalar>> tangent,
        SortedMap<Operator, Scalar> rate,
        SortedMap<Operator, SortedMap<Operator, Scalar>> byData) {
    /** What an integral is there for. The last three are the terms of the interior-penalty method. */
    public enum Role {
        DENSITY,
        /** A kinetic energy. It has no residual, and its tangent is the mass. */
        KINETIC,
        CONSISTENCY,
        SYMMETRY,
        PENALTY
    }

    /** The sum of its energies. */
    public Scalar energy() {
        return energies.stream().reduce(Scalar::plus).orElseThrow();
    }

    /** An energy's second derivative by two jets, in either order. */
    public Scalar second(Operator a, Operator b) {
        boolean upper = a.compareTo(b) <= 0;
        return tangent.getOrDefault(upper ? a : b, new TreeMap<>())
                .getOrDefault(upper ? b : a, energies.get(0).graph().zero());
    }

    /** Makes the integrals of one form. */
    record Factory(Inputs inputs, ChainRule calculus, Rates rates) {
        /** The first and second variation of an energy. */
        Integral ofEnergy(Role role, Measure measure, int degree, List<Model.Term> terms, List<Scalar> energies) {
            SortedMap<Operator, Scalar> stresses = inputs.byJet(
                    calculus.gradient(energies.stream().reduce(Scalar::plus).orElseThrow()));
            return new Integral(
                    role,
                    measure,
                    degree,
                    terms,
                    energies,
                    stresses,
                    upperTriangle(stresses, inputs::variable),
                    new TreeMap<>(rates.of(stresses, calculus)),
                    byData(stresses));
        }

        /** The mass of a kinetic energy that is a quadratic form in the rates. */
        Integral ofKinetic(Measure measure, int degree, List<Model.Term> terms, List<Scalar> energies) {
            Scalar sum = energies.stream().reduce(Scalar::plus).orElseThrow();
            Map<Scalar, Scalar> atRest = new HashMap<>();
            SortedMap<Operator, Scalar> momenta = new TreeMap<>();
            for (Scalar leaf : Traversal.variables(List.of(sum))) {
                if (leaf.variable().has(Variable.Tag.RATE)) {
                    Variable base = leaf.variable().base();
                    atRest.put(leaf, sum.graph().zero());
                    momenta.put(
                            (Jet) inputs.of(sum.graph()
                                    .variable(
                                            leaf.variable().has(Variable.Tag.ACROSS)
                                                    ? base.with(Variable.Tag.ACROSS)
                                                    : base)),
                            calculus.derivative(sum, leaf));
                }
            }
            SortedMap<Operator, SortedMap<Operator, Scalar>> mass = upperTriangle(momenta, inputs::rate);
            List<Scalar> vanishing = new ArrayList<>(momenta.values());
            vanishing.add(sum);
            if (!Traversal.substitute(vanishing, atRest).stream().allMatch(Scalar::isZero)
                    || mass.values().stream()
                            .flatMap(row -> row.values().stream())
                            .anyMatch(entry -> entry.uses(Variable.Tag.RATE))) {
                throw new InputException(
                                terms.get(terms.size() - 1).span(),
                                "a kinetic energy must be a quadratic form in the rates")
                        .help("gyroscopic terms cannot be had, and centrifugal ones belong in the energy");
            }
            return new Integral(
                    Role.KINETIC,
                    measure,
                    degree,
                    terms,
                    energies,
                    new TreeMap<>(),
                    mass,
                    new TreeMap<>(),
                    new TreeMap<>());
        }

        private SortedMap<Operator, SortedMap<Operator, Scalar>> byData(SortedMap<Operator, Scalar> coefficients) {
            SortedMap<Operator, SortedMap<Operator, Scalar>> rows = new TreeMap<>();
            coefficients.forEach((row, value) -> rows.put(row, rates.byData(value, inputs, calculus)));
            rows.values().removeIf(Map::isEmpty);
            return rows;
        }

        private SortedMap<Operator, SortedMap<Operator, Scalar>> upperTriangle(
                SortedMap<Operator, Scalar> first, Function<Operator, Scalar> variable) {
            SortedMap<Operator, SortedMap<Operator, Scalar>> second = new TreeMap<>();
            first.forEach((row, value) -> {
                SortedMap<Operator, Scalar> entries = new TreeMap<>();
                first.tailMap(row)
                        .keySet()
                        .forEach(column -> entries.put(column, calculus.derivative(value, variable.apply(column))));
                entries.values().removeIf(Scalar::isZero);
                second.put(row, entries);
            });
            return second;
        }

        /** An integral that is given by its residual: the fluxes that work on jumps. */
        Integral ofFluxes(Role role, int degree, List<Scalar> energies, SortedMap<Operator, Scalar> fluxes) {
            SortedMap<Operator, SortedMap<Operator, Scalar>> tangent = new TreeMap<>();
            fluxes.forEach((row, flux) -> tangent.put(row, inputs.byJet(calculus.gradient(flux))));
            return new Integral(
                    role,
                    Measure.CELL_BOUNDARIES,
                    degree,
                    List.of(),
                    energies,
                    fluxes,
                    tangent,
                    new TreeMap<>(rates.of(fluxes, calculus)),
                    byData(fluxes));
        }
    }
}
