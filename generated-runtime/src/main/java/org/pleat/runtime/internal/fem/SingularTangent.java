package org.pleat.runtime.internal.fem;

import java.util.List;
import org.pleat.runtime.kernel.Simplex;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.text.Numbers;

/** A tangent that is singular to working precision, with what is known of the cause. */
public final class SingularTangent extends Exception {
    /** From here on, the cells' shape multiplies the condition number of a fourth-order problem by a million. */
    private static final double SLENDER = 30;

    SingularTangent(String message) {
        super(message, null, false, false);
    }

    /**
     * @param factorised whether the factorisation came to its end
     * @param motions what is free to move, if that is known
     */
    static SingularTangent of(DofMap dofs, int dof, boolean factorised, List<String> motions) {
        String where = "(noticed in " + dofs.slotOf(dof).component() + " at x = " + dofs.nodeOf(dof) + ")";
        if (!motions.isEmpty()) {
            return new SingularTangent(
                    "the tangent is singular " + where + ", so a boundary condition may be missing: "
                            + String.join("; ", motions)
                            + ". Hold such a motion with a value at a [[point]] or on a [[boundary]], or with a global multiplier, as in 'energy gauge = m * u' with 'field m : global'");
        }
        double aspect = largestAspectRatio(dofs.mesh());
        if (factorised && aspect > SLENDER) {
            return new SingularTangent(
                    "the tangent is singular to working precision " + where + ", and the cells' aspect ratio is up to "
                            + Numbers.withDigits(aspect, 2)
                            + ": if the supports are complete, use cells that are about as wide as they are long");
        }
        return new SingularTangent("the tangent is singular " + where
                + ": a boundary condition may be missing, or nothing resists some motion in this state");
    }

    /** A cell's longest side over its height on that side. */
    private static double largestAspectRatio(Mesh mesh) {
        Simplex geometry = new Simplex(mesh.dimension());
        double largest = 0;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            geometry.moveTo(mesh, cell);
            for (int facet = 0; facet < mesh.referenceCell().facets(); facet++) {
                largest = Math.max(
                        largest,
                        Math.pow(geometry.facetSize(facet), 1.0 / (mesh.dimension() - 1))
                                * geometry.inverseHeight(facet));
            }
        }
        return largest;
    }
}
