package org.pleat.spec.graph;

import java.util.List;

/**
 * The equation {@code residual = 0} of a {@link Op#ROOT} node. It is closed: {@code residual} mentions only the
 * placeholders {@code unknown} and {@code arguments}, and the node's operands supply the arguments.
 */
public record Equation(Scalar residual, Scalar unknown, List<Scalar> arguments) {}
