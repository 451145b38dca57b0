package org.pleat.runtime.internal.fem;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Triangle;
import org.pleat.runtime.mesh.Bounds;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.text.Numbers;

/** A tangent that is singular to working precision, with what is known of the cause. */
public final class SingularTangent extends Exception {
    /** A null vector that is this close to an affine function is a rigid motion. */
    private static final double AFFINE = 1e-3;

    /** From here on, the cells' shape multiplies the condition number of a fourth-order problem by a million. */
    private static final double SLENDER = 30;

    SingularTangent(String message) {
        super(message, null, false, false);
    }

    /** @param nullVector empty if the factorisation broke down before one could be found */
    static SingularTangent of(DofMap dofs, int dof, double[] nullVector, double[] weights) {
        String where = "(noticed in " + dofs.slotOf(dof).component() + " at x = " + dofs.nodeOf(dof) + ")";
        boolean rigid = nullVector.length > 0 && isAffine(dofs, nullVector, weights);
        double aspect = largestAspectRatio(dofs.mesh());
        if (!rigid && nullVector.length > 0 && aspect > SLENDER) {
            return new SingularTangent(
                    "the tangent is singular to working precision " + where + ", and the cells' aspect ratio is up to "
                            + Numbers.withDigits(aspect, 2)
                            + ": if the supports are complete, use cells that are about as wide as they are long");
        }
        return new SingularTangent("the tangent is singular " + where
                + ": a boundary condition may be missing, or nothing resists some motion in this state");
    }

    /** Fits each component by weighted least squares. */
    private static boolean isAffine(DofMap dofs, double[] vector, double[] weights) {
        Bounds bounds = Bounds.of(dofs.mesh());
        double whole = 0;
        double explained = 0;
        for (Layout.Slot slot : dofs.layout().slots()) {
            DMatrixRMaj gram = new DMatrixRMaj(4, 4);
            for (int i = 0; i < dofs.size(); i++) {
                if (dofs.slotOf(i).index() == slot.index()) {
                    Point at = dofs.nodeOf(i);
                    double[] row = {
                        1,
                        (at.x() - bounds.left()) / bounds.width(),
                        (at.y() - bounds.bottom()) / bounds.height(),
                        vector[i]
                    };
                    for (int k = 0; k < row.length * row.length; k++) {
                        gram.plus(k, weights[i] * row[k / row.length] * row[k % row.length]);
                    }
                }
            }
            DMatrixRMaj moments = CommonOps_DDRM.extract(gram, 0, 3, 3, 4);
            DMatrixRMaj fit = new DMatrixRMaj(3, 1);
            whole += gram.get(3, 3);
            if (CommonOps_DDRM.solve(CommonOps_DDRM.extract(gram, 0, 3, 0, 3), moments, fit)) {
                explained += CommonOps_DDRM.dot(moments, fit);
            }
        }
        return whole - explained < AFFINE * AFFINE * whole;
    }

    /** A cell's longest side over its height on that side. */
    private static double largestAspectRatio(Mesh mesh) {
        Triangle geometry = new Triangle();
        double largest = 0;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            geometry.moveTo(mesh, cell);
            for (int facet = 0; facet < mesh.referenceCell().facets(); facet++) {
                largest = Math.max(largest, Math.pow(geometry.length(facet), 2) / (2 * geometry.area()));
            }
        }
        return largest;
    }
}
