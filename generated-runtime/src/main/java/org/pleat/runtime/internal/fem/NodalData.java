package org.pleat.runtime.internal.fem;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pleat.runtime.kernel.Lagrange;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.problem.Condition;
import org.pleat.runtime.problem.MeshNode;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.text.Numbers;

/** The data that are taken at nodes: held values, bounds and starting guesses. */
public final class NodalData {
    /**
     * The least and the largest value of each degree of freedom; both empty if there are no bounds.
     *
     * @param lookBack whether they use the last accepted step
     */
    public record Limits(double[] lower, double[] upper, boolean lookBack) {
        public static final Limits NONE = new Limits(new double[0], new double[0], false);
    }

    /** Values that differ by less than this share are the same but for rounding. */
    private static final double ROUNDING = 1e-12;

    /** Takes the value that a condition gives at one of the {@link NodalEntries}, as a value of its degree of freedom. */
    @FunctionalInterface
    private interface Sink {
        void accept(int entry, double value) throws Fault;
    }

    /** A node that a condition holds, as one cell and perhaps one of its facets know it. */
    private record HeldNode(DataEvaluator reader, List<Slot> slots, int cell, int facet, int node) {}

    private final Problem problem;
    private final DofMap dofs;
    private final Coefficients coefficients;

    public NodalData(Coefficients coefficients) {
        this.coefficients = coefficients;
        problem = coefficients.problem();
        dofs = coefficients.dofs();
    }

    /** The unknowns whose values are held. */
    public static BitSet dirichletDofs(Problem problem, DofMap dofs) {
        BitSet dirichlet = new BitSet(dofs.size());
        for (Condition condition : problem.conditions(Condition.Kind.VALUE)) {
            for (Slot slot : dofs.layout().slots(condition.part())) {
                dofs.dofsIn(requireNonNull(condition.region()), slot).forEach(dirichlet::set);
            }
        }
        return dirichlet;
    }

    /** Writes the held values into their places. */
    void holdValues(double[] values) throws Fault {
        Map<Integer, Double> held = new TreeMap<>();
        Sink sink = dofs.keys.joinsAny() ? held::put : (entry, value) -> values[entry] = value;
        for (HeldNode at : heldNodes()) {
            write(at.reader.onFacet(at.cell, at.facet, at.node), at.cell, at.slots, at.node, sink);
        }
        joinImages(held, values);
    }

    /** Passes the derivatives by the held values on to what their conditions use. The last word on a node counts. */
    void differentiate(double[] byHeldValues, Gradient gradient) {
        double[] left = byHeldValues.clone();
        List<HeldNode> nodes = heldNodes();
        for (int k = nodes.size() - 1; k >= 0; k--) {
            HeldNode at = nodes.get(k);
            double[] weights = new double[at.slots.size()];
            for (int i = 0; i < weights.length; i++) {
                int dof = dofs.dof(at.cell, at.slots.get(i), at.node);
                weights[i] = left[dof];
                left[dof] = 0;
            }
            at.reader.differentiate(at.cell, at.facet, at.node, weights, gradient);
        }
    }

    /** Writes the starting guesses into their places. */
    void startValues(double[] values) throws Fault {
        for (Condition condition : problem.conditions(Condition.Kind.START)) {
            BitSet done = new BitSet(values.length);
            atAllNodes(condition, (entry, value) -> {
                if (!done.get(dofs.entries.dofOf(entry))) {
                    done.set(dofs.entries.dofOf(entry));
                    values[dofs.entries.dofOf(entry)] = value;
                }
            });
        }
    }

    /** Where the cells around a node give different bounds, the tightest holds. */
    public Limits limits() throws Fault {
        if (!problem.hasBounds()) {
            return Limits.NONE;
        }
        double[] lower = new double[dofs.size()];
        double[] upper = new double[dofs.size()];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        boolean lookBack = false;
        for (Condition condition : problem.conditions(Condition.Kind.MIN)) {
            lookBack |= atAllNodes(
                    condition,
                    (entry, value) ->
                            lower[dofs.entries.dofOf(entry)] = Math.max(lower[dofs.entries.dofOf(entry)], value));
        }
        for (Condition condition : problem.conditions(Condition.Kind.MAX)) {
            lookBack |= atAllNodes(
                    condition,
                    (entry, value) ->
                            upper[dofs.entries.dofOf(entry)] = Math.min(upper[dofs.entries.dofOf(entry)], value));
        }
        for (int dof = 0; dof < lower.length; dof++) {
            if (exceeds(lower[dof], upper[dof], Math.abs(upper[dof]))
                    || lower[dof] == Double.POSITIVE_INFINITY
                    || upper[dof] == Double.NEGATIVE_INFINITY) {
                throw new Fault("the bounds of " + describe(dof) + " leave no room: its min is "
                        + Numbers.brief(lower[dof]) + " and its max " + Numbers.brief(upper[dof]));
            }
            lower[dof] = Math.min(lower[dof], upper[dof]);
        }
        return new Limits(lower, upper, lookBack);
    }

    /** A held value outside its bounds would break them in silence. */
    void requireWithin(Limits limits, BitSet dirichlet, double[] values) throws Fault {
        double size = dirichlet.stream()
                .mapToDouble(dof -> Math.abs(values[dof]))
                .max()
                .orElse(0);
        for (int dof = dirichlet.nextSetBit(0);
                dof >= 0 && limits.lower.length > 0;
                dof = dirichlet.nextSetBit(dof + 1)) {
            boolean below = exceeds(limits.lower[dof], values[dof], size);
            if (below || exceeds(values[dof], limits.upper[dof], size)) {
                throw new Fault(describe(dof) + " is held at " + Numbers.brief(values[dof]) + ", beyond its "
                        + (below
                                ? "min " + Numbers.brief(limits.lower[dof])
                                : "max " + Numbers.brief(limits.upper[dof])));
            }
        }
    }

    private List<HeldNode> heldNodes() {
        List<HeldNode> nodes = new ArrayList<>();
        for (Condition condition : problem.conditions(Condition.Kind.VALUE)) {
            Lagrange element = dofs.layout().element(condition.part().field().degree());
            DataEvaluator reader = new DataEvaluator(condition, coefficients, element.nodes());
            List<Slot> slots = dofs.layout().slots(condition.part());
            for (int edge : condition.edges()) {
                int cell = dofs.mesh().edgeCell(edge);
                int facet = dofs.mesh().localFacet(cell, edge);
                for (int node : element.nodesOn(facet)) {
                    nodes.add(new HeldNode(reader, slots, cell, facet, node));
                }
            }
            for (Point point : condition.points()) {
                MeshNode at = MeshNode.at(dofs.mesh(), condition.part().field(), point);
                nodes.add(new HeldNode(reader, slots, at.cell(), -1, at.node()));
            }
        }
        return nodes;
    }

    private void joinImages(Map<Integer, Double> held, double[] values) throws Fault {
        double size = held.keySet().stream()
                .mapToDouble(entry -> Math.abs(requireNonNull(held.get(entry))) + Math.abs(coefficients.offset(entry)))
                .max()
                .orElse(0);
        BitSet done = new BitSet();
        for (Map.Entry<Integer, Double> one : held.entrySet()) {
            int dof = dofs.entries.dofOf(one.getKey());
            if (done.get(dof) && Math.abs(values[dof] - one.getValue()) > Math.max(1e-9 * size, 1e-14)) {
                throw new Fault(describe(dof) + " and at its periodic partner " + dofs.nodeOf(one.getKey())
                        + " is held at values that are not periodic");
            }
            values[dof] = done.get(dof) ? values[dof] : one.getValue();
            done.set(dof);
        }
    }

    /** Tells whether the condition used the last accepted step. */
    private boolean atAllNodes(Condition condition, Sink sink) throws Fault {
        Lagrange element = dofs.layout().element(condition.part().field().degree());
        DataEvaluator reader = new DataEvaluator(condition, coefficients, element.nodes());
        List<Slot> slots = dofs.layout().slots(condition.part());
        for (int cell = 0; cell < dofs.mesh().cellCount(); cell++) {
            for (int node = 0; node < element.nodeCount(); node++) {
                write(reader.inside(cell, node), cell, slots, node, sink);
            }
        }
        return reader.hasLookedBack();
    }

    private void write(double[] components, int cell, List<Slot> slots, int node, Sink sink) throws Fault {
        for (int i = 0; i < components.length; i++) {
            int entry = dofs.entries.of(cell, slots.get(i).firstUnknown() + node);
            sink.accept(entry, components[i] - coefficients.offset(entry));
        }
    }

    private String describe(int dof) {
        return dofs.slotOf(dof).component() + " at x = " + dofs.nodeOf(dof);
    }

    private static boolean exceeds(double a, double b, double size) {
        return a - b > ROUNDING * size;
    }
}
