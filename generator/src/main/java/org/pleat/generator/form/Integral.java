package org.pleat.generator.form;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.pleat.generator.calculus.ChainRule;
import org.pleat.generator.form.Input.Operator;
import org.pleat.spec.graph.Scalar;

/**
 * One integral of a form, with every derivative of its integrand that a kernel needs. Its residual is the sum, over some
 * operators L, of a coefficient times L applied to the test function. Structural zeros are absent from the maps.
 *
 * @param degree the polynomial degree that its quadrature integrates exactly
 * @param energies the terms that it adds to the discrete energy
 * @param residual the coefficient of each operator; for a jet, that is the generalized stress
 * @param tangent each coefficient's derivatives by the jets. Those of stresses are symmetric, and only their upper
 *     triangle is kept.
 * @param rate each coefficient's rate as the parameters change
 */
public record Integral(
        Role role,
        Measure measure,
        int degree,
        List<Scalar> energies,
        SortedMap<Operator, Scalar> residual,
        SortedMap<Operator, SortedMap<Operator, Scalar>> tangent,
        SortedMap<Operator, Scalar> rate) {
    /** What an integral is there for. The last three are the terms of the interior-penalty method. */
    public enum Role {
        DENSITY,
        CONSISTENCY,
        SYMMETRY,
        PENALTY
    }

    /** The sum of its energies. */
    public Scalar energy() {
        return energies.stream().reduce(Scalar::plus).orElseThrow();
    }

    /** Makes the integrals of one form. */
    record Factory(Inputs inputs, ChainRule calculus, Rates rates) {
        /** The first and second variation of an energy. */
        Integral ofEnergy(Role role, Measure measure, int degree, List<Scalar> terms) {
            SortedMap<Operator, Scalar> stresses = inputs.byJet(
                    calculus.gradient(terms.stream().reduce(Scalar::plus).orElseThrow()));
            SortedMap<Operator, SortedMap<Operator, Scalar>> tangent = new TreeMap<>();
            stresses.forEach((row, stress) -> {
                Map<Scalar, Scalar> entries = new HashMap<>();
                for (Operator column : stresses.tailMap(row).keySet()) {
                    entries.put(inputs.variable(column), calculus.derivative(stress, inputs.variable(column)));
                }
                tangent.put(row, inputs.byJet(entries));
            });
            return new Integral(
                    role, measure, degree, terms, stresses, tangent, new TreeMap<>(rates.of(stresses, calculus)));
        }

        /** An integral that is given by its residual: the fluxes that work on jumps. */
        Integral ofFluxes(Role role, int degree, List<Scalar> energies, SortedMap<Operator, Scalar> fluxes) {
            SortedMap<Operator, SortedMap<Operator, Scalar>> tangent = new TreeMap<>();
            fluxes.forEach((row, flux) -> tangent.put(row, inputs.byJet(calculus.gradient(flux))));
            return new Integral(
                    role,
                    Measure.CELL_BOUNDARIES,
                    degree,
                    energies,
                    fluxes,
                    tangent,
                    new TreeMap<>(rates.of(fluxes, calculus)));
        }
    }
}
