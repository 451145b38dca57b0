package org.pleat.study.internal.derive;

import java.util.List;
import org.pleat.generator.explain.Explanation;
import org.pleat.generator.explain.Expression;
import org.pleat.generator.explain.FieldJet;
import org.pleat.generator.explain.Formula;
import org.pleat.generator.explain.Stresses;
import org.pleat.templates.typeset.Box;

/** The generalized stresses, term by term and then added up. */
final class StressSection {
    private StressSection() {}

    /** @param stressed the jets that the density has a derivative by */
    static void write(Page page, Explanation explanation, List<FieldJet> stressed) {
        page.section("Generalized stresses");
        page.say(
                "The generalized stresses are the derivatives of the energy density by {}{}."
                        + " A derivative by a tensor has that tensor's indices{}."
                        + " Each stress below agrees, at random states, with the generator's own derivative.",
                stressed.stream().map(FieldJet::symbol).toList(),
                stressed.size() > 1 ? ", taken as independent" : "",
                stressed.stream().anyMatch(jet -> jet.order() == 2)
                        ? ", and one by a second gradient is symmetric in the last two"
                        : "");
        List<Stresses> terms = explanation.stresses();
        terms.stream().filter(term -> !term.steps().isEmpty()).forEach(term -> writeStaged(page, term));
        List<Stresses> direct = terms.stream()
                .filter(term -> term.steps().isEmpty() && !term.stresses().isEmpty())
                .toList();
        if (!direct.isEmpty()) {
            if (terms.stream().anyMatch(term -> !term.steps().isEmpty())) {
                page.subsection(
                        direct.size() == 1 ? "The term {}" : "The terms {}",
                        direct.stream().map(Stresses::term).toList());
            }
            display(
                    page,
                    direct.stream().flatMap(term -> term.stresses().stream()).toList());
        }
        if (!explanation.primes().isEmpty()) {
            page.say("The derivatives of the scalar functions are");
            display(page, explanation.primes());
        }
        terms.stream()
                .filter(term -> !term.closed())
                .forEach(term -> page.say(
                        "For {} Pleat has no formulas that are short enough to read and that it could confirm. The kernels do not depend on them.",
                        term.term()));
        if (terms.size() > 1) {
            page.say("In all,");
            page.display(stressed.stream()
                    .map(jet -> total(page, jet.symbol(), terms))
                    .toList());
        }
    }

    private static void writeStaged(Page page, Stresses term) {
        page.subsection("The term {}", term.term());
        List<Expression> counters = term.steps().stream()
                .flatMap(step -> step.left().freeCounters().stream())
                .distinct()
                .toList();
        page.say(
                "The chain rule runs back through the named quantities{}:",
                counters.isEmpty() ? "" : page.text(", for each {}", counters));
        display(page, term.steps());
        page.say(term.stresses().size() == 1 ? "The stress is then" : "The stresses are then");
        display(page, term.stresses());
    }

    private static Box total(Page page, Expression jet, List<Stresses> terms) {
        List<Box> shares = terms.stream()
                .filter(term -> !term.closed()
                        || term.stresses().stream()
                                .anyMatch(stress -> stress.left().part(1).equals(jet)))
                .map(term -> page.typesetter().derivative(page.set(term.term()), jet))
                .toList();
        return Box.equation(page.typesetter().derivative(page.symbols().density(), jet), Box.sum(shares));
    }

    static void display(Page page, List<Formula> formulas) {
        page.display(formulas.stream()
                .map(formula -> Box.equation(page.set(formula.left()), page.set(formula.right())))
                .toList());
    }
}
