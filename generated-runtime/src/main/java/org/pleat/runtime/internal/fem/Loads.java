package org.pleat.runtime.internal.fem;

import java.util.List;
import org.pleat.runtime.kernel.Basis;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.kernel.Triangle;
import org.pleat.runtime.problem.Condition;
import org.pleat.runtime.problem.Condition.Kind;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;

/** Integrates area loads, tractions and moments against the test functions. */
final class Loads {
    private final Problem problem;
    private final DofMap dofs;
    private final Layout layout;
    private final Cell cell;

    Loads(Problem problem, DofMap dofs) {
        this.problem = problem;
        this.dofs = dofs;
        this.layout = dofs.layout();
        this.cell = new Cell(layout);
    }

    double[] assemble(Parameters parameters) throws Fault {
        double[] loads = new double[dofs.size()];
        for (Kind kind : List.of(Kind.LOAD, Kind.TRACTION, Kind.MOMENT)) {
            for (Condition condition : problem.conditions(kind)) {
                DataEvaluator reader = new DataEvaluator(problem, condition, parameters);
                List<Slot> slots = layout.slots(condition.part());
                for (int index = 0; kind == Kind.LOAD && index < dofs.mesh().cellCount(); index++) {
                    if (condition.subdomain() == null || condition.subdomain().contains(index)) {
                        addOnCell(index, reader, slots, loads);
                    }
                }
                for (int edge : condition.edges()) {
                    addOnFacet(edge, kind, reader, slots, loads);
                }
            }
        }
        return loads;
    }

    private void addOnCell(int index, DataEvaluator reader, List<Slot> slots, double[] loads) throws Fault {
        cell.triangle().moveTo(dofs.mesh(), index);
        double[] values = cell.basis(slots.get(0).degree()).table(Derivative.VALUE);
        for (int point = 0; point < layout.quadrature().cellPoints(); point++) {
            double weight = cell.triangle().area() * layout.quadrature().cellWeight(point);
            add(index, slots, reader.inside(index, cell.x(point), cell.y(point)), weight, values, point, loads);
        }
    }

    private void addOnFacet(int edge, Kind kind, DataEvaluator reader, List<Slot> slots, double[] loads) throws Fault {
        int index = dofs.mesh().edgeCell(edge);
        int facet = dofs.mesh().localFacet(index, edge);
        cell.moveTo(dofs.mesh(), index);
        Triangle triangle = cell.triangle();
        Basis basis = cell.basis(slots.get(0).degree());
        for (int i = 0; i < layout.quadrature().sidePoints(); i++) {
            int point = layout.firstPointOf(facet) + i;
            double weight = triangle.length(facet) * layout.quadrature().sideWeight(i);
            double[] data = reader.onFacet(triangle, index, facet, cell.x(point), cell.y(point));
            if (kind == Kind.TRACTION) {
                add(index, slots, data, weight, basis.table(Derivative.VALUE), point, loads);
            } else {
                add(index, slots, data, weight * triangle.normal(facet, 0), basis.table(Derivative.X), point, loads);
                add(index, slots, data, weight * triangle.normal(facet, 1), basis.table(Derivative.Y), point, loads);
            }
        }
    }

    private void add(
            int index, List<Slot> slots, double[] data, double weight, double[] table, int point, double[] loads) {
        int nodes = slots.get(0).nodes();
        for (int i = 0; i < data.length; i++) {
            for (int node = 0; data[i] != 0 && node < nodes; node++) {
                loads[dofs.dof(index, slots.get(i), node)] += weight * data[i] * table[point * nodes + node];
            }
        }
    }
}
