package org.pleat.study.internal.derive;

import java.util.List;
import org.pleat.generator.explain.Explanation;
import org.pleat.generator.explain.Expression;
import org.pleat.generator.explain.FieldJet;
import org.pleat.generator.explain.Formula;
import org.pleat.generator.explain.Stresses;
import org.pleat.templates.typeset.Box;
import org.pleat.templates.typeset.Prose;

/** The generalized stresses, term by term and then added up. */
final class StressSection {
    private final Page page;

    StressSection(Page page) {
        this.page = page;
    }

    /** @param stressed the jets that the density has a derivative by */
    void write(Explanation explanation, List<FieldJet> stressed) {
        page.section("Generalized stresses");
        page.say(
                "The generalized stresses are the derivatives of the energy density by {}{}."
                        + " A derivative by a tensor has that tensor's indices{}."
                        + " Each stress below agrees, at random states, with the generator's own derivative.",
                page.listing(stressed.stream().map(FieldJet::symbol).toList()),
                stressed.size() > 1 ? ", taken as independent" : "",
                stressed.stream().anyMatch(jet -> jet.order() == 2)
                        ? ", and one by a second gradient is symmetric in the last two"
                        : "");
        List<Stresses> terms = explanation.stresses();
        terms.stream().filter(term -> !term.steps().isEmpty()).forEach(this::writeStaged);
        List<Stresses> direct = terms.stream()
                .filter(term -> term.steps().isEmpty() && !term.stresses().isEmpty())
                .toList();
        if (!direct.isEmpty()) {
            if (terms.stream().anyMatch(term -> !term.steps().isEmpty())) {
                page.subsection(
                        direct.size() == 1 ? "The term {}" : "The terms {}",
                        page.listing(direct.stream().map(Stresses::term).toList()));
            }
            display(direct.stream().flatMap(term -> term.stresses().stream()).toList());
        }
        if (!explanation.primes().isEmpty()) {
            page.say("The derivatives of the scalar functions are");
            display(explanation.primes());
        }
        terms.stream()
                .filter(term -> !term.closed())
                .forEach(term -> page.say(
                        "For {} Pleat has no formulas that are short enough to read and that it could confirm. The kernels do not depend on them.",
                        page.set(term.term())));
        if (terms.size() > 1) {
            page.say("In all,");
            page.display(
                    stressed.stream().map(jet -> total(jet.symbol(), terms)).toList());
        }
    }

    private void writeStaged(Stresses term) {
        page.subsection("The term {}", page.set(term.term()));
        List<Expression> counters = term.steps().stream()
                .flatMap(step -> step.left().freeCounters().stream())
                .distinct()
                .toList();
        page.say(
                "The chain rule runs back through the named quantities{}:",
                counters.isEmpty() ? "" : Prose.of(", for each {}", page.listing(counters)));
        display(term.steps());
        page.say(term.stresses().size() == 1 ? "The stress is then" : "The stresses are then");
        display(term.stresses());
    }

    private Box total(Expression jet, List<Stresses> terms) {
        List<Box> shares = terms.stream()
                .filter(term -> !term.closed()
                        || term.stresses().stream()
                                .anyMatch(stress -> stress.left().part(1).equals(jet)))
                .map(term -> page.typesetter().derivative(page.set(term.term()), jet))
                .toList();
        return Box.equation(page.typesetter().derivative(page.symbols().density(), jet), Box.sum(shares));
    }

    private void display(List<Formula> formulas) {
        page.display(formulas.stream().map(page.typesetter()::set).toList());
    }
}
