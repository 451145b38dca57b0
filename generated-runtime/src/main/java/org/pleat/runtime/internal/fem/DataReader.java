package org.pleat.runtime.internal.fem;

import org.jspecify.annotations.Nullable;
import org.pleat.runtime.kernel.Triangle;
import org.pleat.runtime.problem.Condition;
import org.pleat.runtime.problem.Location;
import org.pleat.runtime.problem.Parameters;

/** Asks a condition for its data at given parameters, and checks the answers. */
final class DataReader {
    private final Condition condition;
    private final Parameters parameters;
    private double @Nullable [] uniform;

    DataReader(Condition condition, Parameters parameters) {
        this.condition = condition;
        this.parameters = parameters;
    }

    double[] inside(double x, double y) throws Fault {
        return uniform != null ? uniform : read(new Location(x, y, 0, 0));
    }

    double[] onSide(Triangle triangle, int side, double x, double y) throws Fault {
        return uniform != null ? uniform : read(new Location(x, y, triangle.normal(side, 0), triangle.normal(side, 1)));
    }

    private double[] read(Location location) throws Fault {
        double[] values = condition.data().at(location, parameters);
        if (values.length != condition.part().size()) {
            throw new IllegalArgumentException(
                    describe() + " needs " + condition.part().size() + " numbers, not " + values.length);
        }
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw new Fault(describe() + " is " + value + " at x = " + location.point());
            }
        }
        uniform = condition.data().isUniform() ? values : null;
        return values;
    }

    private String describe() {
        return "the " + condition.kind().key() + " given for " + condition.part();
    }
}
