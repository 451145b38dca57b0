package org.pleat.study.internal.origami;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.mesh.Bounds;
import org.pleat.runtime.origami.Creases;
import org.pleat.runtime.origami.Design;
import org.pleat.runtime.origami.FoldedPattern;
import org.pleat.runtime.origami.Lattice;
import org.pleat.runtime.origami.Sheet;
import org.pleat.runtime.origami.Vector3;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.Solution;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.model.Model;
import org.pleat.spec.text.InputException;
import org.pleat.study.internal.cases.CaseExpressions;
import org.pleat.study.internal.cases.Entry;

/** The {@code [origami]} of a case. A model is origami if it has the creases t1(a) to t4(a) and the fields y and theta. */
final class Origami {
    private static final int DEFAULT_CELLS_ACROSS = 10;
    private static final String CREASES = "[t1(theta), t2(theta), t3(theta), t4(theta)]";

    private final List<Scalar> creases;
    private final CaseExpressions expressions;
    private final Bounds domain;
    private final boolean zoned;
    private final int @Nullable [] cells;

    private Origami(Tensor creases, Problem problem, @Nullable Entry table, CaseExpressions expressions) {
        this.creases = creases.entries();
        this.expressions = expressions;
        domain = Bounds.of(problem.mesh());
        zoned = problem.zones().count() > 1;
        cells = Optional.ofNullable(table)
                .flatMap(given ->
                        given.only("cells", "width", "rest_angle", "perforate").find("cells"))
                .map(entry -> expressions.counts(entry, List.of(2)))
                .orElse(null);
        if (table != null && cells != null && (long) cells[0] * cells[1] > Lattice.MAX_CELLS) {
            throw table.get("cells").error("a pattern has at most " + Lattice.MAX_CELLS + " cells");
        }
    }

    static Optional<Origami> of(Model model, Problem problem, Entry root, CaseExpressions expressions) {
        Entry table = root.find("origami").orElse(null);
        Optional<Tensor> creases = creasesOf(model, problem.kernels().signature());
        if (table != null && creases.isEmpty()) {
            throw new InputException(table.key(), "this model is not origami")
                    .help("that takes the fields y and theta, and the creases t1(a) to t4(a) as vectors of 3");
        }
        return creases.map(found -> new Origami(found, problem, table, expressions));
    }

    /** Nothing where the design gives no lattice, no cell lies on the mesh, or a cell has collapsed. */
    Optional<FoldedPattern> rebuild(Solution solution) {
        Design design = design(solution);
        Lattice lattice;
        try {
            lattice = lattice(design);
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
        Signature signature = solution.signature();
        return Optional.of(FoldedPattern.of(
                        design, lattice, Sheet.of(solution, signature.field("y"), signature.field("theta"))))
                .filter(pattern -> !pattern.panels().isEmpty() && Double.isFinite(pattern.largestPanelStrain()));
    }

    Design design(Solution solution) {
        LocalFormula formula = formula(creases, solution);
        return (angle, point) -> {
            double[] t = formula.at(angle, point);
            IntFunction<Vector3> crease = k -> new Vector3(t[3 * k], t[3 * k + 1], t[3 * k + 2]);
            return new Creases(crease.apply(0), crease.apply(1), crease.apply(2), crease.apply(3));
        };
    }

    Lattice lattice(Design design) {
        return cells == null
                ? Lattice.across(design, domain, DEFAULT_CELLS_ACROSS)
                : Lattice.of(design, domain, cells[0], cells[1]);
    }

    LocalFormula formula(List<Scalar> outputs, Solution solution) {
        return new LocalFormula(outputs, expressions, solution, zoned);
    }

    private static Optional<Tensor> creasesOf(Model model, Signature signature) {
        if (signature.dimension() != 2
                || signature.fields().stream()
                        .noneMatch(field -> field.name().equals("y") && (field.size() == 2 || field.size() == 3))
                || signature.fields().stream().noneMatch(field -> field.name().equals("theta") && !field.vector())) {
            return Optional.empty();
        }
        try {
            Scalar angle = model.evaluate("theta").scalar();
            return Optional.of(model.evaluate(CREASES))
                    .filter(creases -> creases.shape().equals(List.of(4, 3))
                            && Traversal.variables(creases.entries()).stream()
                                    .allMatch(leaf -> !leaf.dependsOnFields() || leaf.equals(angle)));
        } catch (InputException e) {
            // The names mean something else in this model, or nothing.
            return Optional.empty();
        }
    }
}
