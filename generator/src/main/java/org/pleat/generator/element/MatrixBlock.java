package org.pleat.generator.element;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The shape of the sum Σ_q Σ_ab row_a(q, i) C_ab(q) column_b(q, j) between two components. Pairs of components with
 * equal shapes share one procedure.
 *
 * @param entries the C_ab that are not structural zeros
 * @param ownRows how many of the rows are the cell's own; the others lie beyond a facet
 * @param mirrored whether the transpose is added too
 */
record MatrixBlock(List<Coefficient> entries, int ownRows, boolean mirrored) {
    /** One C_ab, and its place among the block's. A vector has no column functions. */
    record Coefficient(BasisTable row, @Nullable BasisTable column, int offset) {
        /** Whether it can be summed over the points before it meets any basis function. */
        boolean isConstant() {
            return row.constant() && (column == null || column.constant());
        }
    }

    int rows() {
        return entries.get(0).row().functions();
    }

    /** 0 for a vector. */
    int columns() {
        BasisTable column = entries.get(0).column();
        return column == null ? 0 : column.functions();
    }

    List<BasisTable> rowTables() {
        return entries.stream().map(Coefficient::row).distinct().toList();
    }

    boolean columnsSumToZero() {
        return entries.stream().allMatch(entry -> entry.column != null && entry.column.sumsToZero());
    }
}
