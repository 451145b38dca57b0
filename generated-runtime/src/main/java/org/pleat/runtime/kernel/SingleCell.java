package org.pleat.runtime.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.kernel.Tabulator.Quantity;
import org.pleat.runtime.mesh.ReferenceCell;

/**
 * Runs the generated Java on one {@link Cell}.
 *
 * <p>A {@link Side} brings its own test functions, so the facet kernels run as on a {@linkplain CellData#seam seam},
 * where they give the modes of the flux.
 */
final class SingleCell implements ElementKernel {
    final GeneratedKernels kernels;

    private final Signature signature;
    private final Layout layout;
    private final CellData places;
    private final PointEvaluator evaluator;
    private final Cell cell;
    private final boolean hasKnownFields;
    private @Nullable Tabulator tabulator;

    SingleCell(GeneratedKernels kernels, PointEvaluator evaluator, Cell cell) {
        this.kernels = kernels;
        this.evaluator = evaluator;
        this.cell = cell;
        signature = kernels.signature();
        layout = new Layout(signature.fields(), signature.quadrature());
        places = new CellData(layout);
        hasKnownFields = new Layout(signature).knownValues() > 0;
        if (signature.dimension() != 2) {
            throw new IllegalArgumentException("single cells can be bound only in the plane");
        }
    }

    @Override
    public void addEnergies(double[] energies) {
        add(Quantity.ENERGY, signature.terms().size(), energies);
    }

    @Override
    public void addCellResidual(double[] vector) {
        add(Quantity.RESIDUAL, layout.patchRows(), vector);
    }

    @Override
    public void addCellTangent(double[] matrix) {
        add(Quantity.TANGENT, layout.patchRows() * layout.unknowns(), matrix);
    }

    @Override
    public void addCellRate(double[] vector) {
        add(Quantity.RATE, layout.patchRows(), vector);
    }

    @Override
    public void addSideResidual(Side side, double[] vector) {
        addColumn(side, onSeam(Quantity.RESIDUAL, side), 0, vector);
        addPenalty(side, vector);
    }

    @Override
    public void addSideRate(Side side, double[] vector) {
        addColumn(side, onSeam(Quantity.RATE, side), 0, vector);
        addPenalty(side, vector);
    }

    @Override
    public void addSideTangent(Side side, double[] matrix) {
        double[] out = onSeam(Quantity.TANGENT, side);
        for (int column = 0; column < layout.unknowns(); column++) {
            addColumn(side, out, column * layout.patchRows(), matrix);
        }
        for (Slot slot : layout.bendingSlots()) {
            double[] slopes = side.slopes(slot.degree());
            for (int i = 0; i < slot.nodes() * slot.degree(); i++) {
                int column = (slot.firstUnknown() + i / slot.degree()) * layout.patchRows();
                addFlux(side, slot, i % slot.degree(), side.penalty()[slot.index()] * slopes[i], column, matrix);
            }
        }
    }

    @Override
    public void addSideMoments(Side side, double[] modes) {
        Side unit = new Side(layout);
        unit.select(side.index());
        Arrays.fill(unit.momentWeight(), 1);
        double[] out = onSeam(Quantity.RESIDUAL, unit);
        int at = 0;
        for (Slot slot : layout.bendingSlots()) {
            for (int mode = 0; mode < slot.degree(); mode++) {
                modes[at++] -= out[layout.firstRowBeyond(slot, side.index()) + mode];
            }
        }
    }

    @Override
    public void bendingStiffness(int side, double[] stiffness) {
        double[] state = new double[layout.stateSize()];
        cell.fillStateOnFacet(side, layout.quadrature().sidePoints() / 2, state);
        evaluate(
                PointEvaluator.Quantity.BENDING_STIFFNESS, state, layout.slots().size(), stiffness);
    }

    @Override
    public int brokenRequirement() {
        double[] failures = new double[signature.requirements().size()];
        add(Quantity.REQUIREMENTS, failures.length, failures);
        for (int i = 0; i < failures.length; i++) {
            if (failures[i] > 0) {
                return i;
            }
        }
        return -1;
    }

    @Override
    public void densities(double[] state, double[] densities) {
        evaluate(PointEvaluator.Quantity.DENSITIES, state, signature.terms().size(), densities);
    }

    @Override
    public void stresses(double[] state, double[] stresses) {
        evaluate(PointEvaluator.Quantity.STRESSES, state, layout.position(0), stresses);
    }

    @Override
    public void smoothness(double[] state, double[] flags) {
        evaluate(PointEvaluator.Quantity.SMOOTHNESS, state, signature.terms().size(), flags);
    }

    @Override
    public void restValues(double[] state, double[] values) {
        evaluate(PointEvaluator.Quantity.REST_VALUES, state, layout.slots().size(), values);
    }

    private void evaluate(PointEvaluator.Quantity quantity, double[] state, int count, double[] target) {
        refuseKnownFields();
        System.arraycopy(state, 0, evaluator.state, 0, Math.min(state.length, evaluator.state.length));
        System.arraycopy(evaluator.evaluate(quantity), 0, target, 0, Math.min(count, target.length));
    }

    private void add(Quantity quantity, int count, double[] target) {
        Tabulator kernel = loaded();
        kernel.cell(quantity);
        for (int i = 0; i < count; i++) {
            target[i] += kernel.out[i];
        }
    }

    private void refuseKnownFields() {
        if (hasKnownFields) {
            throw new IllegalStateException(
                    "a single cell has no data, history or regions, which this model needs: use a Solver");
        }
    }

    private Tabulator loaded() {
        refuseKnownFields();
        if (tabulator == null) {
            tabulator = kernels.cellKernel().java().get();
            tabulator.use(evaluator.constants);
        }
        tabulator.clear();
        Arrays.fill(tabulator.data, 0);
        System.arraycopy(cell.unknowns(), 0, tabulator.dofs, 0, layout.unknowns());
        for (int index : kernels.traits().curved()) {
            Slot slot = layout.slots().get(index);
            double[] nodes = new Lagrange(slot.degree()).nodes();
            for (int node = 0; node < slot.nodes(); node++) {
                evaluator.state[layout.position(0)] = cell.triangle().x(nodes[2 * node], nodes[2 * node + 1]);
                evaluator.state[layout.position(1)] = cell.triangle().y(nodes[2 * node], nodes[2 * node + 1]);
                tabulator.dofs[slot.firstUnknown() + node] -=
                        evaluator.evaluate(PointEvaluator.Quantity.REST_VALUES)[index];
            }
        }
        ReferenceCell shape = layout.cell();
        for (int vertex = 0; vertex < shape.vertices(); vertex++) {
            tabulator.data[places.coordinate(vertex, 0)] = cell.triangle().x(vertex == 1 ? 1 : 0, vertex == 2 ? 1 : 0);
            tabulator.data[places.coordinate(vertex, 1)] = cell.triangle().y(vertex == 1 ? 1 : 0, vertex == 2 ? 1 : 0);
        }
        return tabulator;
    }

    /** The facet kernel without its penalty. The rows beyond the facet hold the modes of the flux. */
    private double[] onSeam(Quantity quantity, Side side) {
        Tabulator kernel = loaded();
        int facet = side.index();
        if (layout.bendingSlots().isEmpty()) {
            return kernel.out;
        }
        for (int axis = 0; axis < layout.cell().dimension(); axis++) {
            kernel.data[places.farVertex(facet, axis)] = kernel.data[places.coordinate(facet, axis)];
        }
        kernel.data[places.interior(facet)] = 1;
        kernel.data[places.seam(facet)] = -1;
        for (Slot slot : layout.bendingSlots()) {
            double weight = side.momentWeight()[slot.index()];
            double[] slopes = SlopeModes.of(slot.degree(), cell.triangle(), facet);
            kernel.data[places.share(facet, slot)] = weight / cell.triangle().length(facet);
            for (int mode = 0; mode < slot.degree(); mode++) {
                // The kernel takes the jump to be twice the own slope plus these modes.
                kernel.dofs[layout.firstRowBeyond(slot, facet) + mode] =
                        weight == 0 ? 0 : multiplierMode(side, slot, mode) / -weight - 2 * slope(slopes, slot, mode);
            }
        }
        kernel.facet(quantity, facet);
        return kernel.out;
    }

    /** Tests one column's fluxes with the side's jumps, in place of the seam's test functions. */
    private void addColumn(Side side, double[] out, int column, double[] target) {
        for (int row = 0; row < layout.unknowns(); row++) {
            target[column + row] += out[column + row];
        }
        for (Slot slot : layout.bendingSlots()) {
            double[] slopes = SlopeModes.of(slot.degree(), cell.triangle(), side.index());
            for (int mode = 0; mode < slot.degree(); mode++) {
                double flux = out[column + layout.firstRowBeyond(slot, side.index()) + mode];
                addFlux(side, slot, mode, flux, column, target);
                for (int node = 0; node < slot.nodes(); node++) {
                    target[column + slot.firstUnknown() + node] -= 2 * flux * slopes[node * slot.degree() + mode];
                }
            }
        }
    }

    private void addPenalty(Side side, double[] vector) {
        for (Slot slot : layout.bendingSlots()) {
            for (int mode = 0; mode < slot.degree(); mode++) {
                double slope = slope(side.slopes(slot.degree()), slot, mode)
                        - side.heldSlope()[slot.index() * Side.MODES + mode];
                addFlux(side, slot, mode, side.penalty()[slot.index()] * slope, 0, vector);
            }
        }
    }

    private void addFlux(Side side, Slot slot, int mode, double flux, int column, double[] target) {
        int far = layout.firstRowBeyond(slot, side.index()) - slot.nodes();
        for (int node = 0; node < slot.nodes() + slot.nodesBeyond(); node++) {
            target[column + (node < slot.nodes() ? slot.firstUnknown() : far) + node] +=
                    flux * side.jumps(slot.degree())[node * slot.degree() + mode];
        }
    }

    private double slope(double[] slopes, Slot slot, int mode) {
        double slope = 0;
        for (int node = 0; node < slot.nodes(); node++) {
            slope += slopes[node * slot.degree() + mode] * cell.unknowns()[slot.firstUnknown() + node];
        }
        return slope;
    }

    private double multiplierMode(Side side, Slot slot, int mode) {
        double sum = 0;
        for (int point = 0; point < layout.quadrature().sidePoints(); point++) {
            sum += layout.quadrature().mode(mode, point)
                    * side.multipliers()[point * layout.slots().size() + slot.index()];
        }
        return sum;
    }
}
