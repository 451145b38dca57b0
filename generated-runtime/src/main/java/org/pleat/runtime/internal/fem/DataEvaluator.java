package org.pleat.runtime.internal.fem;

import java.util.List;
import org.pleat.runtime.kernel.Triangle;
import org.pleat.runtime.problem.Condition;
import org.pleat.runtime.problem.Location;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.problem.Zones;

/** Asks a condition for its data at each cell's parameters, and checks the answers. */
final class DataEvaluator {
    private final Condition condition;
    private final Zones zones;
    private final List<Parameters> parameters;
    private final double[][] uniform;

    DataEvaluator(Problem problem, Condition condition, Parameters overall) {
        this.condition = condition;
        zones = problem.zones();
        parameters = zones.parameters(overall);
        uniform = new double[parameters.size()][];
    }

    double[] inside(int cell, double x, double y) throws Fault {
        return read(cell, new Location(x, y, 0, 0));
    }

    double[] onFacet(Triangle geometry, int cell, int facet, double x, double y) throws Fault {
        return read(cell, new Location(x, y, geometry.normal(facet, 0), geometry.normal(facet, 1)));
    }

    private double[] read(int cell, Location location) throws Fault {
        int zone = zones.of(cell);
        if (uniform[zone] != null) {
            return uniform[zone];
        }
        double[] values = condition.data().at(location, parameters.get(zone));
        if (values.length != condition.part().size()) {
            throw new IllegalArgumentException(
                    describe() + " needs " + condition.part().size() + " numbers, not " + values.length);
        }
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw new Fault(describe() + " is " + value + " at x = " + location.point());
            }
        }
        if (condition.data().isUniform()) {
            uniform[zone] = values;
        }
        return values;
    }

    private String describe() {
        return "the " + condition.kind().key() + " given for " + condition.part();
    }
}
