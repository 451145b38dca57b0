package org.pleat.generator.verify;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pleat.generator.eval.Evaluator;
import org.pleat.generator.form.Input;
import org.pleat.generator.form.Integral;
import org.pleat.generator.form.Jet;
import org.pleat.generator.form.WeakForm;
import org.pleat.runtime.assembly.DiscreteProblem;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Variable;

/**
 * A function of a step along a test function whose slope at 0 is the scheme's residual, tested with that function. It
 * evaluates the density as it was written, and the moments where a scheme's energy has them, with no generated code.
 */
final class WrittenEnergy {
    /** Whether the boundary's slopes are held, at {@link #HELD_SLOPE}, and the penalty of the jump terms. */
    record Edges(boolean slopesHeld, double penalty) {}

    static final double HELD_SLOPE = 0.3;

    private final DiscreteProblem dofs;
    private final Layout layout;
    private final Cell scratch;
    private final Evaluator density;

    /** In the symmetric scheme, minus the work of the moments on the jumps; otherwise zero. */
    private final Evaluator work;

    private final Map<Variable, Input> inputs = new HashMap<>();

    private final double[] rest;
    private final Map<Jet, Scalar> curved;
    private final Evaluator exactRest;

    /** One of a cell's facets. */
    private record Facet(int cell, int local) {}

    WrittenEnergy(WeakForm form, DiscreteProblem dofs, double[] rest, ToDoubleFunction<Variable> parameters) {
        this.dofs = dofs;
        layout = form.layout();
        scratch = new Cell(layout);
        this.rest = rest;
        curved = form.curvedRest().jets();
        exactRest = new Evaluator(List.copyOf(curved.values())).withParameters(parameters);
        List<Scalar> written = List.of(
                form.density().energy(),
                form.integral(Integral.Role.SYMMETRY)
                        .map(Integral::energy)
                        .orElse(form.model().graph().zero()));
        density = new Evaluator(written.subList(0, 1)).withParameters(parameters);
        work = new Evaluator(written.subList(1, 2)).withParameters(parameters);
        form.inputs()
                .behind(written)
                .forEach(input -> inputs.put(form.inputs().variable(input).variable(), input));
    }

    double ofCells(double[] values) {
        double sum = 0;
        for (int index = 0; index < dofs.mesh().cellCount(); index++) {
            double[] weights = cell(index, values).weights().clone();
            for (int point = 0; point < layout.quadrature().cellPoints(); point++) {
                sum += weights[point] * densityIn(state(index, point, values));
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
        for (int edge = 0; edge < dofs.mesh().edgeCount(); edge++) {
            int cell = dofs.mesh().edgeCell(edge);
            Facet own = new Facet(cell, dofs.mesh().localFacet(cell, edge));
            int other = dofs.mesh().neighbour(cell, own.local);
            if (other >= 0 || edges.slopesHeld()) {
                List<Facet> sides = other < 0
                        ? List.of(own)
                        : List.of(own, new Facet(other, dofs.mesh().localFacet(other, edge)));
                sum += ofEdge(sides, values, test, step, edges.penalty());
            }
        }
        return sum;
    }

    private double ofEdge(List<Facet> sides, double[] values, double[] test, double step, double penalty) {
        double[] moved = IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] + step * test[i])
                .toArray();
        double sum = 0;
        for (int point = 0; point < layout.quadrature().sidePoints(); point++) {
            double weight = layout.quadrature().sideWeight(point);
            double[] jumps = jumps(sides, point, values);
            double[] testJumps = jumps(sides, point, test);
            for (Facet side : sides) {
                double[] error = addRestError(
                        side.cell, layout.firstPointOf(side.local) + point, new double[layout.stateSize()]);
                for (Slot slot : layout.slots()) {
                    jumps[slot.index()] += scratch.triangle().normal(side.local, 0) * error[slot.jet(Derivative.X)]
                            + scratch.triangle().normal(side.local, 1) * error[slot.jet(Derivative.Y)];
                }
            }
            for (Slot slot : layout.bendingSlots()) {
                jumps[slot.index()] -= sides.size() == 1 ? HELD_SLOPE : 0;
                double jump = jumps[slot.index()] + step * testJumps[slot.index()];
                sum += weight * penalty * jump * jump / 2;
            }
            for (Facet side : sides) {
                double[] state = state(side.cell, layout.firstPointOf(side.local) + point, values);
                Cell cell = cell(side.cell, values);
                double nx = cell.triangle().normal(side.local, 0);
                double ny = cell.triangle().normal(side.local, 1);
                for (Slot slot : layout.bendingSlots()) {
                    double curvature = step * testJumps[slot.index()];
                    state[slot.jet(Derivative.XX)] += curvature * nx * nx;
                    state[slot.jet(Derivative.XY)] += curvature * nx * ny;
                    state[slot.jet(Derivative.YY)] += curvature * ny * ny;
                }
                double length = cell.triangle().length(side.local);
                sum -= weight * length * (densityIn(state) + workOn(jumps, side, point, moved)) / sides.size();
            }
        }
        return sum;
    }

    private double workOn(double[] jumps, Facet side, int point, double[] values) {
        double[] state = new double[layout.stateSize()];
        cell(side.cell, values).fillStateOnFacet(side.local, point, state);
        addRestError(side.cell, layout.firstPointOf(side.local) + point, state);
        return -work.at(variable -> {
            Input input = requireNonNull(inputs.get(variable));
            if (input instanceof Input.Known known) {
                return known.kind() == Input.Known.Kind.SHARE ? 1 : 0;
            }
            return input instanceof Input.SlopeJump jump ? jumps[jump.slot().index()] : read(state, input);
        })[0];
    }

    /** By component, the sum of the outward slopes. */
    private double[] jumps(List<Facet> sides, int point, double[] values) {
        double[] jumps = new double[layout.slots().size()];
        for (Facet side : sides) {
            Cell cell = cell(side.cell, values);
            int at = layout.firstPointOf(side.local) + point;
            for (Slot slot : layout.slots()) {
                jumps[slot.index()] += cell.triangle().normal(side.local, 0) * cell.jet(slot, Derivative.X, at)
                        + cell.triangle().normal(side.local, 1) * cell.jet(slot, Derivative.Y, at);
            }
        }
        return jumps;
    }

    private Cell cell(int index, double[] values) {
        dofs.load(index, values, scratch);
        return scratch;
    }

    private double[] state(int index, int point, double[] values) {
        double[] state = new double[layout.stateSize()];
        cell(index, values).fillState(point, state);
        return addRestError(index, point, state);
    }

    /** Adds what interpolation has lost of the curved rest values. */
    private double[] addRestError(int index, int point, double[] state) {
        Cell atRest = cell(index, rest);
        double[] exact = exactRest.at(x -> x.equals(new Variable.Position(0)) ? atRest.x(point) : atRest.y(point));
        int k = 0;
        for (Jet jet : curved.keySet()) {
            state[jet.index()] += exact[k++] - atRest.jet(jet.slot(), jet.derivative(), point);
        }
        return state;
    }

    private double densityIn(double[] state) {
        return density.at(variable -> read(state, requireNonNull(inputs.get(variable))))[0];
    }

    private double read(double[] state, Input input) {
        if (input instanceof Input.Geometric value) {
            return state[
                    value.kind() == Input.Geometric.Kind.NORMAL
                            ? layout.normal(value.axis())
                            : layout.position(value.axis())];
        }
        return state[((Jet) input).index()];
    }
}
