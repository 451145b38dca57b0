package org.pleat.examples.paper;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.ode.DenseOutputModel;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.pleat.examples.kernels.MiuraKernels.Params;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.origami.Sheet;
import org.pleat.runtime.origami.Vector3;
import org.pleat.runtime.problem.Parameters;

/**
 * A surface that meets both constraints of the mechanism exactly, with y = 0 and the frame unturned at the origin. The
 * equations of mode.energy are integrated up the left side; from there each row of the sheet is a helix.
 */
final class ExactMode {
    private static final double TOLERANCE = 1e-13;

    /** The unknowns on the left side, or their derivatives by s. The two axes are the sheet's unit tangents. */
    private record Row(double angle, double flux, Vector3 position, Vector3 first, Vector3 second) {
        static Row of(double[] v) {
            return new Row(
                    v[0],
                    v[1],
                    Vector3.of(v[2], v[3], v[4]),
                    Vector3.of(v[5], v[6], v[7]),
                    Vector3.of(v[8], v[9], v[10]));
        }

        double[] toArray() {
            DoubleStream vectors =
                    Stream.of(position, first, second).flatMapToDouble(v -> DoubleStream.of(v.x(), v.y(), v.z()));
            return DoubleStream.concat(DoubleStream.of(angle, flux), vectors).toArray();
        }

        /** A vector that is given in the frame's own axes. */
        Vector3 inSpace(double[] v) {
            return first.times(v[0])
                    .plus(second.times(v[1]))
                    .plus(first.cross(second).times(v[2]));
        }
    }

    private final Specimen specimen;
    private final DenseOutputModel leftSide = new DenseOutputModel();

    ExactMode(Mode mode) {
        specimen = mode.pattern().spatial().with(Params.bend, mode.bend()).with(Params.twist, mode.twist());
        double flux = mode.angleSlope()
                * specimen.parameters().with(Params.angle, mode.angle()).get(Params.flux_factor);
        double[] start = new Row(mode.angle(), flux, Vector3.ZERO, Vector3.of(1, 0, 0), Vector3.of(0, 1, 0)).toArray();
        OrdinaryDifferentialEquation equations = new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return start.length;
            }

            @Override
            public double[] computeDerivatives(double s, double[] state) {
                return slopes(Row.of(state)).toArray();
            }
        };
        var integrator = new DormandPrince853Integrator(1e-10, 0.05, TOLERANCE, TOLERANCE);
        integrator.addStepHandler(leftSide);
        integrator.integrate(equations, new ODEState(0, start), 1);
    }

    Specimen specimen() {
        return specimen;
    }

    Sheet fields() {
        return point -> Optional.of(at(point));
    }

    Sheet.State at(Point point) {
        Row row = row(point.y() / specimen.height());
        Parameters cell = cell(row);
        double[] lengths = cell.get(Params.lengths);
        Screw screw = new Screw(row.inSpace(cell.get(Params.turn_r)), point.x() / specimen.width());
        return new Sheet.State(
                row.position().plus(screw.swept(row.first()).times(lengths[0])),
                screw.turned(row.first()).times(lengths[0] / specimen.width()),
                screw.turned(row.second()).times(lengths[1] / specimen.height()),
                row.angle());
    }

    /** The largest |θ|, from a fine column of points. */
    double largestAngle() {
        return Arrays.stream(Steps.between(0, 1, 2000))
                .map(s -> Math.abs(row(s).angle()))
                .max()
                .orElseThrow();
    }

    /** The largest panel strain when a pattern with this many cells across is laid on this surface. */
    double panelStrain(int cells) {
        return specimen.folded(fields(), cells).largestPanelStrain();
    }

    private Row slopes(Row row) {
        Parameters cell = cell(row);
        Vector3 turn = row.inSpace(cell.get(Params.turn_s));
        return new Row(
                row.flux() / cell.get(Params.flux_factor),
                cell.get(Params.flux_slope),
                row.second().times(cell.get(Params.lengths)[1]),
                turn.cross(row.first()),
                turn.cross(row.second()));
    }

    private Row row(double s) {
        return Row.of(leftSide.getInterpolatedState(s).getPrimaryState());
    }

    private Parameters cell(Row row) {
        return specimen.parameters().with(Map.of(Params.angle, row.angle(), Params.flux, row.flux()));
    }

    /** A rotation at a constant rate, over a distance. */
    private record Screw(Vector3 turn, double distance) {
        Vector3 turned(Vector3 vector) {
            double angle = distance * turn.length();
            return mix(vector, 1, Math.cos(angle), Math.sin(angle));
        }

        /** The integral of {@link #turned} over the distance. */
        Vector3 swept(Vector3 vector) {
            double rate = turn.length();
            return mix(vector, distance, Math.sin(distance * rate) / rate, (1 - Math.cos(distance * rate)) / rate);
        }

        private Vector3 mix(Vector3 vector, double along, double across, double around) {
            Vector3 axis = turn.unit();
            Vector3 axial = axis.times(axis.dot(vector));
            return axial.times(along)
                    .plus(vector.minus(axial).times(across))
                    .plus(axis.cross(vector).times(around));
        }
    }
}
