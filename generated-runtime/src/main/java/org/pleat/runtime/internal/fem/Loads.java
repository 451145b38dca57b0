package org.pleat.runtime.internal.fem;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.pleat.runtime.kernel.Basis;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.kernel.Simplex;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.problem.Condition;
import org.pleat.runtime.problem.Condition.Kind;
import org.pleat.runtime.problem.Problem;

/** Integrates area loads, tractions and moments against the test functions, and adds the forces at points. */
final class Loads {
    /** A point at which a load is asked for; its facet is −1 inside the cell. */
    private record Site(DataEvaluator reader, List<Slot> slots, int cell, int facet, int point) {}

    /** Takes a point with its weight, and what the load works on there for each node's basis function. */
    @FunctionalInterface
    private interface Visitor {
        void accept(Site site, double weight, IntToDoubleFunction table) throws Fault;
    }

    private final Problem problem;
    private final DofMap dofs;
    private final Layout layout;
    private final Cell cell;
    private final Map<Integer, double[]> means = new HashMap<>();

    Loads(Problem problem, DofMap dofs) {
        this.problem = problem;
        this.dofs = dofs;
        this.layout = dofs.layout();
        this.cell = new Cell(layout);
    }

    double[] assemble(Coefficients coefficients) throws Fault {
        double[] loads = new double[dofs.size()];
        visit(coefficients, reader -> true, (site, weight, table) -> {
            double[] data = site.reader.onFacet(site.cell, site.facet, site.point);
            for (int i = 0; i < data.length; i++) {
                Slot slot = site.slots.get(i);
                for (int node = 0, nodes = slot.nodes(); data[i] != 0 && node < nodes; node++) {
                    loads[dofs.dof(site.cell, slot, node)] += weight * data[i] * table.applyAsDouble(node);
                }
            }
        });
        return loads;
    }

    /** Adds the derivatives of −z · loads. */
    void differentiate(Coefficients coefficients, double[] adjoint, Gradient gradient) throws Fault {
        visit(coefficients, DataEvaluator::isActive, (site, weight, table) -> {
            double[] weights = new double[site.slots.size()];
            for (int i = 0; i < weights.length; i++) {
                Slot slot = site.slots.get(i);
                for (int node = 0, nodes = slot.nodes(); node < nodes; node++) {
                    weights[i] -= weight * table.applyAsDouble(node) * adjoint[dofs.dof(site.cell, slot, node)];
                }
            }
            site.reader.differentiate(site.cell, site.facet, site.point, weights, gradient);
        });
    }

    private void visit(Coefficients coefficients, Predicate<DataEvaluator> wanted, Visitor visitor) throws Fault {
        for (Kind kind : List.of(Kind.LOAD, Kind.TRACTION, Kind.MOMENT)) {
            for (Condition condition : problem.conditions(kind)) {
                DataEvaluator reader = new DataEvaluator(condition, coefficients, layout.samplePoints());
                if (!wanted.test(reader)) {
                    continue;
                }
                List<Slot> slots = layout.slots(condition.part());
                for (int index = 0; kind == Kind.LOAD && index < dofs.mesh().cellCount(); index++) {
                    if (condition.subdomain() == null || condition.subdomain().contains(index)) {
                        visitCell(index, reader, slots, visitor);
                    }
                }
                for (int edge : condition.edges()) {
                    visitFacet(edge, kind, reader, slots, visitor);
                }
            }
        }
        for (Condition condition : problem.conditions(Kind.FORCE)) {
            for (Point point : condition.points()) {
                int index = dofs.mesh().cellsAt(point)[0];
                double[] reference = Probe.reference(dofs.mesh(), index, point);
                Basis basis = new Basis(layout.element(condition.part().field().degree()), reference);
                visitor.accept(
                        new Site(
                                new DataEvaluator(condition, coefficients, reference),
                                layout.slots(condition.part()),
                                index,
                                -1,
                                0),
                        1,
                        node -> basis.at(Derivative.VALUE, 0, node));
            }
        }
    }

    private void visitCell(int index, DataEvaluator reader, List<Slot> slots, Visitor visitor) throws Fault {
        cell.geometry().moveTo(dofs.mesh(), index);
        Basis basis = cell.basis(slots.get(0).degree());
        if (reader.isUniform()) {
            double[] table = meansOf(slots.get(0));
            visitor.accept(
                    new Site(reader, slots, index, -1, 0), cell.geometry().volume(), node -> table[node]);
            return;
        }
        for (int point = 0; point < layout.quadrature().cellPoints(); point++) {
            Site site = new Site(reader, slots, index, -1, point);
            visitor.accept(
                    site,
                    cell.geometry().volume() * layout.quadrature().cellWeight(point),
                    node -> basis.at(Derivative.VALUE, site.point, node));
        }
    }

    /** The mean of each basis function over a cell. */
    private double[] meansOf(Slot slot) {
        return means.computeIfAbsent(
                slot.degree(),
                degree -> IntStream.range(0, slot.nodes())
                        .mapToDouble(node -> IntStream.range(
                                        0, layout.quadrature().cellPoints())
                                .mapToDouble(point -> layout.quadrature().cellWeight(point)
                                        * cell.basis(degree).at(Derivative.VALUE, point, node))
                                .sum())
                        .toArray());
    }

    private void visitFacet(int edge, Kind kind, DataEvaluator reader, List<Slot> slots, Visitor visitor) throws Fault {
        int index = dofs.mesh().edgeCell(edge);
        int facet = dofs.mesh().localFacet(index, edge);
        cell.moveTo(dofs.mesh(), index);
        Simplex geometry = cell.geometry();
        Basis basis = cell.basis(slots.get(0).degree());
        for (int i = 0; i < layout.quadrature().sidePoints(); i++) {
            Site site = new Site(reader, slots, index, facet, layout.firstPointOf(facet) + i);
            double weight = geometry.facetSize(facet) * layout.quadrature().sideWeight(i);
            for (Derivative derivative : layout.jets(kind == Kind.TRACTION ? 0 : 1)) {
                double along = kind == Kind.TRACTION
                        ? 1
                        : geometry.normal(facet, derivative.axes()[0]);
                visitor.accept(site, weight * along, node -> basis.at(derivative, site.point, node));
            }
        }
    }
}
