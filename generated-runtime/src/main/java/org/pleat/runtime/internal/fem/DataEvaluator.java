package org.pleat.runtime.internal.fem;

import org.pleat.runtime.kernel.Simplex;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.problem.Condition;
import org.pleat.runtime.problem.DifferentiableData;
import org.pleat.runtime.problem.Location;
import org.pleat.runtime.problem.Zones;

/** Asks a condition for its data at fixed reference points of any cell, and checks the answers. */
final class DataEvaluator {
    private final Condition condition;
    private final Zones zones;
    private final Mesh mesh;
    private final double[] points;
    private final Probe known;
    private final double[][] uniform;
    private final Simplex geometry;
    private int mapped = -1;

    DataEvaluator(Condition condition, Coefficients coefficients, double[] points) {
        this.condition = condition;
        this.points = points;
        zones = coefficients.problem().zones();
        mesh = coefficients.dofs().mesh();
        geometry = new Simplex(mesh.dimension());
        known = Probe.ofKnownFields(coefficients, points);
        uniform = new double[zones.count()][];
    }

    static double[] counted(Condition condition, double[] values) {
        if (values.length != condition.part().size()) {
            throw new IllegalArgumentException(
                    describe(condition) + " needs " + condition.part().size() + " numbers, not " + values.length);
        }
        return values;
    }

    double[] inside(int cell, int point) throws Fault {
        return onFacet(cell, -1, point);
    }

    /** @param facet -1 for none */
    double[] onFacet(int cell, int facet, int point) throws Fault {
        int zone = zones.of(cell);
        if (uniform[zone] != null) {
            return uniform[zone];
        }
        Location location = location(cell, facet, point);
        double[] values = counted(condition, condition.data().at(location, known.moveTo(cell, point)));
        boolean bound = condition.kind() == Condition.Kind.MIN || condition.kind() == Condition.Kind.MAX;
        for (double value : values) {
            if (bound ? Double.isNaN(value) : !Double.isFinite(value)) {
                throw new Fault(describe(condition) + " is " + value + " at x = " + location.point());
            }
        }
        if (isUniform()) {
            uniform[zone] = values;
        }
        return values;
    }

    /** Whether the data are the same throughout each zone. */
    boolean isUniform() {
        return condition.data().isUniform();
    }

    /** Whether the data change with anything that an adjoint differentiates by. */
    boolean isActive() {
        return condition.data() instanceof DifferentiableData data && data.isActive();
    }

    /** Adds the derivatives of the weighted sum of what {@link #onFacet} gives. */
    void differentiate(int cell, int facet, int point, double[] weights, Gradient gradient) {
        if (condition.data() instanceof DifferentiableData data && data.isActive()) {
            data.differentiate(location(cell, facet, point), known.moveTo(cell, point), weights, gradient.at(known));
        }
    }

    /** Whether the data have used the last accepted step. */
    boolean hasLookedBack() {
        return known.hasLookedBack();
    }

    private Location location(int cell, int facet, int point) {
        if (mapped != cell) {
            geometry.moveTo(mesh, cell);
            mapped = cell;
        }
        Point at = geometry.position(points, point);
        return facet < 0 ? new Location(at) : new Location(at, geometry.normal(facet));
    }

    private static String describe(Condition condition) {
        return "the " + condition.kind().key() + " given for " + condition.part();
    }
}
