package org.pleat.study.internal.derive;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.pleat.generator.form.WeakForm;
import org.pleat.runtime.kernel.Quadrature;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.templates.typeset.Block.Column;
import org.pleat.templates.typeset.Prose;

/** What the density and the kernels cost, in floating-point operations. */
final class CostSection {
    private static final Map<String, String> KERNELS = Map.of(
            "addCellResidual", "The residual of a cell",
            "addCellTangent", "The tangent of a cell",
            "addSideResidual", "The residual of the jump terms on one side of a cell",
            "addSideTangent", "The tangent of the jump terms on one side of a cell");

    private CostSection() {}

    /** @param kernels the operations of one call, by the kernel's name */
    static void write(Page page, WeakForm form, Map<String, Integer> kernels) {
        Quadrature rule = form.layout().quadrature();
        page.section("Operation counts");
        page.say(
                "A cell has {} unknowns and {} quadrature points, exact to degree {}. Work that depends on the parameters alone"
                        + " is done once and is not counted. A call of an elementary function counts as one operation.",
                form.layout().unknowns(),
                rule.cellPoints(),
                form.signature().quadrature());
        List<List<Object>> rows = new ArrayList<>();
        rows.add(row("The density at a point", operations(List.of(form.density().energy()))));
        rows.add(row(
                "All stresses at a point", operations(form.density().residual().values())));
        List<Scalar> tangent = form.density().tangent().values().stream()
                .flatMap(entries -> entries.values().stream())
                .toList();
        rows.add(row("The tangent at a point", operations(tangent)));
        kernels.forEach((name, count) -> rows.add(row(KERNELS.getOrDefault(name, name), count)));
        page.table(List.of(Column.of("To compute", 0.6), new Column(Prose.plain("Operations"), 0.15, true)), rows);
    }

    /** Negations are not counted, since each merges with an addition into a subtraction. */
    private static long operations(Collection<Scalar> outputs) {
        return Traversal.operandsFirst(outputs, node -> !node.isUniform()).stream()
                .filter(node -> !node.operands().isEmpty() && node.op() != Op.NEGATE)
                .count();
    }

    private static List<Object> row(String what, long count) {
        return List.of(what, String.format(Locale.ROOT, "%,d", count));
    }
}
