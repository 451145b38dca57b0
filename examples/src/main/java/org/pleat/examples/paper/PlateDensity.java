package org.pleat.examples.paper;

import java.util.List;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.ElementKernel;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.origami.Sheet;
import org.pleat.runtime.origami.Vector3;

/** The generated kernel of the library's plate energy, evaluated on any smooth fields instead of on a solution. */
final class PlateDensity {
    /** For the central differences that give the second derivatives of y and the gradient of θ. */
    private static final double STEP = 1e-5;

    private final Sheet fields;
    private final Signature model;
    private final Layout layout;
    private final ElementKernel kernel;

    PlateDensity(Specimen plate, Sheet fields) {
        this.fields = fields;
        model = plate.kernels().signature();
        layout = new Layout(model.fields(), model.quadrature());
        kernel = plate.kernels().bind(plate.parameters().toArray(), new Cell(layout));
    }

    double at(Point point) {
        Sheet.State here = near(point, 0, 0);
        Sheet.State east = near(point, STEP, 0);
        Sheet.State west = near(point, -STEP, 0);
        Sheet.State north = near(point, 0, STEP);
        Sheet.State south = near(point, 0, -STEP);
        double[] state = new double[layout.stateSize()];
        put(state, Derivative.X, here.alongX());
        put(state, Derivative.Y, here.alongY());
        put(state, Derivative.XX, east.alongX().minus(west.alongX()).times(0.5 / STEP));
        put(state, Derivative.XY, east.alongY().minus(west.alongY()).times(0.5 / STEP));
        put(state, Derivative.YY, north.alongY().minus(south.alongY()).times(0.5 / STEP));
        Layout.Slot angle = layout.firstSlot(model.field("theta"));
        state[angle.jet(Derivative.VALUE)] = here.angle();
        state[angle.jet(Derivative.X)] = (east.angle() - west.angle()) * 0.5 / STEP;
        state[angle.jet(Derivative.Y)] = (north.angle() - south.angle()) * 0.5 / STEP;
        double[] densities = new double[model.terms().size()];
        kernel.densities(state, densities);
        return densities[model.terms().indexOf(model.term("plate"))];
    }

    private Sheet.State near(Point point, double right, double up) {
        return fields.at(new Point(point.x() + right, point.y() + up)).orElseThrow();
    }

    private void put(double[] state, Derivative derivative, Vector3 value) {
        List<Layout.Slot> y = layout.slots(model.field("y"));
        state[y.get(0).jet(derivative)] = value.x();
        state[y.get(1).jet(derivative)] = value.y();
        state[y.get(2).jet(derivative)] = value.z();
    }
}
