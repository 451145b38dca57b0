package org.pleat.runtime.internal.fem;

import java.util.Optional;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.model.Term;

/** Finds the cell and the line of the model that are to blame when assembly goes wrong. */
final class Diagnosis {
    private final Space space;
    private final Signature signature;
    private final Element element;

    Diagnosis(Space space, Signature signature, Element element) {
        this.space = space;
        this.signature = signature;
        this.element = element;
    }

    /** The first cell whose state is not admissible, or whose residual or tangent is not finite. */
    Optional<Fault> firstFault(double[] values) {
        for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
            element.moveTo(cell, values);
            int broken = element.kernel.brokenRequirement();
            if (broken >= 0) {
                return Optional.of(new Fault(signature.requirements().get(broken) + " fails" + in(cell)));
            }
            if (!allFinite(element.residual()) || !allFinite(element.tangent(0))) {
                return Optional.of(new Fault(culprit() + in(cell)));
            }
        }
        return Optional.empty();
    }

    static boolean allFinite(double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    private String culprit() {
        double[] state = new double[space.layout().stateSize()];
        double[] densities = new double[signature.terms().size()];
        double[] smooth = new double[densities.length];
        for (int point = 0; point < space.layout().firstPointOf(3); point++) {
            element.cell.fillState(point, state);
            element.kernel.densities(state, densities);
            element.kernel.smoothness(state, smooth);
            for (int i = 0; i < densities.length; i++) {
                if (!Double.isFinite(densities[i]) || smooth[i] == 0) {
                    Term term = signature.terms().get(i);
                    return "the term '" + term.name() + "' (" + term.place() + ") is "
                            + (Double.isFinite(densities[i]) ? "not differentiable" : "not finite");
                }
            }
        }
        return "the derivatives of the energy overflow";
    }

    private String in(int cell) {
        return " in cell " + (cell + 1) + ", at x = " + space.mesh().centroid(cell);
    }
}
