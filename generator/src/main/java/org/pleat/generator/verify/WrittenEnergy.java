package org.pleat.generator.verify;

import java.util.Arrays;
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
import org.pleat.runtime.kernel.Simplex;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.mesh.Region;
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

    private final WeakForm form;
    private final ToDoubleFunction<Variable> parameters;
    private final Map<Jet, Scalar> curved;
    private final Evaluator exactRest;

    /** One of a cell's facets. */
    private record Facet(int cell, int local) {}

    WrittenEnergy(WeakForm form, DiscreteProblem dofs, ToDoubleFunction<Variable> parameters) {
        this.form = form;
        this.dofs = dofs;
        this.parameters = parameters;
        layout = form.layout();
        scratch = new Cell(layout);
        curved = form.curvedRest().jets();
        exactRest = new Evaluator(List.copyOf(curved.values())).withParameters(parameters);
        density = new Evaluator(List.of(form.density().energy())).withParameters(parameters);
        work = new Evaluator(List.of(form.integral(Integral.Role.SYMMETRY)
                        .map(Integral::energy)
                        .orElse(form.model().graph().zero())))
                .withParameters(parameters);
    }

    /** The terms of the energy or, with a velocity, those of the kinetic energy. */
    double ofTerms(Integral.Role role, Map<String, Region> regions, double[] values, double[] velocity) {
        double[] later = IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] + velocity[i])
                .toArray();
        double sum = 0;
        for (Integral integral :
                form.integrals().stream().filter(one -> one.role() == role).toList()) {
            Evaluator integrand = new Evaluator(List.of(integral.energy())).withParameters(parameters);
            for (WrittenPoint point : WrittenPoint.of(integral, dofs.mesh(), layout, regions)) {
                List<double[]> now = point.cells().stream()
                        .map(index -> state(index, point.at(), values))
                        .toList();
                List<double[]> then = role == Integral.Role.KINETIC
                        ? point.cells().stream()
                                .map(index -> state(index, point.at(), later))
                                .toList()
                        : now;
                sum += point.weight()
                        * integrand
                                .at(variable -> variable instanceof Variable.Normal normal
                                        ? point.normal()[normal.axis()]
                                        : variable.has(Variable.Tag.RATE)
                                                ? read(then, withoutRate(variable)) - read(now, withoutRate(variable))
                                                : read(now, variable))[0];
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
            double[] testJumps = jumps(
                    sides,
                    point,
                    IntStream.range(0, values.length)
                            .mapToDouble(i -> values[i] + test[i])
                            .toArray());
            Arrays.setAll(testJumps, slot -> testJumps[slot] - jumps[slot]);
            for (Slot slot : layout.bendingSlots()) {
                jumps[slot.index()] -= sides.size() == 1 ? HELD_SLOPE : 0;
                double jump = jumps[slot.index()] + step * testJumps[slot.index()];
                sum += weight * penalty * jump * jump / 2;
            }
            for (Facet side : sides) {
                double[] state = state(side, point, values);
                double nx = state[layout.normal(0)];
                double ny = state[layout.normal(1)];
                for (Slot slot : layout.bendingSlots()) {
                    double curvature = step * testJumps[slot.index()];
                    state[slot.jet(Derivative.XX)] += curvature * nx * nx;
                    state[slot.jet(Derivative.XY)] += curvature * nx * ny;
                    state[slot.jet(Derivative.YY)] += curvature * ny * ny;
                }
                double length = scratch.triangle().length(side.local);
                sum -= weight
                        * length
                        * (density.at(variable -> read(List.of(state), variable))[0]
                                + workOn(jumps, side, point, moved))
                        / sides.size();
            }
        }
        return sum;
    }

    private double workOn(double[] jumps, Facet side, int point, double[] values) {
        double[] state = state(side, point, values);
        return -work.at(variable -> {
            Input input = inputOf(variable);
            if (input instanceof Input.Known known) {
                return known.kind() == Input.Known.Kind.SHARE ? 1 : 0;
            }
            return input instanceof Input.SlopeJump jump ? jumps[jump.slot().index()] : read(List.of(state), variable);
        })[0];
    }

    /** By component, the sum of the outward slopes. */
    private double[] jumps(List<Facet> sides, int point, double[] values) {
        double[] jumps = new double[layout.slots().size()];
        for (Facet side : sides) {
            double[] state = state(side, point, values);
            for (Slot slot : layout.slots()) {
                jumps[slot.index()] += state[layout.normal(0)] * state[slot.jet(Derivative.X)]
                        + state[layout.normal(1)] * state[slot.jet(Derivative.Y)];
            }
        }
        return jumps;
    }

    private double[] state(Facet side, int point, double[] values) {
        double[] state = new double[layout.stateSize()];
        dofs.load(side.cell, values, scratch);
        scratch.fillStateOnFacet(side.local, point, state);
        return addCurvedRest(state);
    }

    private double[] state(int index, Point at, double[] values) {
        Cell cell = new Cell(layout, Simplex.of(dofs.mesh(), index).reference(at));
        double[] state = new double[layout.stateSize()];
        dofs.load(index, values, cell);
        cell.fillState(0, state);
        return addCurvedRest(state);
    }

    private double[] addCurvedRest(double[] state) {
        double[] exact = exactRest.at(position -> read(List.of(state), position));
        int k = 0;
        for (Jet jet : curved.keySet()) {
            state[jet.index()] += exact[k++];
        }
        return state;
    }

    /** @param states that of each side */
    private double read(List<double[]> states, Variable variable) {
        Input input = inputOf(variable);
        if (input instanceof Input.Geometric value) {
            return states.get(0)[
                    value.kind() == Input.Geometric.Kind.NORMAL
                            ? layout.normal(value.axis())
                            : layout.position(value.axis())];
        }
        return states.get(((Jet) input).side())[((Jet) input).index()];
    }

    private Input inputOf(Variable variable) {
        return form.inputs().of(form.model().graph().variable(variable));
    }

    private static Variable withoutRate(Variable rate) {
        return rate.has(Variable.Tag.ACROSS) ? rate.base().with(Variable.Tag.ACROSS) : rate.base();
    }
}
