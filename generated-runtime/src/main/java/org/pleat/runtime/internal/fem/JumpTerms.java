package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.pleat.runtime.kernel.CellData;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.kernel.Quadrature;
import org.pleat.runtime.kernel.Tabulator;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.problem.Condition;
import org.pleat.runtime.problem.Problem;
import org.pleat.sparse.parallel.ThreadPool;

/** Gives the facet integrals their coefficients: each facet's penalty, its share in the average, and its held slopes. */
final class JumpTerms {
    private final Problem problem;
    private final CellLoop cells;
    private final CellData places;
    private final Mesh mesh;
    private final Layout layout;
    private final List<Slot> bending;
    private final Penalty penalty;
    private final Adjacency adjacency;
    private final BitSet hinges = new BitSet();

    JumpTerms(Problem problem, CellLoop cells) {
        this.problem = problem;
        this.cells = cells;
        places = cells.places;
        mesh = cells.dofs.mesh();
        layout = cells.dofs.layout();
        bending = layout.bendingSlots();
        penalty = new Penalty(problem, cells.dofs);
        adjacency = cells.dofs.adjacency;
        problem.roles().hinges().forEach(region -> region.edges().forEach(edge -> hinges.set(adjacency.shared(edge))));
    }

    /** Takes new parameters, and tells whether the penalty changed with them. */
    boolean updatePenalty(Coefficients coefficients) throws Fault {
        boolean changed = !bending.isEmpty() && penalty.update(coefficients);
        for (int cell = 0; changed && cell < mesh.cellCount(); cell++) {
            for (int facet = 0; facet < layout.cell().facets(); facet++) {
                if (adjacency.neighbour(cell, facet) >= 0
                        && !hinges.get(adjacency.shared(mesh.cellEdge(cell, facet)))) {
                    activate(cell, facet, bending, 0.5);
                }
            }
        }
        return changed;
    }

    /** Follows {@link #updatePenalty}. */
    void holdSlopes(Coefficients coefficients) throws Fault {
        for (Condition condition : problem.conditions(Condition.Kind.SLOPE)) {
            DataEvaluator reader = new DataEvaluator(condition, coefficients, layout.samplePoints());
            for (int edge : condition.edges()) {
                holdSlope(edge, reader, layout.slots(condition.part()));
            }
        }
    }

    /** Adds the derivatives of z · r through the automatic penalty. A component's α acts on its own rows alone. */
    void differentiate(
            Coefficients coefficients,
            double[] entries,
            Constants constants,
            double[] adjoint,
            Gradient gradient,
            ThreadPool pool) {
        if (!penalty.isAutomatic()) {
            return;
        }
        int rows = cells.rows();
        int facets = layout.cell().facets();
        int slots = layout.slots().size();
        double[] columns = cells.store(
                cells.backend(), Tabulator.Quantity.PENALTY_TANGENT, rows * facets, entries, constants::of, pool);
        double[] byAlpha = new double[mesh.edgeCount() * slots];
        for (int element = 0, at = 0; element < cells.count(); element++) {
            int cell = cells.cellOf(element);
            for (int facet = 0; facet < facets; facet++) {
                int edge = adjacency.shared(mesh.cellEdge(cell, facet));
                for (int row = 0; row < rows; row++, at++) {
                    int dof = cells.dofs.dofOf(cells.entry(element, row));
                    Slot slot = cells.dofs.slotOf(dof);
                    if (columns[at] != 0 && cells.data(cell, places.share(facet, slot)) > 0) {
                        byAlpha[edge * slots + slot.index()] += adjoint[dof] * columns[at];
                    }
                }
            }
        }
        if (Arrays.stream(byAlpha).anyMatch(entry -> entry != 0)) {
            penalty.differentiate(coefficients, byAlpha, gradient);
        }
    }

    private void activate(int cell, int facet, List<Slot> slots, double share) {
        for (Slot slot : slots) {
            cells.setData(cell, places.share(facet, slot), share);
            cells.setData(cell, places.penalty(facet, slot), penalty.on(mesh.cellEdge(cell, facet), slot.index()));
        }
    }

    /** Projects the slope on the modes that the field's own slope has. */
    private void holdSlope(int edge, DataEvaluator reader, List<Slot> slots) throws Fault {
        Quadrature rule = layout.quadrature();
        int cell = mesh.edgeCell(edge);
        int facet = mesh.localFacet(cell, edge);
        activate(cell, facet, slots, 1);

        double[][] slopes = new double[rule.sidePoints()][];
        for (int i = 0; i < slopes.length; i++) {
            slopes[i] = reader.onFacet(cell, facet, layout.firstPointOf(facet) + i);
        }
        for (int k = 0; k < slots.size(); k++) {
            for (int mode = 0; mode < slots.get(k).degree(); mode++) {
                double sum = 0;
                for (int i = 0; i < slopes.length; i++) {
                    sum += rule.modeWeight(mode, i) * slopes[i][k];
                }
                cells.setData(cell, places.heldSlope(facet, slots.get(k), mode), sum);
            }
        }
    }
}
