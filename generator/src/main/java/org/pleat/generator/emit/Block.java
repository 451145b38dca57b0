package org.pleat.generator.emit;

import java.util.List;
import org.pleat.runtime.kernel.Derivative;

/**
 * The shape of the sum Σ_q Σ_ab row_a(q, i) C_ab(q) column_b(q, j) between two components. Pairs of components with
 * equal shapes share one method.
 *
 * @param entries the C_ab that are not structural zeros
 * @param mirrored whether the transpose is added too
 */
record Block(Axis rows, Axis columns, List<Entry> entries, boolean mirrored) {
    /** A coefficient, and its place among the block's. */
    record Entry(Derivative row, Derivative column, int offset) {}

    List<Derivative> rowDerivatives() {
        return entries.stream().map(Entry::row).distinct().toList();
    }

    /** Whether the coefficient can be summed over the points before it meets any basis function. */
    boolean isConstant(Entry entry) {
        return rows.isConstant(entry.row()) && columns.isConstant(entry.column());
    }

    /** Whether the columns are all derivatives, which vanish for the sum of a basis. */
    boolean columnsSumToZero() {
        return entries.stream().allMatch(entry -> entry.column() != Derivative.VALUE);
    }
}
