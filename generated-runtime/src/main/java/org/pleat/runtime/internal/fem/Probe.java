package org.pleat.runtime.internal.fem;

import org.jspecify.annotations.Nullable;
import org.pleat.runtime.kernel.Basis;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.kernel.PointEvaluator;
import org.pleat.runtime.kernel.Simplex;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.model.FieldPart;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.PointValues;

/** Evaluates a state at fixed reference points of any cell. It loads a cell only when something is read, and belongs to one thread. */
public final class Probe implements PointValues {
    private final Coefficients coefficients;
    private final Layout layout;
    private final double[] interpolated;
    private final double[] points;
    private final Cell cell;

    /** Whether the present unknowns are still to be found. */
    private final boolean knownOnly;

    private @Nullable Constants constants;
    private @Nullable Probe previous;
    private int index;
    private int gathered = -1;
    private int mapped = -1;
    private int point;

    /** @param interpolated what {@link Coefficients#interpolated} gives */
    public Probe(Coefficients coefficients, double[] interpolated, double[] points) {
        this(coefficients, interpolated, points, false);
    }

    private Probe(Coefficients coefficients, double[] interpolated, double[] points, boolean knownOnly) {
        this.coefficients = coefficients;
        this.interpolated = interpolated;
        this.points = points;
        this.knownOnly = knownOnly;
        layout = coefficients.dofs().layout();
        cell = new Cell(layout, points);
    }

    /** A probe of the data and the history. */
    public static Probe ofKnownFields(Coefficients coefficients, double[] points) {
        return new Probe(coefficients, coefficients.interpolated(coefficients.rest()), points, true);
    }

    /** The reference coordinates of a position in a cell. */
    public static double[] reference(Mesh mesh, int cell, Point at) {
        return Simplex.of(mesh, cell).reference(at);
    }

    public Probe moveTo(int cellIndex, int pointIndex) {
        index = cellIndex;
        point = pointIndex;
        return this;
    }

    /** The cell in hand. */
    public Cell cell() {
        if (mapped != index) {
            cell.moveTo(coefficients.dofs().mesh(), index);
            mapped = index;
        }
        return nodalValues();
    }

    /** The same without its geometry, which values do not need. */
    private Cell nodalValues() {
        if (gathered != index) {
            coefficients.dofs().entries.gather(index, interpolated, cell.unknowns());
            gathered = index;
        }
        return cell;
    }

    @Override
    public double x() {
        return cell().x(point);
    }

    @Override
    public double y() {
        return cell().y(point);
    }

    @Override
    public double z() {
        return cell().position(point).z();
    }

    @Override
    public Parameters parameters() {
        return coefficients.parametersOn(index);
    }

    @Override
    public double derivative(FieldPart part, Derivative derivative) {
        Slot slot = slot(part);
        if (knownOnly && slot.index() < layout.slots().size()) {
            throw new IllegalArgumentException("the present value of '" + part
                    + "' is not known here: what follows the solution belongs in the energy");
        }
        if (derivative == Derivative.Z ? layout.dimension() == 2 : derivative.order() == 2 && layout.dimension() == 3) {
            if (derivative == Derivative.Z) {
                return 0;
            }
            throw new IllegalArgumentException("there are no second derivatives in space");
        }
        double jet = (derivative == Derivative.VALUE ? nodalValues() : cell()).jet(slot, derivative, point);
        return coefficients.hasCurvedRest()
                ? jet + atPosition(PointEvaluator.Quantity.CURVED_REST)[slot.jet(derivative)]
                : jet;
    }

    @Override
    public Probe previous() {
        if (!coefficients.problem().isIncremental()) {
            throw new IllegalStateException(
                    "only a problem with bounds, or whose model uses 'previous', keeps its last step");
        }
        if (previous == null) {
            Coefficients.History last = coefficients.previous();
            previous = new Probe(last.coefficients(), last.coefficients().interpolated(last.values()), points);
        }
        return previous.moveTo(index, point);
    }

    /** Something that depends on the position alone. */
    public double[] atPosition(PointEvaluator.Quantity quantity) {
        PointEvaluator evaluator = evaluator();
        for (int axis = 0; axis < layout.dimension(); axis++) {
            evaluator.state[layout.position(axis)] = cell().geometry().position(points, point, axis);
        }
        return evaluator.evaluate(quantity);
    }

    /** An evaluator whose state is that of this point. */
    public PointEvaluator filled() {
        PointEvaluator evaluator = evaluator();
        cell().fillState(point, evaluator.state);
        if (coefficients.hasCurvedRest()) {
            evaluator.addCurvedRest(layout);
        }
        return evaluator;
    }

    public Slot slot(FieldPart part) {
        if (part.size() != 1) {
            throw new IllegalArgumentException("'" + part + "' has " + part.size() + " components: choose one");
        }
        return layout.firstSlot(part);
    }

    int cellIndex() {
        return index;
    }

    /** The transpose of {@link #derivative}: adds a multiple of each basis function's derivative here to its node's entry. */
    void spread(FieldPart part, Derivative derivative, double factor, double[] entries) {
        Slot slot = slot(part);
        Basis basis = cell().basis(slot.degree());
        for (int node = 0; node < slot.nodes(); node++) {
            entries[coefficients.dofs().entries.of(index, slot.firstUnknown() + node)] +=
                    factor * basis.at(derivative, point, node);
        }
    }

    boolean hasLookedBack() {
        return previous != null;
    }

    private PointEvaluator evaluator() {
        if (constants == null) {
            constants = coefficients.constants();
        }
        return constants.evaluatorOn(index);
    }
}
