package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.Lagrange;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.kernel.Triangle;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.problem.Condition;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;

/** The data that are taken at nodes: held values, rest values and starting guesses. */
public final class NodalData {
    private final Problem problem;
    private final Space space;

    NodalData(Problem problem, Space space) {
        this.problem = problem;
        this.space = space;
    }

    /** The unknowns whose values are held. */
    public static BitSet heldUnknowns(Problem problem, Space space) {
        BitSet held = new BitSet(space.size());
        for (Condition condition : problem.conditions(Condition.Kind.VALUE)) {
            for (Slot slot : space.layout().slots(condition.part())) {
                for (int edge : condition.edges()) {
                    Arrays.stream(space.unknownsOn(edge, slot)).forEach(held::set);
                }
            }
        }
        return held;
    }

    /** Writes the held values into their places. */
    void holdValues(Parameters parameters, double[] values) throws Fault {
        Triangle triangle = new Triangle();
        for (Condition condition : problem.conditions(Condition.Kind.VALUE)) {
            DataReader reader = new DataReader(problem, condition, parameters);
            List<Slot> slots = space.layout().slots(condition.part());
            for (int edge : condition.edges()) {
                int side = space.mesh().edgeSide(edge);
                triangle.moveTo(space.mesh(), side / 3);
                for (int node : new Lagrange(slots.get(0).degree()).nodesOn(side % 3)) {
                    Point at = space.nodeOf(space.unknown(side / 3, slots.get(0), node));
                    write(reader.onSide(triangle, side, at.x(), at.y()), side / 3, slots, node, values);
                }
            }
        }
    }

    double[] restValues(double[][] numbers) {
        Layout layout = space.layout();
        LocalKernels kernels = new LocalKernels(problem, numbers, new Cell(layout));
        double[] state = new double[layout.stateSize()];
        double[] components = new double[layout.slots().size()];
        double[] rest = new double[space.size()];
        for (int unknown = 0; unknown < rest.length; unknown++) {
            Point at = space.nodeOf(unknown);
            state[layout.position(0)] = at.x();
            state[layout.position(1)] = at.y();
            kernels.on(space.cellOf(unknown)).restValues(state, components);
            rest[unknown] = components[space.slotOf(unknown).index()];
        }
        return rest;
    }

    /** Writes the starting guesses into their places. */
    void startValues(Parameters parameters, double[] values) throws Fault {
        for (Condition condition : problem.conditions(Condition.Kind.START)) {
            DataReader reader = new DataReader(problem, condition, parameters);
            List<Slot> slots = space.layout().slots(condition.part());
            BitSet done = new BitSet(values.length);
            for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
                for (int node = 0; node < slots.get(0).nodes(); node++) {
                    int unknown = space.unknown(cell, slots.get(0), node);
                    if (!done.get(unknown)) {
                        done.set(unknown);
                        Point at = space.nodeOf(unknown);
                        write(reader.inside(cell, at.x(), at.y()), cell, slots, node, values);
                    }
                }
            }
        }
    }

    private void write(double[] components, int cell, List<Slot> slots, int node, double[] values) {
        for (int i = 0; i < components.length; i++) {
            values[space.unknown(cell, slots.get(i), node)] = components[i];
        }
    }
}
