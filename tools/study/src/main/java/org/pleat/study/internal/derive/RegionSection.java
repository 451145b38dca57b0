package org.pleat.study.internal.derive;

import java.util.Map;
import java.util.stream.Stream;
import org.pleat.generator.explain.Explanation;
import org.pleat.generator.explain.Stresses;
import org.pleat.generator.form.Integral;
import org.pleat.generator.form.Measure;
import org.pleat.generator.form.WeakForm;
import org.pleat.spec.model.Model;
import org.pleat.templates.typeset.Prose;

/** What terms on facets and points add to the weak form, and what the kinetic energy gives. */
final class RegionSection {
    private RegionSection() {}

    static void write(Page page, WeakForm form, Explanation explanation) {
        if (!explanation.onRegions().isEmpty()) {
            page.section("Terms on facets and points");
        }
        for (Integral integral : form.regionIntegrals()) {
            Model.Term term = integral.terms().get(0);
            Stresses stresses = explanation.onRegions().get(term.name());
            if (stresses != null) {
                writeTerm(page, integral, stresses);
            }
        }
        if (!form.model().kineticTerms().isEmpty()) {
            page.section("Mass");
            page.say(
                    "The mass matrix is the second derivative of the kinetic energy by the rates of the unknowns. At a point it has {} entries"
                            + " in its upper triangle that do not vanish. The modes of vibration solve the eigenproblem of the tangent with this mass.",
                    form.integrals().stream()
                            .filter(integral -> integral.role() == Integral.Role.KINETIC)
                            .flatMap(integral -> integral.tangent().values().stream())
                            .mapToInt(Map::size)
                            .sum());
        }
    }

    private static void writeTerm(Page page, Integral integral, Stresses stresses) {
        page.subsection("The term {}", stresses.term());
        page.say(
                "It adds to the left side of the weak form each derivative below, times the same derivative of its test function, {} {}.{}",
                integral.measure() == Measure.POINTS ? "summed over the points of" : "integrated along the facets of",
                Prose.code(integral.terms().get(0).support().region()),
                integral.measure() == Measure.INTERIOR_FACETS
                        ? " They are those by the side that the normal points out of. The other side adds the same with the normal reversed."
                        : "");
        if (!stresses.closed()) {
            page.say("Pleat has no formulas for them that are short enough to read and that it could confirm.");
        }
        StressSection.display(
                page,
                Stream.concat(stresses.steps().stream(), stresses.stresses().stream())
                        .toList());
    }
}
