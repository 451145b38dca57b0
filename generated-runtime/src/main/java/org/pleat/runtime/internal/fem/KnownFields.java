package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.kernel.PointEvaluator;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.problem.Condition;
import org.pleat.runtime.problem.DifferentiableData;
import org.pleat.runtime.problem.Location;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;

/** Works out the {@link Coefficients} for any parameters, and again only those parts that have changed. */
public final class KnownFields {
    private final Problem problem;
    private final DofMap dofs;
    private final NodalEntries entries;
    private final List<Integer> curved;

    /** The values of the data that do not depend on the parameters, by component. */
    private final IdentityHashMap<Condition, double[][]> fixed = new IdentityHashMap<>();

    private double[][] numbers = {};
    private double[] defaults = {};
    private double[] nodal = {};

    KnownFields(Problem problem, DofMap dofs) {
        this.problem = problem;
        this.dofs = dofs;
        entries = dofs.entries;
        curved = problem.kernels().generated().traits().curved();
    }

    public synchronized Coefficients at(Parameters parameters, Coefficients.@Nullable History history) throws Fault {
        double[][] wanted = Constants.numbers(problem, parameters);
        if (!Arrays.deepEquals(wanted, numbers)) {
            defaults = defaults(new Constants(problem, parameters, parameters));
            numbers = wanted;
        }
        double[] values = problem.conditions(Condition.Kind.DATA).isEmpty()
                        && parameters.data().isEmpty()
                ? defaults
                : defaults.clone();
        for (Condition condition : problem.conditions(Condition.Kind.DATA)) {
            write(condition, parameters, values);
        }
        parameters.data().forEach((component, given) -> {
            int[] places = entries.of(dofs.layout().firstSlot(component));
            for (int node = 0; node < places.length; node++) {
                values[places[node]] = given[node];
            }
        });
        if (!Arrays.equals(values, nodal)) {
            requireFiniteData(values);
            nodal = values;
        }
        return new Coefficients(problem, dofs, parameters, nodal, curved, history);
    }

    /** Passes the derivatives by the nodal values of data on to the parameters that their conditions use. The last word on a node counts. */
    void differentiate(Coefficients coefficients, Gradient gradient) {
        double[] left = gradient.byEntry.clone();
        coefficients
                .parameters()
                .data()
                .keySet()
                .forEach(component -> Arrays.stream(entries.of(dofs.layout().firstSlot(component)))
                        .forEach(entry -> left[entry] = 0));
        List<Condition> conditions = problem.conditions(Condition.Kind.DATA);
        Probe known = Probe.ofKnownFields(
                coefficients, new double[dofs.layout().cell().dimension()]);
        for (int k = conditions.size() - 1; k >= 0; k--) {
            int[][] places = dofs.layout().slots(conditions.get(k).part()).stream()
                    .map(entries::of)
                    .toArray(int[][]::new);
            for (int node = 0; node < places[0].length; node++) {
                double[] weights = new double[places.length];
                for (int component = 0; component < weights.length; component++) {
                    weights[component] = left[places[component][node]];
                    left[places[component][node]] = 0;
                }
                if (conditions.get(k).data() instanceof DifferentiableData data && data.isActive()) {
                    Point at = entries.nodeOf(places[0][node]);
                    known.moveTo(entries.cellOf(places[0][node]), 0);
                    data.differentiate(new Location(at), known, weights, gradient.at(known));
                }
            }
        }
    }

    private double[] defaults(Constants constants) throws Fault {
        double[] values = new double[entries.present];
        for (int entry = 0; entry < values.length; entry++) {
            values[entry] = restValue(constants, entries.cellOf(entry), entries.nodeOf(entry), entries.slotOf(entry));
        }
        for (String region : problem.kernels().signature().cellRegions()) {
            int inCell = dofs.layout().indicator(region).firstUnknown();
            problem.roles().cellsOf(region, dofs.mesh()).cells().forEach(cell -> values[entries.of(cell, inCell)] = 1);
        }
        for (int edge : dofs.mesh()
                .boundary()
                .edges()
                .filter(dofs.adjacency::isPeriodic)
                .toArray()) {
            requireSmoothRest(constants, edge);
        }
        return values;
    }

    /** Jump terms would take a difference between the rest value's slopes on periodic sides for a kink. */
    private void requireSmoothRest(Constants constants, int edge) throws Fault {
        int cell = dofs.mesh().edgeCell(edge);
        Point shift = dofs.adjacency.shift(edge);
        for (Slot slot : dofs.layout().bendingSlots()) {
            double difference = 0;
            double size = 0;
            for (Point at : List.of(dofs.mesh().midpoint(edge), dofs.mesh().centroid(cell))) {
                double here = restValue(constants, cell, at, slot);
                double there = restValue(constants, cell, at.plus(1, shift), slot);
                difference = there - here - difference;
                size += Math.abs(here) + Math.abs(there);
            }
            if (!curved.contains(slot.index()) && !(Math.abs(difference) <= 1e-9 * size)) {
                throw new Fault("the rest value of " + slot.component()
                        + " has other slopes on one periodic side than on the other, at x = "
                        + dofs.mesh().midpoint(edge) + "; a mere starting guess belongs in [start]");
            }
        }
    }

    private double restValue(Constants constants, int cell, Point at, Slot slot) {
        PointEvaluator evaluator = constants.evaluatorOn(cell);
        for (int axis = 0; axis < at.dimension(); axis++) {
            evaluator.state[dofs.layout().position(axis)] = at.coordinate(axis);
        }
        return evaluator.evaluate(PointEvaluator.Quantity.REST_VALUES)[slot.index()];
    }

    private void write(Condition condition, Parameters parameters, double[] values) {
        int[][] places =
                dofs.layout().slots(condition.part()).stream().map(entries::of).toArray(int[][]::new);
        double[][] given = fixed.get(condition);
        if (given == null) {
            List<Parameters> local = problem.zones().parameters(parameters);
            given = new double[places[0].length][];
            Arrays.setAll(given, node -> {
                Point at = entries.nodeOf(places[0][node]);
                Parameters here = local.get(problem.zones().of(entries.cellOf(places[0][node])));
                return DataEvaluator.counted(condition, condition.data().at(new Location(at), here))
                        .clone();
            });
            if (!condition.data().dependsOnParameters()) {
                fixed.put(condition, given);
            }
        }
        for (int component = 0; component < places.length; component++) {
            for (int node = 0; node < given.length; node++) {
                values[places[component][node]] = given[node][component];
            }
        }
    }

    private void requireFiniteData(double[] values) throws Fault {
        for (int entry = entries.firstKnown(); entry < values.length; entry++) {
            if (!Double.isFinite(values[entry])) {
                throw new Fault("the data field " + entries.slotOf(entry).component() + " is " + values[entry]
                        + " at x = " + entries.nodeOf(entry));
            }
        }
    }
}
