package org.pleat.runtime.model;

import org.pleat.runtime.internal.Internal;

/**
 * A named term of the energy, or of the kinetic energy.
 *
 * @param place the file and line that define it
 * @param region the name of the region that it lives on; empty for a density on all cells
 */
public record Term(String name, String place, Entities entities, String region) {
    /** What a term is integrated or summed over. */
    public enum Entities {
        CELLS,
        FACETS,
        POINTS
    }

    /** A density on all cells. */
    public Term(String name, String place) {
        this(name, place, Entities.CELLS, "");
    }

    /** Such as {@code the term 'spring' (plate.energy:3)}. */
    @Internal
    public String describe() {
        return "the term '" + name + "' (" + place + ")";
    }
}
