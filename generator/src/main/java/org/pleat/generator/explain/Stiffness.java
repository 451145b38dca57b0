package org.pleat.generator.explain;

import java.util.List;

/**
 * The matrix K of a term that is a quadratic form z·Kz, where z lists entries of named quantities and jets, and K
 * depends on no derivative of a field.
 *
 * @param components the entries of z; two entries of a tensor that are always equal count as one
 * @param arguments the values of fields, and the position, that K depends on
 * @param formulas K row by row, if all its entries are short, and otherwise nothing
 * @param samples K at the default parameters, for rising values of the first argument if that is a field's, and
 *     otherwise once. All else is at rest and at the origin. They cover the middle of the admissible range.
 */
public record Stiffness(
        Expression term,
        List<Expression> components,
        List<Expression> arguments,
        List<List<Expression>> formulas,
        List<Sample> samples) {

    /**
     * K for one value of its first argument. Entries that are rounding noise are zero.
     *
     * @param round whether the value is one of a few round ones, fit for a table
     */
    public record Sample(double argument, boolean round, double[][] matrix) {}
}
