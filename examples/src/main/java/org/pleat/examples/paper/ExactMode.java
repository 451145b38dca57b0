package org.pleat.examples.paper;

import static org.hipparchus.geometry.euclidean.threed.Vector3D.PLUS_I;
import static org.hipparchus.geometry.euclidean.threed.Vector3D.PLUS_J;

import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.DenseOutputModel;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.pleat.examples.kernels.MiuraKernels.Params;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.problem.Parameters;

/**
 * A surface that meets both constraints of the mechanism exactly, with y = 0 and the frame unturned at the origin. The
 * equations of mode.energy are integrated up the left side; from there each row of the sheet is a helix.
 */
final class ExactMode {
    private static final double TOLERANCE = 1e-13;

    // Where the unknowns stand in the integrator's state. The last three are vectors.
    private static final int ANGLE = 0;
    private static final int FLUX = 1;
    private static final int POSITION = 2;
    private static final int FIRST_AXIS = 5;
    private static final int SECOND_AXIS = 8;
    private static final int UNKNOWNS = 11;

    /** The fields at one point: y, its derivatives by x1 and x2, and θ. */
    record State(Vector3D position, Vector3D alongX, Vector3D alongY, double angle) {}

    private final Mode mode;
    private final Sheet sheet;
    private final DenseOutputModel leftSide = new DenseOutputModel();

    ExactMode(Mode mode) {
        this.mode = mode;
        sheet = mode.design().spatial().with(Params.bend, mode.bend()).with(Params.twist, mode.twist());
        double[] start = new double[UNKNOWNS];
        start[ANGLE] = mode.angle();
        start[FLUX] = mode.angleSlope() * cell(start).get(Params.flux_factor);
        put(PLUS_I, start, FIRST_AXIS);
        put(PLUS_J, start, SECOND_AXIS);
        var integrator = new DormandPrince853Integrator(1e-10, 0.05, TOLERANCE, TOLERANCE);
        integrator.addStepHandler(leftSide);
        integrator.integrate(new Equations(), new ODEState(0, start), 1);
    }

    Mode mode() {
        return mode;
    }

    Sheet sheet() {
        return sheet;
    }

    State at(Point point) {
        double r = point.x() / sheet.width();
        double[] state = stateAt(point);
        Parameters cell = cell(state);
        double[] lengths = cell.get(Params.lengths);
        Vector3D turn = new Vector3D(cell.get(Params.turn_r));
        Rotation onSide = frame(state);
        Rotation here = onSide.applyTo(new Rotation(turn, r * turn.getNorm(), RotationConvention.VECTOR_OPERATOR));
        return new State(
                vector(state, POSITION).add(lengths[0], onSide.applyTo(helix(turn, r))),
                here.applyTo(PLUS_I).scalarMultiply(lengths[0] / sheet.width()),
                here.applyTo(PLUS_J).scalarMultiply(lengths[1] / sheet.height()),
                state[ANGLE]);
    }

    /** The largest |θ| on a fine row of points up the sheet. */
    double largestAngle() {
        int samples = 2000;
        return IntStream.rangeClosed(0, samples)
                .mapToDouble(i -> Math.abs(stateAt(new Point(0, sheet.height() * i / samples))[ANGLE]))
                .max()
                .orElseThrow();
    }

    /** Where a walk of the given length ends that starts along e1 and turns at a steady rate. */
    private static Vector3D helix(Vector3D turn, double length) {
        double rate = turn.getNorm();
        Vector3D axis = turn.normalize();
        Vector3D advance = axis.scalarMultiply(axis.getX());
        return advance.scalarMultiply(length)
                .add(Math.sin(rate * length) / rate, PLUS_I.subtract(advance))
                .add((1 - Math.cos(rate * length)) / rate, axis.crossProduct(PLUS_I));
    }

    private double[] stateAt(Point point) {
        return leftSide.getInterpolatedState(point.y() / sheet.height()).getPrimaryState();
    }

    private Parameters cell(double[] state) {
        return sheet.parameters().with(Map.of(Params.angle, state[ANGLE], Params.flux, state[FLUX]));
    }

    private static Rotation frame(double[] state) {
        return new Rotation(PLUS_I, PLUS_J, vector(state, FIRST_AXIS), vector(state, SECOND_AXIS));
    }

    private static Vector3D vector(double[] state, int place) {
        return new Vector3D(state[place], state[place + 1], state[place + 2]);
    }

    private static void put(Vector3D vector, double[] state, int place) {
        System.arraycopy(vector.toArray(), 0, state, place, 3);
    }

    private final class Equations implements OrdinaryDifferentialEquation {
        @Override
        public int getDimension() {
            return UNKNOWNS;
        }

        @Override
        public double[] computeDerivatives(double s, double[] state) {
            Parameters cell = cell(state);
            Vector3D turn = frame(state).applyTo(new Vector3D(cell.get(Params.turn_s)));
            double[] slopes = new double[UNKNOWNS];
            slopes[ANGLE] = state[FLUX] / cell.get(Params.flux_factor);
            slopes[FLUX] = cell.get(Params.flux_slope);
            put(vector(state, SECOND_AXIS).scalarMultiply(cell.get(Params.lengths)[1]), slopes, POSITION);
            put(turn.crossProduct(vector(state, FIRST_AXIS)), slopes, FIRST_AXIS);
            put(turn.crossProduct(vector(state, SECOND_AXIS)), slopes, SECOND_AXIS);
            return slopes;
        }
    }
}
