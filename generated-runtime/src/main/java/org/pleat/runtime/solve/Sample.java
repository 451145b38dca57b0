package org.pleat.runtime.solve;

import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.internal.fem.Coefficients;
import org.pleat.runtime.internal.fem.Probe;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.PointEvaluator;
import org.pleat.runtime.kernel.PointEvaluator.Quantity;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.model.FieldPart;
import org.pleat.runtime.model.Term;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.PointValues;

/** A solution at one point of one cell. Components and axes count from 0. */
public final class Sample implements PointValues {
    private static final int JETS = Derivative.ALL.size();

    private final Signature signature;
    private final Probe probe;
    private final double[] points;
    private final double[] densities;
    private final double[] stresses;
    private int cellIndex;
    private int point;
    private @Nullable PointEvaluator filled;
    private boolean hasDensities;
    private boolean hasStresses;

    /** @param interpolated what the kernels interpolate */
    Sample(Coefficients coefficients, double[] interpolated, double[] points) {
        signature = coefficients.problem().kernels().signature();
        this.points = points;
        probe = new Probe(coefficients, interpolated, points);
        densities = new double[signature.terms().size()];
        stresses = new double[coefficients.dofs().layout().position(0)];
    }

    @Override
    public double x() {
        return probe.x();
    }

    @Override
    public double y() {
        return probe.y();
    }

    @Override
    public double z() {
        return probe.z();
    }

    /** The mesh cell that this lies in. */
    public int cell() {
        return cellIndex;
    }

    @Override
    public Parameters parameters() {
        return probe.parameters();
    }

    /** Which of the points asked for this is. */
    public int index() {
        return point;
    }

    @Override
    public double value(FieldPart part) {
        return derivative(part, Derivative.VALUE);
    }

    @Override
    public double derivative(FieldPart part, Derivative derivative) {
        return probe.derivative(part, derivative);
    }

    @Override
    public PointValues previous() {
        return probe.previous();
    }

    /** The rest value of a scalar field or of one component. */
    public double rest(FieldPart part) {
        return probe.atPosition(Quantity.REST_VALUES)[probe.slot(part).index()];
    }

    /** The density of one energy term. That of a term on facets or points is 0. */
    public double density(Term term) {
        return densities()[signature.terms().indexOf(term)];
    }

    /** Those of all terms, until the sample moves. */
    @Internal
    public double[] densities() {
        if (!hasDensities) {
            evaluate(Quantity.DENSITIES, densities);
            hasDensities = true;
        }
        return densities;
    }

    /**
     * A generalized stress: the whole density's derivative by one derivative of a field. The two mixed second
     * derivatives share theirs equally.
     */
    public double stress(FieldPart part, Derivative derivative) {
        if (derivative == Derivative.Z
                ? signature.dimension() == 2
                : derivative.order() == 2 && signature.dimension() == 3) {
            return 0;
        }
        return stresses()[probe.slot(part).jet(derivative)];
    }

    /** All of them, each in its jet's place, until the sample moves. */
    @Internal
    public double[] stresses() {
        if (!hasStresses) {
            evaluate(Quantity.STRESSES, stresses);
            for (int mixed = Derivative.XY.index(); mixed < stresses.length; mixed += JETS) {
                stresses[mixed] /= 2;
            }
            hasStresses = true;
        }
        return stresses;
    }

    /** A reference coordinate of the point. */
    double reference(int axis) {
        return points[signature.dimension() * point + axis];
    }

    double cellArea() {
        return probe.cell().geometry().volume();
    }

    Sample moveToCell(int index) {
        cellIndex = index;
        return moveToPoint(0);
    }

    Sample moveToPoint(int index) {
        point = index;
        probe.moveTo(cellIndex, index);
        filled = null;
        hasDensities = false;
        hasStresses = false;
        return this;
    }

    private void evaluate(Quantity quantity, double[] target) {
        if (filled == null) {
            filled = probe.filled();
        }
        System.arraycopy(filled.evaluate(quantity), 0, target, 0, target.length);
    }
}
