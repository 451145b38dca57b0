package org.pleat.generator.explain;

import org.pleat.spec.graph.Tensor;

/**
 * A field, its gradient or its Hessian: an argument of the density, to which a generalized stress is conjugate.
 *
 * @param field the field's name
 * @param order how often it is differentiated
 * @param symbol the model's name for it if it has one, and otherwise the field under {@code grad} or {@code hess}
 * @param variables its entries in the model's graph
 */
public record FieldJet(Expression field, int order, Expression symbol, Tensor variables) {}
