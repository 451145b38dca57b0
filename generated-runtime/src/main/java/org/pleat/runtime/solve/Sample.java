package org.pleat.runtime.solve;

import java.util.List;
import org.pleat.runtime.internal.fem.CellLoop;
import org.pleat.runtime.internal.fem.Constants;
import org.pleat.runtime.internal.fem.DofMap;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.PointEvaluator;
import org.pleat.runtime.kernel.PointEvaluator.Quantity;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.model.FieldPart;
import org.pleat.runtime.model.Term;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.problem.Zones;

/** A solution at one point of one cell. Components and axes count from 0. */
public final class Sample {
    private final Signature signature;
    private final DofMap dofs;
    private final Layout layout;
    private final boolean curved;
    private final double[] values;
    private final double[] points;
    private final Cell cell;
    private final Zones zones;
    private final List<Parameters> parameters;
    private final Constants constants;
    private final double[] densities;
    private final double[] stresses;
    private int cellIndex;
    private int point;
    private boolean hasDensities;
    private boolean hasStresses;

    /**
     * @param parameters those of each zone
     * @param values what the kernels interpolate
     */
    Sample(Problem problem, List<Parameters> parameters, CellLoop cells, double[] values, double[] points) {
        this.signature = problem.kernels().signature();
        this.zones = problem.zones();
        this.parameters = parameters;
        this.dofs = cells.dofs();
        this.curved = cells.hasCurvedRest();
        this.layout = dofs.layout();
        this.values = values;
        this.points = points;
        cell = new Cell(layout, points);
        constants = new Constants(
                problem, parameters.stream().map(Parameters::toArray).toArray(double[][]::new));
        densities = new double[signature.terms().size()];
        stresses = new double[layout.position(0)];
    }

    public double x() {
        return cell.x(point);
    }

    public double y() {
        return cell.y(point);
    }

    /** The mesh cell that this lies in. */
    public int cell() {
        return cellIndex;
    }

    /** The parameters here, which a subdomain may have changed. */
    public Parameters parameters() {
        return parameters.get(zones.of(cellIndex));
    }

    /** Which of the points asked for this is. */
    public int index() {
        return point;
    }

    /** The value of a scalar field or of one component. */
    public double value(FieldPart part) {
        return derivative(part, Derivative.VALUE);
    }

    /** A derivative of a scalar field or of one component. */
    public double derivative(FieldPart part, Derivative derivative) {
        double interpolated = cell.jet(slot(part), derivative, point);
        return curved
                ? interpolated + atPosition(Quantity.CURVED_REST)[slot(part).jet(derivative)]
                : interpolated;
    }

    /** The rest value of a scalar field or of one component. */
    public double rest(FieldPart part) {
        return atPosition(Quantity.REST_VALUES)[slot(part).index()];
    }

    /** The density of one energy term. */
    public double density(Term term) {
        if (!hasDensities) {
            evaluate(Quantity.DENSITIES, densities);
            hasDensities = true;
        }
        return densities[signature.terms().indexOf(term)];
    }

    /**
     * A generalized stress: the whole density's derivative by one derivative of a field. The two mixed second
     * derivatives share theirs equally.
     */
    public double stress(FieldPart part, Derivative derivative) {
        if (!hasStresses) {
            evaluate(Quantity.STRESSES, stresses);
            hasStresses = true;
        }
        return stresses[slot(part).jet(derivative)] / (derivative == Derivative.XY ? 2 : 1);
    }

    /** A reference coordinate of the point. */
    double reference(int axis) {
        return points[layout.cell().dimension() * point + axis];
    }

    double cellArea() {
        return cell.triangle().area();
    }

    Sample moveToCell(int index) {
        cellIndex = index;
        dofs.load(index, values, cell);
        return moveToPoint(0);
    }

    Sample moveToPoint(int index) {
        point = index;
        hasDensities = false;
        hasStresses = false;
        return this;
    }

    private double[] atPosition(Quantity quantity) {
        PointEvaluator evaluator = constants.evaluatorOn(cellIndex);
        evaluator.state[layout.position(0)] = x();
        evaluator.state[layout.position(1)] = y();
        return evaluator.evaluate(quantity);
    }

    private void evaluate(Quantity quantity, double[] target) {
        PointEvaluator evaluator = constants.evaluatorOn(cellIndex);
        cell.fillState(point, evaluator.state);
        if (curved) {
            evaluator.addCurvedRest(layout);
        }
        System.arraycopy(evaluator.evaluate(quantity), 0, target, 0, target.length);
    }

    private Layout.Slot slot(FieldPart part) {
        if (part.size() != 1) {
            throw new IllegalArgumentException("'" + part + "' has " + part.size() + " components: choose one");
        }
        return layout.firstSlot(part);
    }
}
