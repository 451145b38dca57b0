package org.pleat.runtime.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.fem.CellLoop;
import org.pleat.runtime.internal.fem.Constants;
import org.pleat.runtime.internal.fem.DofMap;
import org.pleat.runtime.kernel.Lagrange;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Quadrature;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.kernel.Triangle;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.FieldPart;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;

/** An equilibrium, and the measures that can be taken of it. Immutable, and safe to share between threads. */
public final class Solution {
    private final Problem problem;
    private final CellLoop cells;
    private final DofMap dofs;
    private final BitSet held;
    private final Parameters parameters;
    private final List<Parameters> local;
    private final Newton.Result result;
    private double @Nullable [] energies;

    Solution(Problem problem, CellLoop cells, BitSet held, Parameters parameters, Newton.Result result) {
        this.problem = problem;
        this.cells = cells;
        this.dofs = cells.dofs();
        this.held = held;
        this.parameters = parameters;
        this.result = result;
        local = problem.zones().parameters(parameters);
    }

    public Mesh mesh() {
        return dofs.mesh();
    }

    public Signature signature() {
        return problem.kernels().signature();
    }

    public Parameters parameters() {
        return parameters;
    }

    /** The parameters on a cell, which a subdomain may have changed. */
    public Parameters parametersOn(int cell) {
        return local.get(problem.zones().of(cell));
    }

    /** The Newton solve that ended here. */
    public List<Iteration> iterations() {
        return result.iterations();
    }

    /** The integral of one term of the density. */
    public double energy(String term) {
        return energies()[signature().terms().indexOf(signature().term(term))];
    }

    /** The integral of the whole density, without the work of the loads and without the jump terms. */
    public double energy() {
        return Arrays.stream(energies()).sum();
    }

    /** The force that the supports exert: the residual, summed over a component's held unknowns in a region. */
    public double reaction(Field.Component component, Region region) {
        if (!region.mesh().equals(mesh())) {
            throw new IllegalArgumentException("the region belongs to another mesh");
        }
        Layout.Slot slot = dofs.layout().slots(component).get(0);
        int[] unknowns = region.edges()
                .flatMap(edge -> Arrays.stream(dofs.dofsOn(edge, slot)))
                .filter(held::get)
                .distinct()
                .toArray();
        if (unknowns.length == 0) {
            throw new IllegalArgumentException(component + " is not held in this region, so it has no reaction");
        }
        return Arrays.stream(unknowns)
                .mapToDouble(i -> result.state().residual()[i])
                .sum();
    }

    /** The integral over the mesh, by the kernels' own quadrature. */
    public double integral(ToDoubleFunction<Sample> integrand) {
        Quadrature rule = dofs.layout().quadrature();
        double[] sum = {0};
        forEachSample(
                Arrays.copyOf(dofs.layout().samplePoints(), 2 * rule.cellPoints()),
                sample -> sum[0] +=
                        sample.cellArea() * rule.cellWeight(sample.index()) * integrand.applyAsDouble(sample));
        return sum[0];
    }

    /** The integral over the area. */
    public double mean(ToDoubleFunction<Sample> quantity) {
        return integral(quantity) / mesh().area();
    }

    /** The least value at any node of the highest degree. What jumps between cells is taken from each of them. */
    public double minimum(ToDoubleFunction<Sample> quantity) {
        return -maximum(sample -> -quantity.applyAsDouble(sample));
    }

    /** The least nodal value of a scalar field or of one component. */
    public double minimum(FieldPart part) {
        return minimum(sample -> sample.value(part));
    }

    /** The largest value, taken as {@link #minimum(ToDoubleFunction)} is. */
    public double maximum(ToDoubleFunction<Sample> quantity) {
        double[] largest = {Double.NEGATIVE_INFINITY};
        forEachSample(
                new Lagrange(dofs.layout().highestDegree()).nodes(),
                sample -> largest[0] = Math.max(largest[0], quantity.applyAsDouble(sample)));
        return largest[0];
    }

    /** The largest nodal value of a scalar field or of one component. */
    public double maximum(FieldPart part) {
        return maximum(sample -> sample.value(part));
    }

    /** The value of a scalar field or of one component at a point. */
    public double at(Point point, FieldPart part) {
        return at(point, sample -> sample.value(part));
    }

    /** The value at a point. On an edge or a vertex it is the mean over the cells that meet there. */
    public double at(Point point, ToDoubleFunction<Sample> quantity) {
        return at(point, List.of(quantity))
                .orElseThrow(() -> new IllegalArgumentException("the point " + point + " is outside the mesh"))[0];
    }

    /** Several values at one point; nothing outside the mesh. */
    public Optional<double[]> at(Point point, List<ToDoubleFunction<Sample>> quantities) {
        List<Sample> samples = samplesAt(point);
        double[] means = new double[quantities.size()];
        for (Sample sample : samples) {
            Arrays.setAll(means, i -> means[i] + quantities.get(i).applyAsDouble(sample) / samples.size());
        }
        return samples.isEmpty() ? Optional.empty() : Optional.of(means);
    }

    /**
     * Visits the same points in every cell. The sample is valid only during the call.
     *
     * @param points the two coordinates of each point in turn, on the triangle (0, 0), (1, 0), (0, 1)
     */
    public void forEachSample(double[] points, Consumer<Sample> visitor) {
        Sample sample = new Sample(problem, local, dofs, values(), points);
        for (int cell = 0; cell < mesh().cellCount(); cell++) {
            sample.moveToCell(cell);
            for (int point = 0; 2 * point < points.length; point++) {
                visitor.accept(sample.moveToPoint(point));
            }
        }
    }

    Newton.Result result() {
        return result;
    }

    int determinantSign() {
        return result.determinantSign();
    }

    double[] values() {
        return result.state().values();
    }

    private List<Sample> samplesAt(Point point) {
        List<Sample> samples = new ArrayList<>();
        Triangle triangle = new Triangle();
        for (int cell : mesh().cellsAt(point)) {
            triangle.moveTo(mesh(), cell);
            double[] reference = {
                triangle.reference(0, point.x(), point.y()), triangle.reference(1, point.x(), point.y())
            };
            samples.add(new Sample(problem, local, dofs, values(), reference).moveToCell(cell));
        }
        return samples;
    }

    private synchronized double[] energies() {
        if (energies == null) {
            energies = cells.energies(values(), new Constants(problem, Constants.numbers(problem, parameters)));
        }
        return energies;
    }
}
