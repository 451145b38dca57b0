package org.pleat.generator.explain;

/** A statement that two expressions are equal, for all values of their free counters. */
public record Formula(Expression left, Expression right) {}
