package org.pleat.runtime.internal.fem;

import java.util.List;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.CellData;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.kernel.Quadrature;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.problem.Condition;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;

/** Gives the facet integrals their coefficients: each facet's penalty, its share in the average, and its held slopes. */
final class JumpTerms {
    private final Problem problem;
    private final CellLoop cells;
    private final CellData places;
    private final Mesh mesh;
    private final Layout layout;
    private final List<Slot> bending;
    private final Penalty penalty;

    JumpTerms(Problem problem, CellLoop cells) {
        this.problem = problem;
        this.cells = cells;
        places = cells.places;
        mesh = cells.dofs.mesh();
        layout = cells.dofs.layout();
        bending = layout.bendingSlots();
        penalty = new Penalty(problem, cells.dofs);
    }

    /** Takes new parameters, and tells whether the penalty changed with them. */
    boolean updatePenalty(Parameters parameters, double[] rest) throws Fault {
        boolean changed = !bending.isEmpty() && penalty.update(parameters, rest);
        for (int cell = 0; changed && cell < mesh.cellCount(); cell++) {
            for (int facet = 0; facet < layout.cell().facets(); facet++) {
                if (mesh.neighbour(cell, facet) >= 0) {
                    activate(cell, facet, bending, 0.5);
                }
            }
        }
        return changed;
    }

    /** Follows {@link #updatePenalty}. */
    void holdSlopes(Parameters parameters) throws Fault {
        Cell scratch = new Cell(layout);
        for (Condition condition : problem.conditions(Condition.Kind.SLOPE)) {
            DataEvaluator reader = new DataEvaluator(problem, condition, parameters);
            for (int edge : condition.edges()) {
                holdSlope(edge, reader, layout.slots(condition.part()), scratch);
            }
        }
    }

    private void activate(int cell, int facet, List<Slot> slots, double share) {
        for (Slot slot : slots) {
            cells.setData(cell, places.share(facet, slot), share);
            cells.setData(cell, places.penalty(facet, slot), penalty.on(mesh.cellEdge(cell, facet), slot.index()));
        }
    }

    /** Projects the slope on the modes that the field's own slope has. */
    private void holdSlope(int edge, DataEvaluator reader, List<Slot> slots, Cell scratch) throws Fault {
        Quadrature rule = layout.quadrature();
        int cell = mesh.edgeCell(edge);
        int facet = mesh.localFacet(cell, edge);
        activate(cell, facet, slots, 1);
        scratch.triangle().moveTo(mesh, cell);
        double[][] slopes = new double[rule.sidePoints()][];
        for (int i = 0; i < slopes.length; i++) {
            int point = layout.firstPointOf(facet) + i;
            slopes[i] = reader.onFacet(scratch.triangle(), cell, facet, scratch.x(point), scratch.y(point));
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
