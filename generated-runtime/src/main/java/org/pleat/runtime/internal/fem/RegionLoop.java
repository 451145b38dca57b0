package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.pleat.runtime.internal.backend.Backend;
import org.pleat.runtime.internal.backend.Backends;
import org.pleat.runtime.internal.backend.Job;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.PointData;
import org.pleat.runtime.kernel.RegionKernel;
import org.pleat.runtime.kernel.Tabulator.Quantity;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.problem.Problem;
import org.pleat.sparse.parallel.ThreadPool;

/** Runs the kernel of one term on facets or points. Any thread may do so at any time. Its values are {@link NodalEntries}. */
public final class RegionLoop implements ElementLoop {
    /** Each side's position lies this share of the way to its cell's centre, so that a test of x tells the sides apart. */
    private static final double INSET = 1e-10;

    final RegionKernel kernel;
    final List<RegionPoints.Site> sites;

    private final Problem problem;
    private final DofMap dofs;
    private final Backend backend;
    private final PointData places;
    private final Job.Gather gather;
    private final int[] rows;

    RegionLoop(Problem problem, DofMap dofs, RegionKernel kernel, Backends.Chooser backends) {
        this.problem = problem;
        this.dofs = dofs;
        this.kernel = kernel;
        sites = RegionPoints.of(problem, kernel);
        places = new PointData(dofs.layout(), kernel.sides());
        int stride = places.nodalValues();
        gather = new Job.Gather(
                new int[Math.multiplyExact(sites.size(), stride)],
                stride,
                stride,
                new double[Math.multiplyExact(sites.size(), places.size())],
                places.size(),
                places.size());
        rows = new int[sites.size() * places.rows()];
        for (int site = 0; site < sites.size(); site++) {
            describe(site);
        }
        backend = backends.of(kernel.code(), sites.size());
    }

    @Override
    public Backend backend() {
        return backend;
    }

    @Override
    public int count() {
        return sites.size();
    }

    @Override
    public int cellOf(int element) {
        return sites.get(element).cells()[0];
    }

    @Override
    public int rows() {
        return places.rows();
    }

    @Override
    public int nodalValues() {
        return places.nodalValues();
    }

    @Override
    public int entry(int element, int nodalValue) {
        return gather.dofs()[element * gather.dofStride() + nodalValue];
    }

    @Override
    public double[] store(
            Backend other,
            Quantity quantity,
            int size,
            double[] values,
            IntFunction<double[]> constants,
            ThreadPool pool) {
        double[] all = new double[Math.multiplyExact(count(), size)];
        run(other, new Job(quantity, 0, places.rows(), size, gather, values, Job.Scatter.store(all, size)), constants);
        return all;
    }

    /** Adds the term's integral to its place among the energies. */
    public void addEnergy(double[] values, Constants constants, double[] energies) {
        double[] bySite = new double[sites.size()];
        run(Quantity.ENERGY, values, constants, Job.Scatter.sum(bySite));
        int place = problem.kernels().signature().terms().indexOf(kernel.term());
        if (place >= 0) {
            energies[place] += Arrays.stream(bySite).sum();
        }
    }

    void addVector(Quantity quantity, double[] values, Constants constants, double[] target) {
        run(quantity, values, constants, Job.Scatter.vector(target, rows));
    }

    /** The first point at which the term or its derivatives are not finite. */
    Optional<Fault> notFinite(double[] values, Constants constants) {
        double[] sums = new double[sites.size()];
        for (Quantity quantity : List.of(Quantity.ENERGY, Quantity.RESIDUAL, Quantity.TANGENT)) {
            run(quantity, values, constants, Job.Scatter.sum(sums));
            for (int site = 0; site < sums.length; site++) {
                if (!Double.isFinite(sums[site])) {
                    return Optional.of(new Fault(kernel.term().describe()
                            + (quantity == Quantity.ENERGY ? " is not finite" : " is not differentiable") + " at x = "
                            + sites.get(site).positions().get(0)));
                }
            }
        }
        return Optional.empty();
    }

    /** The kernel has the parameters of one side only. */
    void requireEqualParameters(Constants constants) throws Fault {
        for (int site = 0; problem.zones().count() > 1 && site < sites.size(); site++) {
            int[] cells = sites.get(site).cells();
            for (int index : kernel.parameters()) {
                if (constants.parameter(cells[0], index) != constants.parameter(cells[cells.length - 1], index)) {
                    throw new Fault(kernel.term().describe() + " uses '"
                            + problem.kernels().signature().parameters().get(index)
                            + "', which differs between the two sides of the facet at "
                            + sites.get(site).positions().get(0)
                            + ": make it P0 data, and take its average");
                }
            }
        }
    }

    void run(Quantity quantity, double[] values, Constants constants, Job.Scatter scatter) {
        int size = quantity.size(problem.kernels().signature(), dofs.layout(), places.rows(), places.rows());
        run(backend, new Job(quantity, 0, places.rows(), size, gather, values, scatter), constants::of);
    }

    private void run(Backend other, Job job, IntFunction<double[]> constants) {
        Backend.Runner runner = other.newRunner();
        for (int first = 0, end; first < sites.size(); first = end) {
            end = first + 1;
            while (end < sites.size() && zoneOf(end) == zoneOf(first)) {
                end++;
            }
            runner.run(job, constants.apply(zoneOf(first)), first, end);
        }
    }

    private int zoneOf(int site) {
        return problem.zones().of(cellOf(site));
    }

    private void describe(int index) {
        RegionPoints.Site site = sites.get(index);
        Layout layout = dofs.layout();
        double[] data = new double[places.size()];
        data[PointData.WEIGHT] = site.weight();
        System.arraycopy(site.normal(), 0, data, places.normal(0), site.normal().length);
        for (int side = 0; side < kernel.sides(); side++) {
            int cell = site.cells()[side];
            writeGeometry(cell, site.positions().get(side), side, data);
            for (int inCell = 0; inCell < layout.unknowns() + layout.knownValues(); inCell++) {
                int entry = dofs.entries.of(cell, inCell);
                gather.dofs()[index * gather.dofStride() + places.nodalValue(side, inCell)] = entry;
                if (inCell < layout.unknowns()) {
                    rows[index * places.rows() + places.nodalValue(side, inCell)] = dofs.entries.dofOf(entry);
                }
            }
        }
        System.arraycopy(data, 0, gather.data(), index * data.length, data.length);
    }

    private void writeGeometry(int index, Point at, int side, double[] data) {
        Point centre = dofs.mesh().centroid(index);
        double inset = kernel.sides() == 2 ? INSET : 0;
        for (int axis = 0; axis < at.dimension(); axis++) {
            data[places.position(side, axis)] =
                    at.coordinate(axis) + inset * (centre.coordinate(axis) - at.coordinate(axis));
        }
        Cell cell = new Cell(dofs.layout(), Probe.reference(dofs.mesh(), index, at));
        cell.moveTo(dofs.mesh(), index);
        for (int degree : places.degrees()) {
            for (Derivative derivative : dofs.layout().jets()) {
                double[] table = cell.basis(degree).table(derivative);
                System.arraycopy(table, 0, data, places.basis(side, degree, derivative), table.length);
            }
        }
    }
}
