package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.pleat.runtime.kernel.Lagrange;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.kernel.PointEvaluator;
import org.pleat.runtime.kernel.Triangle;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.problem.Condition;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;

/** The data that are taken at nodes: held values, rest values and starting guesses. */
public final class NodalData {
    private final Problem problem;
    private final DofMap dofs;

    public NodalData(Problem problem, DofMap dofs) {
        this.problem = problem;
        this.dofs = dofs;
    }

    /** The unknowns whose values are held. */
    public static BitSet dirichletDofs(Problem problem, DofMap dofs) {
        BitSet dirichlet = new BitSet(dofs.size());
        for (Condition condition : problem.conditions(Condition.Kind.VALUE)) {
            for (Slot slot : dofs.layout().slots(condition.part())) {
                for (int edge : condition.edges()) {
                    Arrays.stream(dofs.dofsOn(edge, slot)).forEach(dirichlet::set);
                }
            }
        }
        return dirichlet;
    }

    /** Writes the held values into their places. */
    void holdValues(Parameters parameters, double[] values) throws Fault {
        Triangle triangle = new Triangle();
        for (Condition condition : problem.conditions(Condition.Kind.VALUE)) {
            DataEvaluator reader = new DataEvaluator(problem, condition, parameters);
            List<Slot> slots = dofs.layout().slots(condition.part());
            for (int edge : condition.edges()) {
                int cell = dofs.mesh().edgeCell(edge);
                int facet = dofs.mesh().localFacet(cell, edge);
                triangle.moveTo(dofs.mesh(), cell);
                for (int node : new Lagrange(slots.get(0).degree()).nodesOn(facet)) {
                    Point at = dofs.nodeOf(dofs.dof(cell, slots.get(0), node));
                    write(reader.onFacet(triangle, cell, facet, at.x(), at.y()), cell, slots, node, values);
                }
            }
        }
    }

    /** The rest value at each node, given {@link Constants#numbers}. */
    public double[] restValues(double[][] numbers) {
        Layout layout = dofs.layout();
        Constants constants = new Constants(problem, numbers);
        double[] rest = new double[dofs.size()];
        for (int dof = 0; dof < rest.length; dof++) {
            Point at = dofs.nodeOf(dof);
            PointEvaluator evaluator = constants.evaluatorOn(dofs.cellOf(dof));
            evaluator.state[layout.position(0)] = at.x();
            evaluator.state[layout.position(1)] = at.y();
            rest[dof] = evaluator
                    .evaluate(PointEvaluator.Quantity.REST_VALUES)[
                    dofs.slotOf(dof).index()];
        }
        return rest;
    }

    /** Writes the starting guesses into their places. */
    void startValues(Parameters parameters, double[] values) throws Fault {
        for (Condition condition : problem.conditions(Condition.Kind.START)) {
            DataEvaluator reader = new DataEvaluator(problem, condition, parameters);
            List<Slot> slots = dofs.layout().slots(condition.part());
            BitSet done = new BitSet(values.length);
            for (int cell = 0; cell < dofs.mesh().cellCount(); cell++) {
                for (int node = 0; node < slots.get(0).nodes(); node++) {
                    int unknown = dofs.dof(cell, slots.get(0), node);
                    if (!done.get(unknown)) {
                        done.set(unknown);
                        Point at = dofs.nodeOf(unknown);
                        write(reader.inside(cell, at.x(), at.y()), cell, slots, node, values);
                    }
                }
            }
        }
    }

    private void write(double[] components, int cell, List<Slot> slots, int node, double[] values) {
        for (int i = 0; i < components.length; i++) {
            values[dofs.dof(cell, slots.get(i), node)] = components[i];
        }
    }
}
