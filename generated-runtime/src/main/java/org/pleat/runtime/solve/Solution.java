package org.pleat.runtime.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.fem.CellLoop;
import org.pleat.runtime.internal.fem.Constants;
import org.pleat.runtime.internal.fem.DofMap;
import org.pleat.runtime.internal.fem.NodalData;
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
    /** How far towards the centre of its cell a point is moved in search of a limit. */
    private static final double INSET = 1e-6;

    private final Problem problem;
    private final CellLoop cells;
    private final DofMap dofs;
    private final BitSet dirichlet;
    private final Parameters parameters;
    private final List<Parameters> local;
    private final Equilibrium result;
    private double @Nullable [] energies;
    private double @Nullable [] displaced;

    Solution(Problem problem, CellLoop cells, BitSet dirichlet, Parameters parameters, Equilibrium result) {
        this.problem = problem;
        this.cells = cells;
        this.dofs = cells.dofs();
        this.dirichlet = dirichlet;
        this.parameters = parameters;
        this.result = result;
        local = problem.zones().parameters(parameters);
    }

    public Mesh mesh() {
        return dofs.mesh();
    }

    /** The places of a field's nodes. */
    public List<Point> nodes(Field field) {
        return Arrays.stream(dofsOf(field.component(0))).mapToObj(dofs::nodeOf).toList();
    }

    /** A component's values at its field's {@link #nodes}. */
    public double[] nodalValues(Field.Component component) {
        return Arrays.stream(dofsOf(component))
                .mapToDouble(dof -> values()[dof])
                .toArray();
    }

    private int[] dofsOf(Field.Component component) {
        return IntStream.range(0, dofs.size())
                .filter(dof -> dofs.slotOf(dof).component().equals(component))
                .toArray();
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

    /**
     * The largest ratio of an equation's residual to the size of the terms that cancel in it. The solution is an exact
     * equilibrium of a problem whose terms differ from this one's by that share.
     */
    public double backwardError() {
        return result.backwardError();
    }

    /** Sentences on why this equilibrium may not be the wanted answer: it is unstable, or rounding limits its accuracy. */
    public List<String> warnings() {
        return result.warnings();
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
                .filter(dirichlet::get)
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

    /** The least value at any node of the highest degree. What jumps between cells is taken from each of them, and what is 0/0 as its limit. */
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
                sample -> largest[0] = Math.max(largest[0], orLimit(quantity, sample)));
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
            Arrays.setAll(means, i -> means[i] + orLimit(quantities.get(i), sample) / samples.size());
        }
        return samples.isEmpty() ? Optional.empty() : Optional.of(means);
    }

    /**
     * Visits the same points in every cell. The sample is valid only during the call.
     *
     * @param points the two coordinates of each point in turn, on the triangle (0, 0), (1, 0), (0, 1)
     */
    public void forEachSample(double[] points, Consumer<Sample> visitor) {
        Sample sample = new Sample(problem, local, cells, interpolated(), points);
        for (int cell = 0; cell < mesh().cellCount(); cell++) {
            sample.moveToCell(cell);
            for (int point = 0; 2 * point < points.length; point++) {
                visitor.accept(sample.moveToPoint(point));
            }
        }
    }

    Equilibrium result() {
        return result;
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
            samples.add(new Sample(problem, local, cells, interpolated(), reference).moveToCell(cell));
        }
        return samples;
    }

    private synchronized double[] interpolated() {
        if (displaced == null) {
            displaced = cells.hasCurvedRest()
                    ? cells.displaced(
                            values(), new NodalData(problem, dofs).restValues(Constants.numbers(problem, parameters)))
                    : values();
        }
        return displaced;
    }

    /** Where a quantity is 0/0, as a hoop strain is on its axis, this is its limit from inside the cell, if it has one. */
    private double orLimit(ToDoubleFunction<Sample> quantity, Sample sample) {
        double value = quantity.applyAsDouble(sample);
        if (!Double.isNaN(value)) {
            return value;
        }
        int dimension = dofs.layout().cell().dimension();
        double[] shares = {INSET, 2 * INSET, 0.5};
        double[] points = new double[dimension * shares.length];
        Arrays.setAll(
                points,
                i -> (1 - shares[i / dimension]) * sample.reference(i % dimension)
                        + shares[i / dimension] / (dimension + 1));
        Sample inside = new Sample(problem, local, cells, interpolated(), points).moveToCell(sample.cell());
        double[] near = new double[shares.length];
        Arrays.setAll(near, i -> quantity.applyAsDouble(inside.moveToPoint(i)));
        boolean settles = Math.abs(near[0] - near[1]) <= 1e-3 * (Math.abs(near[0]) + Math.abs(near[2]));
        return settles ? 2 * near[0] - near[1] : value;
    }

    private synchronized double[] energies() {
        if (energies == null) {
            energies = cells.energies(interpolated(), new Constants(problem, Constants.numbers(problem, parameters)));
        }
        return energies;
    }
}
