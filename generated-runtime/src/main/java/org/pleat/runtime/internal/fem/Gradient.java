package org.pleat.runtime.internal.fem;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.model.FieldPart;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.problem.Partials;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.problem.Zones;

/** The partial derivatives of a functional, as they are summed up. */
public final class Gradient {
    /** By each of the {@link NodalEntries}. */
    public final double[] byEntry;

    /** For each zone, by the parameters there. */
    public final List<Map<Parameter, Double>> byParameter;

    private final Zones zones;

    public Gradient(Problem problem, DofMap dofs) {
        zones = problem.zones();
        byEntry = new double[dofs.entries.present];
        byParameter = Stream.<Map<Parameter, Double>>generate(HashMap::new)
                .limit(zones.count())
                .toList();
    }

    /** Takes derivatives at the point that a probe is at. */
    public Partials at(Probe probe) {
        return new Partials() {
            @Override
            public void add(FieldPart part, Derivative derivative, double value) {
                probe.spread(part, derivative, value, byEntry);
            }

            @Override
            public void add(Parameter parameter, double value) {
                byParameter.get(zones.of(probe.cellIndex())).merge(parameter, value, Double::sum);
            }
        };
    }
}
