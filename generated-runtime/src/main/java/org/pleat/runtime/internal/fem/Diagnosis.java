package org.pleat.runtime.internal.fem;

import java.util.List;
import java.util.Optional;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.PointEvaluator;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.kernel.Tabulator.Quantity;
import org.pleat.sparse.parallel.ThreadPool;

/** Finds the cell and the line of the model that are to blame when assembly goes wrong. */
record Diagnosis(CellLoop cells, List<RegionLoop> regions, Signature signature, Constants constants, ThreadPool pool) {
    /** The first cell whose state is not admissible. */
    Optional<Fault> brokenRequirement(double[] values) {
        int count = signature.requirements().size();
        if (count == 0) {
            return Optional.empty();
        }
        double[] failures = cells.tabulate(Quantity.REQUIREMENTS, false, count, values, constants, pool);
        int[] rankOf = cells.dofs.schedule.rankOf;
        for (int cell = 0; cell < rankOf.length; cell++) {
            for (int k = 0; k < count; k++) {
                if (failures[rankOf[cell] * count + k] > 0) {
                    return Optional.of(new Fault(signature.requirements().get(k) + " fails" + in(cell)));
                }
            }
        }
        return Optional.empty();
    }

    /** The first cell whose residual is not finite, or else whose energy or tangent is not. */
    Optional<Fault> notFinite(double[] values) {
        for (Quantity quantity : List.of(Quantity.RESIDUAL, Quantity.ENERGY, Quantity.TANGENT)) {
            int cell = cells.firstNotFinite(quantity, values, constants, pool);
            if (cell >= 0) {
                return Optional.of(new Fault(culprit(cell, values) + in(cell)));
            }
        }
        return regions.stream()
                .flatMap(region -> region.notFinite(values, constants).stream())
                .findFirst();
    }

    private String culprit(int index, double[] values) {
        Layout layout = cells.dofs.layout();
        Cell cell = new Cell(layout);
        cells.dofs.load(index, values, cell);
        PointEvaluator evaluator = constants.evaluatorOn(index);
        for (int point = 0; point < layout.firstPointOf(layout.cell().facets()); point++) {
            cell.fillState(point, evaluator.state);
            evaluator.addCurvedRest(layout);
            double[] densities =
                    evaluator.evaluate(PointEvaluator.Quantity.DENSITIES).clone();
            double[] smooth = evaluator.evaluate(PointEvaluator.Quantity.SMOOTHNESS);
            for (int i = 0; i < signature.terms().size(); i++) {
                if (!Double.isFinite(densities[i]) || smooth[i] == 0) {
                    return signature.terms().get(i).describe() + " is "
                            + (Double.isFinite(densities[i]) ? "not differentiable" : "not finite");
                }
            }
        }
        return "the derivatives of the energy overflow";
    }

    private String in(int cell) {
        return " in cell " + (cell + 1) + ", at x = " + cells.dofs.mesh().centroid(cell);
    }
}
