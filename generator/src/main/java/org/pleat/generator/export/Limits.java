package org.pleat.generator.export;

import java.util.List;
import java.util.function.Predicate;
import org.pleat.generator.form.WeakForm;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;
import org.pleat.spec.syntax.Statement;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Span;

/** Refuses what a target cannot express, with the statement and the reason. */
record Limits(WeakForm form, Target target) {
    InputException refusal(Span place, String reason) {
        return new InputException(place, "cannot export to " + target.key() + ": " + reason);
    }

    /** Only terms on all cells, of fields on the mesh and their present values. */
    void requirePlainTerms() {
        for (Model.Term term : form.model().terms()) {
            if (!term.support().equals(Statement.Support.EVERYWHERE)) {
                throw refusal(
                                term.span(),
                                "the term '" + term.name() + "' lives on the region '"
                                        + term.support().region() + "'")
                        .help("drop it, and give it to the host in its own way");
            }
        }
        for (Model.FieldEntry field : form.model().fields()) {
            if (field.degree() == 0) {
                throw refusal(field.span(), "'" + field.name() + "' is a global unknown");
            }
        }
        forbid(leaf -> leaf.has(Variable.Tag.PREVIOUS), "has a history");
        forbid(leaf -> leaf.has(Variable.Tag.DATA), "uses data; override them with a parameter");
    }

    void forbid(Predicate<Variable> variable, String reason) {
        forbidNodes(node -> node.op() == Op.VARIABLE && variable.test(node.variable()), reason);
    }

    void forbidNodes(Predicate<Scalar> node, String reason) {
        for (Model.Term term : form.model().terms()) {
            if (Traversal.operandsFirst(List.of(term.density())).stream().anyMatch(node)) {
                throw refusal(term.span(), "the term '" + term.name() + "' " + reason);
            }
        }
        for (Model.Requirement requirement : form.model().requirements()) {
            if (Traversal.operandsFirst(List.of(requirement.condition())).stream()
                    .anyMatch(node)) {
                throw refusal(requirement.span(), "this requirement " + reason);
            }
        }
    }
}
