package org.pleat.runtime.solve;

import java.util.List;
import org.pleat.runtime.internal.fem.Coefficients;
import org.pleat.runtime.internal.fem.Discretisation;
import org.pleat.runtime.internal.fem.Fault;

/**
 * All that {@link Increments} needs in order to go on from a step as if it had never stopped.
 *
 * @param reached how many of the path's values have been reported
 * @param length that of the next step
 * @param loadBefore the load of the step before
 * @param valuesBefore its values; empty for the rest state
 * @param sizes for each field, its largest distance from rest so far
 */
record IncrementMemory(int reached, double length, double loadBefore, double[] valuesBefore, double[] sizes) {
    static IncrementMemory of(List<double[]> arrays) {
        double[] numbers = arrays.get(0);
        return new IncrementMemory((int) numbers[0], numbers[1], numbers[2], arrays.get(1), arrays.get(2));
    }

    List<double[]> toArrays() {
        return List.of(new double[] {reached, length, loadBefore}, valuesBefore, sizes);
    }

    Coefficients.History history(Discretisation discretisation, LoadPath path) throws Fault {
        Coefficients before = discretisation.knownFields().at(path.parameters().apply(loadBefore), null);
        return new Coefficients.History(before, valuesBefore.length == 0 ? before.rest() : valuesBefore);
    }
}
