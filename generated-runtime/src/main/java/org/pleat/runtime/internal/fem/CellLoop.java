package org.pleat.runtime.internal.fem;

import java.util.function.IntFunction;
import org.pleat.runtime.internal.backend.Backend;
import org.pleat.runtime.internal.backend.Job;
import org.pleat.runtime.kernel.CellData;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.kernel.Tabulator.Quantity;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.mesh.ReferenceCell;
import org.pleat.runtime.problem.Problem;
import org.pleat.sparse.parallel.ThreadPool;

/**
 * Runs kernels over a mesh, and holds the known numbers that they read on each cell. The coordinates never change, so
 * any thread may integrate over cells at any time. The values that its methods take are {@link NodalEntries}.
 */
public final class CellLoop implements ElementLoop {
    final DofMap dofs;
    final CellData places;

    private final Backend backend;
    private final Signature signature;
    private final Layout layout;
    private final int stride;
    private final double[] data;

    /** In the schedule's order. */
    private final int[] zoneOf;

    public CellLoop(Problem problem, DofMap dofs, Backend backend) {
        this.dofs = dofs;
        this.backend = backend;
        signature = problem.kernels().signature();
        layout = dofs.layout();

        places = new CellData(layout);
        stride = places.size();
        data = new double[Math.multiplyExact(dofs.mesh().cellCount(), stride)];
        zoneOf = new int[dofs.mesh().cellCount()];
        for (int cell = 0; cell < zoneOf.length; cell++) {
            zoneOf[dofs.schedule.rankOf[cell]] = problem.zones().of(cell);
            writeGeometry(cell);
        }
    }

    public DofMap dofs() {
        return dofs;
    }

    @Override
    public Backend backend() {
        return backend;
    }

    @Override
    public int count() {
        return zoneOf.length;
    }

    @Override
    public int cellOf(int element) {
        return dofs.schedule.order[element];
    }

    @Override
    public int rows() {
        return layout.patchRows();
    }

    @Override
    public int nodalValues() {
        return dofs.entries.stride;
    }

    @Override
    public int entry(int element, int nodalValue) {
        return dofs.entries.gather[element * dofs.entries.stride + nodalValue];
    }

    @Override
    public double[] store(
            Backend kernel,
            Quantity quantity,
            int size,
            double[] values,
            IntFunction<double[]> constants,
            ThreadPool pool) {
        double[] all = new double[Math.multiplyExact(count(), size)];
        run(kernel, job(quantity, true, size, values, Job.Scatter.store(all, size)), constants, pool);
        return all;
    }

    /** The integral of each term of the density. */
    public double[] energies(double[] values, Constants constants) {
        int terms = signature.terms().size();
        double[] sums = new double[terms];
        try (ThreadPool alone = new ThreadPool(1)) {
            double[] byCell = tabulate(Quantity.ENERGY, false, terms, values, constants, alone);
            for (int i = 0; i < byCell.length; i++) {
                sums[i % terms] += byCell[i];
            }
        }
        return sums;
    }

    /** The first {@code entries} of each element tensor, in the schedule's order. */
    public double[] tabulate(
            Quantity quantity, boolean withFacets, int entries, double[] values, Constants constants, ThreadPool pool) {
        double[] all = new double[Math.multiplyExact(zoneOf.length, entries)];
        Job job = job(quantity, withFacets, values, Job.Scatter.store(all, entries));
        run(job, constants, pool);
        return all;
    }

    /** Adds the element tensors, in an order that does not depend on the number of threads. */
    void assemble(Quantity quantity, double[] values, Constants constants, Job.Scatter scatter, ThreadPool pool) {
        run(job(quantity, true, values, scatter), constants, pool);
    }

    /** The first cell whose element tensor is not finite; -1 if there is none. */
    int firstNotFinite(Quantity quantity, double[] values, Constants constants, ThreadPool pool) {
        double[] sums = new double[zoneOf.length];
        run(job(quantity, true, values, Job.Scatter.sum(sums)), constants, pool);
        for (int cell = 0; cell < sums.length; cell++) {
            if (!Double.isFinite(sums[dofs.schedule.rankOf[cell]])) {
                return cell;
            }
        }
        return -1;
    }

    double data(int cell, int place) {
        return data[dofs.schedule.rankOf[cell] * stride + place];
    }

    void setData(int cell, int place, double value) {
        data[dofs.schedule.rankOf[cell] * stride + place] = value;
    }

    private void run(Job job, Constants constants, ThreadPool pool) {
        run(backend, job, constants::of, pool);
    }

    private void run(Backend kernel, Job job, IntFunction<double[]> constants, ThreadPool pool) {
        Backend.Runner[] runners = new Backend.Runner[pool.count()];
        dofs.schedule.forEachChunk(pool, (from, to, worker) -> {
            if (runners[worker] == null) {
                runners[worker] = kernel.newRunner();
            }
            for (int first = from, end; first < to; first = end) {
                end = first + 1;
                while (end < to && zoneOf[end] == zoneOf[first]) {
                    end++;
                }
                runners[worker].run(job, constants.apply(zoneOf[first]), first, end);
            }
        });
    }

    private Job job(Quantity quantity, boolean withFacets, double[] values, Job.Scatter scatter) {
        return job(
                quantity,
                withFacets,
                quantity.size(signature, layout, layout.patchRows(), layout.unknowns()),
                values,
                scatter);
    }

    /** Only the tangent has seams, and only the symmetric scheme reads the neighbours' values. */
    private Job job(Quantity quantity, boolean withFacets, int size, double[] values, Job.Scatter scatter) {
        boolean facets = withFacets && places.facetStride() > 0;
        boolean readsAll = layout.knownValues() > 0 || (facets && signature.scheme() == Scheme.SYMMETRIC);
        Job.Gather gather = new Job.Gather(
                dofs.entries.gather,
                dofs.entries.stride,
                readsAll ? dofs.entries.stride : layout.unknowns(),
                data,
                stride,
                !facets ? places.coordinates() : quantity == Quantity.TANGENT ? stride : places.seam(0));
        return new Job(
                quantity, facets ? layout.cell().facets() : 0, layout.patchRows(), size, gather, values, scatter);
    }

    private void writeGeometry(int cell) {
        Mesh mesh = dofs.mesh();
        ReferenceCell shape = layout.cell();
        for (int vertex = 0; vertex < shape.vertices(); vertex++) {
            writeVertex(cell, places.coordinate(vertex, 0), mesh.cellVertex(cell, vertex), new Point(0, 0, 0));
        }
        Adjacency adjacency = dofs.adjacency;
        for (int facet = 0; places.facetStride() > 0 && facet < shape.facets(); facet++) {
            int opposite =
                    mesh.cellVertex(adjacency.neighbourOrSelf(cell, facet), adjacency.facetInNeighbour(cell, facet));
            writeVertex(cell, places.farVertex(facet, 0), opposite, adjacency.shift(mesh.cellEdge(cell, facet)));
            setData(cell, places.interior(facet), adjacency.neighbour(cell, facet) < 0 ? 0 : 1);
        }
    }

    private void writeVertex(int cell, int place, int vertex, Point shift) {
        for (int axis = 0; axis < layout.cell().dimension(); axis++) {
            setData(cell, place + axis, dofs.mesh().coordinate(vertex, axis) - shift.coordinate(axis));
        }
    }
}
