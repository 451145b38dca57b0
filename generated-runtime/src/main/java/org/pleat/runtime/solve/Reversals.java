package org.pleat.runtime.solve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.fem.Assembler;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.NodalData;

/**
 * Finds where the loading turns within a step. The loads, the held values and the bounds may be any functions of the path's
 * parameter, so they are sampled, at the step's first state: that needs no solve.
 */
record Reversals(Corrector corrector, double[] values, double[] weights) {
    /** Uneven, so that no periodic loading looks constant. The ends are sampled closely, to give their slopes. */
    private static final double[] SHARES = {1e-6, 1e-4, 0.118, 0.271, 0.382, 0.528, 0.708, 0.854, 1 - 1e-4, 1};

    /** The cosine of the sharpest turn between samples that counts as none. */
    private static final double STRAIGHT = 0.7;

    /** A change below this share of the step's, or of the loading itself, is a pause. */
    private static final double PAUSE = 1e-12;

    private static final int BISECTIONS = 24;

    /** The first load between two at which the loading turns, or else the second. */
    double first(double from, double to, double[] breakpoints) throws Fault {
        double[] loads = DoubleStream.concat(
                        Arrays.stream(SHARES).map(share -> share == 1 ? to : from + share * (to - from)),
                        Arrays.stream(breakpoints)
                                .filter(load ->
                                        (load - from) / (to - from) > SHARES[0] && (load - from) / (to - from) < 1))
                .boxed()
                .sorted(Comparator.comparingDouble(load -> Math.abs(load - from)))
                .mapToDouble(load -> load)
                .toArray();
        double[] here = loading(loads[0]);
        double[] heading = null;
        int headingFrom = 0;
        for (int k = 1; k < loads.length; k++) {
            double[] next = loading(loads[k]);
            double[] change = Vectors.combine(1, next, -1, here);
            if (norm(change) > PAUSE * (norm(next) + Math.sqrt(Vectors.inner(weights, values, values)))) {
                if (heading != null && Vectors.dot(heading, change) < STRAIGHT * norm(heading) * norm(change)) {
                    return corner(loads[headingFrom], loads[k - 1], loads[k]);
                }
                heading = change;
                headingFrom = k - 1;
            }
            here = next;
        }
        return to;
    }

    /** The load at which the way from the first to the last makes its longest detour. */
    private double corner(double first, double middle, double last) throws Fault {
        double[][] ends = {loading(first), loading(last)};
        double[] bracket = {first, last};
        double best = middle;
        double longest = detour(ends, middle);
        for (int bisection = 0; bisection < 2 * BISECTIONS; bisection++) {
            int side = Math.abs(bracket[0] - best) > Math.abs(bracket[1] - best) ? 0 : 1;
            double trial = (best + bracket[side]) / 2;
            double length = detour(ends, trial);
            if (length > longest) {
                bracket[1 - side] = best;
                best = trial;
                longest = length;
            } else {
                bracket[side] = trial;
            }
        }
        return best;
    }

    private double detour(double[][] ends, double load) throws Fault {
        double[] loading = loading(load);
        return norm(Vectors.combine(1, loading, -1, ends[0])) + norm(Vectors.combine(1, loading, -1, ends[1]));
    }

    /** The residual, the held values and the finite bounds, each in the units of the root of an energy. */
    private double[] loading(double load) throws Fault {
        double[] residual = corrector.evaluate(Corrector.point(values, load)).residual();
        Assembler assembler = corrector.equations.assembler();
        BitSet held = assembler.discretisation().dirichlet();
        NodalData.Limits limits = assembler.limits();
        int size = values.length;
        double[] loading = new double[size + 2 * limits.lower().length];
        Arrays.setAll(loading, k -> {
            int i = k % size;
            double length = k >= size
                    ? (k < 2 * size ? limits.lower() : limits.upper())[i]
                    : held.get(i) ? assembler.dirichletValues()[i] : residual[i] / weights[i];
            return Math.abs(length) < 1e15 * (1 + Math.abs(values[i])) ? Math.sqrt(weights[i]) * length : 0;
        });
        return loading;
    }

    private static double norm(double[] vector) {
        return Math.sqrt(Vectors.dot(vector, vector));
    }
}
