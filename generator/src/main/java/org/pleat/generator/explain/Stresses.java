package org.pleat.generator.explain;

import java.util.List;

/**
 * The derivatives of one energy term. Every formula here has agreed numerically with the generator's own derivatives.
 *
 * @param steps the derivatives by the named quantities on the way, each in terms of those before it
 * @param stresses the derivatives by the {@link FieldJet}s, without those that vanish
 * @param closed false if no formulas of a readable length were found and confirmed, and so both lists are empty
 */
public record Stresses(Expression term, List<Formula> steps, List<Formula> stresses, boolean closed) {}
