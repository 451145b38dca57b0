package org.pleat.runtime.origami;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.solve.Sample;
import org.pleat.runtime.solve.Solution;

/** The effective fields of a sheet: a simulation's, or an exact solution's. */
@FunctionalInterface
public interface Sheet {
    /** The deformation at one point, its derivatives by the two coordinates, and the actuation angle. */
    record State(Vector3 position, Vector3 alongX, Vector3 alongY, double angle) {}

    /** The state at a point of the reference domain; nothing outside the sheet. */
    Optional<State> at(Point point);

    /** Reads a solution's deformation, with two or three components, and its scalar angle. */
    static Sheet of(Solution solution, Field deformation, Field angle) {
        List<ToDoubleFunction<Sample>> readings = new ArrayList<>();
        for (Derivative derivative : List.of(Derivative.VALUE, Derivative.X, Derivative.Y)) {
            for (int axis = 0; axis < 3; axis++) {
                Field.Component component = axis < deformation.size() ? deformation.component(axis) : null;
                readings.add(sample -> component == null ? 0 : sample.derivative(component, derivative));
            }
        }
        readings.add(sample -> sample.value(angle));
        return point -> solution.at(point, readings)
                .map(v -> new State(
                        Vector3.of(v[0], v[1], v[2]),
                        Vector3.of(v[3], v[4], v[5]),
                        Vector3.of(v[6], v[7], v[8]),
                        v[9]));
    }
}
