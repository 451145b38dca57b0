package org.pleat.runtime.internal.fem;

import java.util.stream.IntStream;
import org.pleat.runtime.internal.backend.Backend;
import org.pleat.runtime.kernel.Tabulator;
import org.pleat.runtime.mesh.Subdomain;
import org.pleat.runtime.problem.Zones;
import org.pleat.sparse.parallel.ThreadPool;

/** Runs a {@link FunctionalKernel} over the elements that lie in some cells. Its values are {@link NodalEntries}. */
public final class FunctionalLoop {
    private final ElementLoop loop;
    private final Backend backend;
    private final int energies;
    private final int[] elements;
    private final Zones zones;
    private final ThreadPool pool;

    FunctionalLoop(ElementLoop loop, Backend backend, int energies, Subdomain cells, Zones zones, ThreadPool pool) {
        this.loop = loop;
        this.backend = backend;
        this.energies = energies;
        this.zones = zones;
        this.pool = pool;
        elements = IntStream.range(0, loop.count())
                .filter(element -> cells.contains(loop.cellOf(element)))
                .toArray();
    }

    /** For each zone, its share of the integral and of its derivatives by the constants. */
    public double[][] integrate(double[] values, double[][] constants) {
        double[] all = loop.store(backend, Tabulator.Quantity.ENERGY, energies, values, zone -> constants[zone], pool);
        double[][] sums = new double[zones.count()][energies];
        for (int element : elements) {
            double[] sum = sums[zones.of(loop.cellOf(element))];
            for (int k = 0; k < energies; k++) {
                sum[k] += all[element * energies + k];
            }
        }
        return sums;
    }

    /** Adds a multiple of the integral's derivatives by the nodal values. */
    public void differentiate(double[] values, double[][] constants, double factor, Gradient gradient) {
        int size = loop.nodalValues();
        double[] all = loop.store(backend, Tabulator.Quantity.RESIDUAL, size, values, zone -> constants[zone], pool);
        for (int element : elements) {
            for (int k = 0; k < size; k++) {
                gradient.byEntry[loop.entry(element, k)] += factor * all[element * size + k];
            }
        }
    }
}
