package org.pleat.study.internal.cases;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pleat.runtime.assembly.DiscreteProblem;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.problem.Problem;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;
import org.pleat.spec.syntax.Statement;
import org.pleat.spec.text.InputException;

/** The {@code [[periodic]]} and {@code [[hinge]]} of a case, and the regions that its model's terms live on. */
record Joints(Entry root, Model model, Geometry geometry) {
    /** The names that terms use for cells. */
    static Set<String> cellRegions(Model model) {
        return termsOf(model)
                .map(Model.Term::support)
                .filter(support -> support.entities() == Statement.Entities.CELLS)
                .map(Statement.Support::region)
                .collect(Collectors.toSet());
    }

    Problem applyTo(Problem plain) {
        Problem problem = plain;
        for (Model.Term term :
                termsOf(model).filter(one -> !one.support().region().isEmpty()).toList()) {
            String name = term.support().region();
            problem = term.support().entities() == Statement.Entities.CELLS
                    ? problem.region(name, geometry.subdomain(name, term.span()))
                    : problem.region(name, geometry.region(name, term.span()));
        }
        for (Entry sides : root.all("periodic")) {
            problem = withPeriodic(problem, sides.only("from", "to", "fields"));
        }
        for (Entry hinge : root.all("hinge")) {
            Problem before = problem;
            problem = hinge.only("on").get("on").blame(() -> before.hinge(geometry.regions(hinge.get("on"))));
        }
        try {
            DiscreteProblem.check(problem);
        } catch (IllegalArgumentException e) {
            throw new InputException(String.valueOf(e.getMessage()));
        }
        return problem;
    }

    /** A term that charges a jump in slope does nothing where the penalty forbids one. */
    List<String> warnings(Problem problem) {
        Set<Integer> hinged = root.all("hinge").stream()
                .flatMap(hinge -> geometry.regions(hinge.get("on")).edges().boxed())
                .collect(Collectors.toSet());
        return model.terms().stream()
                .filter(term -> Traversal.variables(List.of(term.density())).stream()
                        .anyMatch(leaf -> leaf.dependsOnFields()
                                && leaf.variable().has(Variable.Tag.ACROSS)
                                && leaf.variable().base() instanceof Variable.Jet jet
                                && jet.order() == 1
                                && problem.kernels()
                                        .signature()
                                        .field(jet.field())
                                        .bends()))
                .filter(term -> geometry.region(term.support().region(), term.span())
                        .edges()
                        .noneMatch(hinged::contains))
                .map(term -> "the term '" + term.name() + "' uses the slopes on both sides of '"
                        + term.support().region() + "', but they cannot jump there: for a fold, add a [[hinge]] on it")
                .toList();
    }

    private Problem withPeriodic(Problem problem, Entry sides) {
        Field[] fields = sides.all("fields").stream()
                .map(name -> name.blame(() -> problem.kernels().signature().field(name.text())))
                .toArray(Field[]::new);
        Region from = geometry.regions(sides.get("from"));
        Region to = geometry.regions(sides.get("to"));
        return sides.get("to").blame(() -> problem.periodic(from, to, fields));
    }

    private static Stream<Model.Term> termsOf(Model model) {
        return Stream.concat(model.terms().stream(), model.kineticTerms().stream());
    }
}
