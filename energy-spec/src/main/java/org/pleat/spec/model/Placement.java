package org.pleat.spec.model;

import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.syntax.Statement;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Span;

/** Checks that {@code normal}, {@code jump}, {@code average} and {@code rate} stand only where they have a meaning. */
public final class Placement {
    private Placement() {}

    /** Returns an expression that is evaluated in a cell, at an instant. */
    public static Scalar inCells(Scalar value, Span place) {
        refuseFacetWords(value, place);
        refuseRates(value, place);
        return value;
    }

    static Scalar of(Statement.Energy term, Scalar density) {
        Span place = term.value().span();
        if (term.support().entities() != Statement.Entities.FACETS) {
            refuseFacetWords(density, place);
        }
        if (!term.kinetic()) {
            refuseRates(density, place);
        } else if (!density.uses(Variable.Tag.RATE)) {
            throw new InputException(place, "this kinetic energy uses the rate of no field")
                    .help("write, for example, rho / 2 * inner(rate(u), rate(u))");
        }
        return density;
    }

    private static void refuseFacetWords(Scalar value, Span place) {
        if (value.dependsOnNormal() || value.uses(Variable.Tag.ACROSS)) {
            throw new InputException(
                            place,
                            "this uses " + (value.dependsOnNormal() ? "'normal'" : "'jump' or 'average'")
                                    + ", which has a meaning only on facets")
                    .help("a term on facets is written: energy spring on facets rim = …");
        }
    }

    private static void refuseRates(Scalar value, Span place) {
        if (value.uses(Variable.Tag.RATE)) {
            throw new InputException(place, "'rate' belongs in a kinetic energy")
                    .help(
                            "for a viscous term, write (u - previous(u)) / (t - previous(t)), with t the path's parameter");
        }
    }
}
