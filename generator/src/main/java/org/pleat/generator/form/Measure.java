package org.pleat.generator.form;

/** What an {@link Integral} runs over. */
public enum Measure {
    /** Σ_T ∫_T. */
    CELLS,
    /**
     * Σ_T ∫_∂T, so an interior facet is met from both sides and a boundary facet from one. The integrand's derivative by
     * a neighbour's values must be left to that neighbour.
     */
    CELL_BOUNDARIES
}
