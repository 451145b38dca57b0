package org.pleat.sparse;

import org.pleat.sparse.dense.Panel;

/**
 * The three stored parts of a front.
 *
 * @param left the pivot columns, which become the pivot block's factors and the part of L below them
 * @param upper the pivot rows of the border columns, which become part of U
 * @param update the border rows of the border columns, kept until the parent has taken them in
 */
record FrontPanels(Panel left, Panel upper, Panel update) {
    Panel pivotBlock() {
        return left.rowRange(0, left.columns());
    }

    Panel lower() {
        return left.rowRange(left.columns(), left.rows());
    }

    /** What a symmetric factorisation keeps in the room of {@link #upper}: its transpose, L D. */
    Panel upperTransposed() {
        return Panel.packed(upper.address(), upper.columns(), upper.rows());
    }
}
