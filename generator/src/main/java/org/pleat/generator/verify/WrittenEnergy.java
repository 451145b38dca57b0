package org.pleat.generator.verify;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pleat.generator.eval.Evaluator;
import org.pleat.generator.form.WeakForm;
import org.pleat.runtime.internal.fem.Space;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.spec.graph.Variable;

/**
 * A function of a step along a test function whose slope at 0 is the scheme's residual, tested with that function. It
 * evaluates the density as it was written, and the moments where a scheme's energy has them, with no generated code.
 */
final class WrittenEnergy {
    /** Whether the boundary's slopes are held, at {@link #HELD_SLOPE}, and the penalty of the jump terms. */
    record Edges(boolean slopesHeld, double penalty) {}

    static final double HELD_SLOPE = 0.3;

    private final Space space;
    private final Layout layout;
    private final Cell scratch;
    private final Evaluator density;

    /** In the symmetric scheme each bending component's moment, and otherwise none. */
    private final Evaluator moments;

    private final Map<Variable, Integer> places = new HashMap<>();

    WrittenEnergy(WeakForm form, Space space, ToDoubleFunction<Variable> parameters) {
        this.space = space;
        layout = form.layout();
        scratch = new Cell(layout);
        density = new Evaluator(List.of(form.density())).withParameters(parameters);
        moments = new Evaluator(
                        form.edgeWork().isPresent() ? List.copyOf(form.moments().values()) : List.of())
                .withParameters(parameters);
        IntStream.range(0, 2).forEach(axis -> places.put(form.normal().get(axis).variable(), layout.normal(axis)));
        form.jets().values().forEach(jet -> places.put(jet.variable(), jet.index()));
        IntStream.range(0, 2).forEach(axis -> places.put(new Variable.Position(axis), layout.position(axis)));
    }

    double ofCells(double[] values) {
        double sum = 0;
        for (int index = 0; index < space.mesh().cellCount(); index++) {
            Cell cell = cell(index, values);
            for (int point = 0; point < layout.quadrature().cellPoints(); point++) {
                sum += cell.weights()[point] * densityIn(state(cell, point));
            }
        }
        return sum;
    }

    /**
     * The penalty's energy, less the change of the sides' mean density when the test function's jump in slope is added
     * to the curvature across the edge. The symmetric scheme also takes off the moved state's moments times the jumps.
     */
    double ofEdges(double[] values, double[] test, double step, Edges edges) {
        double sum = 0;
        for (int edge = 0; edge < space.mesh().edgeCount(); edge++) {
            int own = space.mesh().edgeSide(edge);
            int facing = space.mesh().facingSide(own / 3, own % 3);
            if (facing >= 0 || edges.slopesHeld()) {
                sum += ofEdge(facing < 0 ? List.of(own) : List.of(own, facing), values, test, step, edges.penalty());
            }
        }
        return sum;
    }

    private double ofEdge(List<Integer> sides, double[] values, double[] test, double step, double penalty) {
        double[] moved = IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] + step * test[i])
                .toArray();
        double sum = 0;
        for (int point = 0; point < layout.quadrature().sidePoints(); point++) {
            double weight = layout.quadrature().sideWeight(point);
            double[] jumps = jumps(sides, point, values);
            double[] testJumps = jumps(sides, point, test);
            for (Slot slot : layout.bendingSlots()) {
                jumps[slot.index()] -= sides.size() == 1 ? HELD_SLOPE : 0;
                double jump = jumps[slot.index()] + step * testJumps[slot.index()];
                sum += weight * penalty * jump * jump / 2;
            }
            for (int side : sides) {
                Cell cell = cell(side / 3, values);
                double[] state = state(cell, layout.firstPointOf(side % 3) + point);
                double nx = cell.triangle().normal(side % 3, 0);
                double ny = cell.triangle().normal(side % 3, 1);
                for (Slot slot : layout.bendingSlots()) {
                    double curvature = step * testJumps[slot.index()];
                    state[slot.jet(Derivative.XX)] += curvature * nx * nx;
                    state[slot.jet(Derivative.XY)] += curvature * nx * ny;
                    state[slot.jet(Derivative.YY)] += curvature * ny * ny;
                }
                double length = cell.triangle().length(side % 3);
                sum -= weight * length * (densityIn(state) + workOn(jumps, side, point, moved)) / sides.size();
            }
        }
        return sum;
    }

    private double workOn(double[] jumps, int side, int point, double[] values) {
        Cell cell = cell(side / 3, values);
        double[] state = state(cell, layout.firstPointOf(side % 3) + point);
        IntStream.range(0, 2)
                .forEach(axis -> state[layout.normal(axis)] = cell.triangle().normal(side % 3, axis));
        double[] each = moments.at(variable -> state[requireNonNull(places.get(variable))]);
        return IntStream.range(0, each.length)
                .mapToDouble(i -> each[i] * jumps[layout.bendingSlots().get(i).index()])
                .sum();
    }

    /** By component, the sum of the outward slopes. */
    private double[] jumps(List<Integer> sides, int point, double[] values) {
        double[] jumps = new double[layout.slots().size()];
        for (int side : sides) {
            Cell cell = cell(side / 3, values);
            int at = layout.firstPointOf(side % 3) + point;
            for (Slot slot : layout.slots()) {
                jumps[slot.index()] += cell.triangle().normal(side % 3, 0) * cell.jet(slot, Derivative.X, at)
                        + cell.triangle().normal(side % 3, 1) * cell.jet(slot, Derivative.Y, at);
            }
        }
        return jumps;
    }

    private Cell cell(int index, double[] values) {
        space.load(index, values, scratch);
        return scratch;
    }

    private double[] state(Cell cell, int point) {
        double[] state = new double[layout.stateSize()];
        cell.fillState(point, state);
        return state;
    }

    private double densityIn(double[] state) {
        return density.at(variable -> state[requireNonNull(places.get(variable))])[0];
    }
}
