package org.pleat.generator.element;

import org.pleat.generator.tree.Array;
import org.pleat.generator.tree.Index;
import org.pleat.generator.tree.Value;

/**
 * An operator applied to each basis function, point after point, on the cell in hand.
 *
 * @param constant whether it is the same at all points, and so kept for one
 * @param sumsToZero whether the operator annihilates constants, which are the sum of a basis
 */
record BasisTable(Array array, int functions, boolean constant, boolean sumsToZero) {
    Value.Entry at(Index point, Index function) {
        return array.at(constant ? function : point.times(functions).plus(function));
    }
}
