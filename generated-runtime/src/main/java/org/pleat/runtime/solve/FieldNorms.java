package org.pleat.runtime.solve;

import java.util.Arrays;
import java.util.List;
import org.pleat.runtime.internal.fem.DofMap;
import org.pleat.runtime.model.Field;

/** Measures vectors field by field, so that no field's units or size can hide another's. A load at the end is ignored. */
final class FieldNorms {
    final List<Field> fields;

    private final int[] fieldOf;

    FieldNorms(DofMap dofs, List<Field> fields) {
        this.fields = fields;
        int[] fieldOfSlot = dofs.layout().slots().stream()
                .mapToInt(slot -> fields.indexOf(slot.component().field()))
                .toArray();
        fieldOf = new int[dofs.size()];
        Arrays.setAll(fieldOf, dof -> fieldOfSlot[dofs.slotOf(dof).index()]);
    }

    /** The largest magnitudes. */
    double[] largest(double[] vector) {
        double[] largest = new double[fields.size()];
        for (int i = 0; i < fieldOf.length; i++) {
            largest[fieldOf[i]] = Math.max(largest[fieldOf[i]], Math.abs(vector[i]));
        }
        return largest;
    }

    /** The Euclidean inner products. */
    double[] inner(double[] a, double[] b) {
        double[] sums = new double[fields.size()];
        for (int i = 0; i < fieldOf.length; i++) {
            sums[fieldOf[i]] += a[i] * b[i];
        }
        return sums;
    }

    /** The typical size of positive numbers: two to the mean of their exponents. */
    double[] geometricMeans(double[] vector) {
        double[] sums = new double[fields.size()];
        int[] counts = new int[sums.length];
        for (int i = 0; i < fieldOf.length; i++) {
            sums[fieldOf[i]] += Math.getExponent(vector[i]);
            counts[fieldOf[i]]++;
        }
        Arrays.setAll(sums, field -> Math.pow(2, sums[field] / counts[field]));
        return sums;
    }
}
