package org.pleat.runtime.solve;

import java.util.Arrays;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.fem.DofMap;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.mesh.Bounds;

/** Measures a correction field by field, so that no field's units or size can hide another's error. */
final class FieldErrors {
    private static final double ROUNDING = 4 * Math.ulp(1.0);

    private final int fields;
    private final int[] fieldOf;
    private final double unit;

    FieldErrors(DofMap dofs, Signature signature) {
        unit = Math.max(1, Bounds.of(dofs.mesh()).diameter());
        fields = signature.fields().size();
        int[] fieldOfSlot = dofs.layout().slots().stream()
                .mapToInt(slot -> signature.fields().indexOf(slot.component().field()))
                .toArray();
        fieldOf = new int[dofs.size()];
        Arrays.setAll(fieldOf, unknown -> fieldOfSlot[dofs.slotOf(unknown).index()]);
    }

    /** A size that constants inside the energy, such as the 1 of {@code 1 + grad(u)}, stand for. */
    double unit() {
        return unit;
    }

    /** For each field, the largest difference between two states. */
    double[] distances(double[] a, double[] b) {
        return largest(Vectors.combine(1, a, -1, b));
    }

    /** The largest correction of any field, relative to that field's distance from rest or its {@code leastScale}. */
    double relative(double[] correction, double[] values, double[] rest, double[] leastScale) {
        double[] step = largest(correction);
        double[] size = largest(values);
        double[] scale = distances(values, rest);
        double error = 0;
        for (int field = 0; field < fields; field++) {
            if (!(step[field] <= ROUNDING * size[field])) {
                error = Math.max(error, step[field] / Math.max(step[field], Math.max(scale[field], leastScale[field])));
            }
        }
        return error;
    }

    private double[] largest(double[] vector) {
        double[] largest = new double[fields];
        for (int i = 0; i < vector.length; i++) {
            largest[fieldOf[i]] = Math.max(largest[fieldOf[i]], Math.abs(vector[i]));
        }
        return largest;
    }
}
