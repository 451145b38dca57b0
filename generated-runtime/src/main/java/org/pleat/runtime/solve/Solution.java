package org.pleat.runtime.solve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.internal.fem.Coefficients;
import org.pleat.runtime.internal.fem.Discretisation;
import org.pleat.runtime.internal.fem.DofMap;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.NodalData;
import org.pleat.runtime.internal.fem.Probe;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Quadrature;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.FieldPart;
import org.pleat.runtime.problem.Condition;
import org.pleat.runtime.problem.Parameters;

/** An equilibrium, and the measures that can be taken of it. Immutable, and safe to share between threads. */
public final class Solution {
    /** How far towards the centre of its cell a point is moved in search of a limit. */
    private static final double INSET = 1e-6;

    private final Discretisation discretisation;
    private final DofMap dofs;
    private final Coefficients coefficients;
    private final NodalData.Limits limits;
    private final Equilibrium result;
    private double @Nullable [] energies;
    private double @Nullable [] interpolated;

    Solution(Discretisation discretisation, Coefficients coefficients, NodalData.Limits limits, Equilibrium result) {
        this.discretisation = discretisation;
        this.dofs = discretisation.dofs();
        this.coefficients = coefficients;
        this.limits = limits;
        this.result = result;
    }

    /** An equilibrium of a problem at some parameters, after a step if there was one. */
    static Solution of(
            Discretisation discretisation,
            Parameters parameters,
            Coefficients.@Nullable History history,
            Equilibrium result)
            throws Fault {
        Coefficients coefficients = discretisation.knownFields().at(parameters, history);
        return new Solution(discretisation, coefficients, new NodalData(coefficients).limits(), result);
    }

    public Mesh mesh() {
        return dofs.mesh();
    }

    /** The places of the nodes of an unknown or of a data field. A global field has one, which has no meaning. */
    public List<Point> nodes(Field field) {
        return entriesOf(field.component(0)).mapToObj(dofs::nodeOf).toList();
    }

    /** A component's values at its field's {@link #nodes}. */
    public double[] nodalValues(Field.Component component) {
        return entriesOf(component)
                .mapToDouble(entry -> coefficients.valueAt(entry, values()))
                .toArray();
    }

    /** At each of its field's {@link #nodes}: −1 where a component is at its min, 1 where it is at its max, and otherwise 0. */
    public int[] activeBounds(Field.Component component) {
        return entriesOf(component).map(entry -> activeBound(dofs.dofOf(entry))).toArray();
    }

    /** Whether a field has bounds. */
    public boolean hasBounds(Field field) {
        return Stream.of(Condition.Kind.MIN, Condition.Kind.MAX)
                .flatMap(kind -> coefficients.problem().conditions(kind).stream())
                .anyMatch(bound -> bound.part().field().equals(field));
    }

    /** Fields whose nodal values are the {@link #activeBounds}. */
    @Internal
    public Solution activeSet() {
        return change(
                IntStream.range(0, dofs.size()).mapToDouble(this::activeBound).toArray());
    }

    private IntStream entriesOf(Field.Component component) {
        return Arrays.stream(dofs.entriesOf(dofs.layout().firstSlot(component)));
    }

    private int activeBound(int dof) {
        if (dof >= limits.lower().length || discretisation.dirichlet().get(dof)) {
            return 0;
        }
        return values()[dof] <= limits.lower()[dof] ? -1 : values()[dof] >= limits.upper()[dof] ? 1 : 0;
    }

    public Signature signature() {
        return coefficients.problem().kernels().signature();
    }

    public Parameters parameters() {
        return coefficients.parameters();
    }

    /** The parameters on a cell, which a subdomain may have changed. */
    public Parameters parametersOn(int cell) {
        return coefficients.parametersOn(cell);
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

    /** The integral of one term of the energy, over its own cells, facets or points. */
    public double energy(String term) {
        return energies()[signature().terms().indexOf(signature().term(term))];
    }

    /** The sum of all terms, without the work of the loads and without the jump terms. */
    public double energy() {
        return Arrays.stream(energies()).sum();
    }

    /** The force that the supports exert: the residual, summed over a component's held or bounded unknowns in a region. */
    public double reaction(Field.Component component, Region region) {
        if (!region.mesh().equals(mesh())) {
            throw new IllegalArgumentException("the region belongs to another mesh");
        }
        Layout.Slot slot = dofs.layout().slots(component).get(0);
        int[] unknowns = dofs.dofsIn(region, slot)
                .filter(dof -> discretisation.dirichlet().get(dof) || activeBound(dof) != 0)
                .toArray();
        if (unknowns.length == 0 && !hasBounds(component.field())) {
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
                Arrays.copyOf(dofs.layout().samplePoints(), mesh().dimension() * rule.cellPoints()),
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
                dofs.layout().element(dofs.layout().highestDegree()).nodes(),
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
     * @param points the coordinates of each point in turn, on the triangle (0, 0), (1, 0), (0, 1) or the unit tetrahedron
     */
    public void forEachSample(double[] points, Consumer<Sample> visitor) {
        Sample sample = new Sample(coefficients, interpolated(), points);
        for (int cell = 0; cell < mesh().cellCount(); cell++) {
            sample.moveToCell(cell);
            for (int point = 0; mesh().dimension() * point < points.length; point++) {
                visitor.accept(sample.moveToPoint(point));
            }
        }
    }

    Coefficients coefficients() {
        return coefficients;
    }

    /** This solution as the last accepted step. */
    Coefficients.History asHistory() {
        return new Coefficients.History(coefficients, values());
    }

    /** A change of the values, such as a mode, dressed as a solution so that it can be sampled. */
    Solution change(double[] vector) {
        return new Solution(
                discretisation,
                coefficients.ofChanges(),
                NodalData.Limits.NONE,
                Equilibrium.standingFor(new Equations.State(vector, vector)));
    }

    /** The same supports with another state, which need not be in equilibrium, and other parameters. */
    Solution moved(Equations.State state, Parameters parameters) throws Fault {
        BitSet supports = (BitSet) discretisation.dirichlet().clone();
        IntStream.range(0, limits.lower().length)
                .filter(dof -> activeBound(dof) != 0)
                .forEach(supports::set);
        return new Solution(
                new Discretisation(
                        discretisation.cells(), discretisation.regions(), discretisation.knownFields(), supports),
                discretisation.knownFields().at(parameters, coefficients.history()),
                NodalData.Limits.NONE,
                Equilibrium.standingFor(state));
    }

    Equilibrium result() {
        return result;
    }

    double[] values() {
        return result.state().values();
    }

    private List<Sample> samplesAt(Point point) {
        return Arrays.stream(mesh().cellsAt(point))
                .mapToObj(cell ->
                        new Sample(coefficients, interpolated(), Probe.reference(mesh(), cell, point)).moveToCell(cell))
                .toList();
    }

    synchronized double[] interpolated() {
        if (interpolated == null) {
            interpolated = coefficients.interpolated(values());
        }
        return interpolated;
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
        Sample inside = new Sample(coefficients, interpolated(), points).moveToCell(sample.cell());
        double[] near = new double[shares.length];
        Arrays.setAll(near, i -> quantity.applyAsDouble(inside.moveToPoint(i)));
        boolean settles = Math.abs(near[0] - near[1]) <= 1e-3 * (Math.abs(near[0]) + Math.abs(near[2]));
        return settles ? 2 * near[0] - near[1] : value;
    }

    private synchronized double[] energies() {
        if (energies == null) {
            energies = discretisation.energies(interpolated(), coefficients.constants());
        }
        return energies;
    }
}
