package org.pleat.generator.form;

/** What an {@link Integral} runs over. */
public enum Measure {
    /** Σ_T ∫_T. */
    CELLS,
    /**
     * Σ_T ∫_∂T, so an interior facet is met from both sides and a boundary facet from one. The integrand's derivative by
     * a neighbour's values must be left to that neighbour.
     */
    CELL_BOUNDARIES,
    /** Facets of a region, each met once, from one side. */
    FACETS,
    /** Interior facets of a region, each met once, with the values of both sides. */
    INTERIOR_FACETS,
    /** Points of a region. */
    POINTS;

    /** Whether the runtime supplies the quadrature, point by point. */
    public boolean isOnRegion() {
        return this != CELLS && this != CELL_BOUNDARIES;
    }

    public int sides() {
        return this == INTERIOR_FACETS ? 2 : 1;
    }
}
