package org.pleat.runtime.internal.fem;

import java.util.BitSet;
import java.util.List;

/** A problem on its degrees of freedom: what every solution of it shares. */
public record Discretisation(CellLoop cells, List<RegionLoop> regions, KnownFields knownFields, BitSet dirichlet) {
    public DofMap dofs() {
        return cells.dofs();
    }

    /** The integral of each term, given what {@link Coefficients#interpolated} returns. */
    public double[] energies(double[] interpolated, Constants constants) {
        double[] energies = cells.energies(interpolated, constants);
        regions.forEach(region -> region.addEnergy(interpolated, constants, energies));
        return energies;
    }
}
