package org.pleat.spec.graph;

/** Differentiation, which the generator supplies so that the language itself knows no derivative rules. */
@FunctionalInterface
public interface Calculus {
    /** The partial derivative of {@code function} by the {@link Op#VARIABLE} node {@code variable}. */
    Scalar derivative(Scalar function, Scalar variable);
}
