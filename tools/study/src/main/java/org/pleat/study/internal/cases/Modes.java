package org.pleat.study.internal.cases;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.solve.NaturalMode;
import org.pleat.runtime.solve.Solver;
import org.pleat.runtime.solve.Step;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;

/**
 * The {@code [modes]} of a case.
 *
 * @param entry their number; null if the case asks for none
 */
record Modes(@Nullable Entry entry, int count) {
    private static final int MOST = 200;

    static Modes read(Entry root, Model model, CaseExpressions expressions) {
        Entry entry = root.find("modes")
                .map(table -> table.only("count").get("count"))
                .orElse(null);
        if (entry == null) {
            return new Modes(null, 0);
        }
        if (model.kineticTerms().isEmpty()) {
            throw entry.error("modes of vibration need a kinetic energy in the model")
                    .help("add, for example, kinetic motion = rho / 2 * inner(rate(u), rate(u))");
        }
        rateDependent(model).ifPresent(term -> {
            throw entry.error("modes of vibration cannot be had with the term '" + term
                            + "', which depends on the length of a step: its viscosity would count as a stiffness")
                    .help("find them with a model that drops the term");
        });
        if (expressions.count(entry) > MOST) {
            throw entry.error("the limit is " + MOST + " modes");
        }
        return new Modes(entry, expressions.count(entry));
    }

    /** A term that uses a parameter's previous value, as a viscous one does. */
    static Optional<String> rateDependent(Model model) {
        return model.terms().stream()
                .filter(term -> Traversal.variables(List.of(term.density())).stream()
                        .anyMatch(leaf -> leaf.isUniform() && leaf.uses(Variable.Tag.PREVIOUS)))
                .map(Model.Term::name)
                .findFirst();
    }

    List<String> columns() {
        return IntStream.rangeClosed(1, count)
                .mapToObj(mode -> "omega[" + mode + "]")
                .toList();
    }

    /** NaN for a step without modes. */
    List<Double> row(Step step) {
        return step.modes().isEmpty()
                ? Collections.nCopies(count, Double.NaN)
                : step.modes().stream().map(NaturalMode::omega).toList();
    }

    /** A reported step gets its modes. */
    Step addTo(Step step, Solver solver) {
        return entry == null || !step.reported()
                ? step
                : step.withModes(entry.blame(() -> solver.modes(step.solution(), count)));
    }
}
