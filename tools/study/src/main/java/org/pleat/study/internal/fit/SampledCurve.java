package org.pleat.study.internal.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Several functions of the load at many loads, solved at as few as they need and interpolated by local cubics.
 *
 * <p>An interval between solved loads, the knots, is bisected until two tests hold: the solve that made it met the
 * cubic that predicted it, and at its middle the cubics through the neighbouring sets of four knots agree. Knots are
 * taken from the given loads, so the bisection ends at a kink or a jump when no load is left between them.
 */
final class SampledCurve {
    /** Up to so many loads, each is solved. */
    static final int FEW = 200;

    private static final int FIRST_KNOTS = 33;

    /** At a kink, the difference of two cubics understates the error several times. */
    private static final double MARGIN = 0.1;

    private final double[] loads;
    private final Function<double[], double[][]> solver;
    private final double[][] values;
    private final BitSet solved = new BitSet();

    private int[] knots = {};
    private double[] tolerances = {};

    private SampledCurve(double[] loads, Function<double[], double[][]> solver) {
        this.loads = loads;
        this.solver = solver;
        values = new double[loads.length][];
    }

    /**
     * The functions' values by load.
     *
     * @param loads distinct and rising
     * @param solver the values at some of the loads, along one path
     * @param tolerance the error that each function may have, given the largest magnitude of each
     */
    static double[][] at(double[] loads, Function<double[], double[][]> solver, UnaryOperator<double[]> tolerance) {
        SampledCurve curve = new SampledCurve(loads, solver);
        return loads.length > FEW && curve.refine(tolerance) ? curve.filled() : solver.apply(loads);
    }

    /** Fails if two passes along the path give different values, as they would on different branches. */
    private boolean refine(UnaryOperator<double[]> tolerance) {
        solved.set(0);
        solved.set(loads.length - 1);
        for (knots = solved.stream().toArray();
                knots.length < FIRST_KNOTS;
                knots = solved.stream().toArray()) {
            gaps().forEach(gap -> solved.set(middle(gap)));
        }
        double[][] first =
                solver.apply(Arrays.stream(knots).mapToDouble(i -> loads[i]).toArray());
        IntStream.range(0, knots.length).forEach(i -> values[knots[i]] = first[i]);
        // The knots at the start of the intervals that have passed the first test.
        BitSet trusted = new BitSet();
        while (true) {
            tolerances = tolerance.apply(largest());
            int[] open = gaps().filter(gap -> !trusted.get(knots[gap]) || isRough(gap))
                    .toArray();
            if (open.length == 0) {
                return true;
            }
            // The knots at both ends are solved again, as witnesses of the branch.
            int[] next = new int[open.length + 2];
            Arrays.setAll(
                    next,
                    i -> i == 0 ? knots[open[0]] : i > open.length ? knots[open[i - 2] + 1] : middle(open[i - 1]));
            double[][] found =
                    solver.apply(Arrays.stream(next).mapToDouble(i -> loads[i]).toArray());
            if (differ(found[0], values[next[0]], open[0], 100)
                    || differ(found[open.length + 1], values[next[open.length + 1]], open[open.length - 1], 100)) {
                return false;
            }
            for (int i = 0; i < open.length; i++) {
                int middle = next[i + 1];
                boolean met = !differ(found[i + 1], cubic(open[i] - 1, middle), open[i], 1);
                trusted.set(knots[open[i]], met);
                trusted.set(middle, met);
                values[middle] = found[i + 1];
                solved.set(middle);
            }
            knots = solved.stream().toArray();
        }
    }

    private double[][] filled() {
        gaps().forEach(gap ->
                IntStream.range(knots[gap] + 1, knots[gap + 1]).forEach(i -> values[i] = cubic(gap - 1, i)));
        return values;
    }

    /** The intervals that hold loads, each by the number of the knot before it. */
    private IntStream gaps() {
        return IntStream.range(0, knots.length - 1).filter(gap -> knots[gap + 1] > knots[gap] + 1);
    }

    /** The load within an interval that is nearest to its middle. */
    private int middle(int gap) {
        double centre = (loads[knots[gap]] + loads[knots[gap + 1]]) / 2;
        int found = Arrays.binarySearch(loads, centre);
        int above = found < 0 ? -found - 1 : found;
        int nearest = above > 0 && centre - loads[above - 1] < loads[above] - centre ? above - 1 : above;
        return Math.max(knots[gap] + 1, Math.min(knots[gap + 1] - 1, nearest));
    }

    /** Compares the interval's cubic with the two whose knots are nearest to its own. */
    private boolean isRough(int gap) {
        int own = firstKnot(gap - 1);
        int lowest = Math.max(0, Math.min(knots.length - 6, own - 1));
        return IntStream.of(knots[gap] + 1, middle(gap), knots[gap + 1] - 1)
                .anyMatch(load -> IntStream.range(lowest, lowest + 3)
                        .anyMatch(other -> differ(cubic(own, load), cubic(other, load), gap, MARGIN)));
    }

    private int firstKnot(int wanted) {
        return Math.max(0, Math.min(knots.length - 4, wanted));
    }

    /** Lagrange's polynomial through four knots from a given one on, or through the nearest four at an end. */
    private double[] cubic(int from, int load) {
        int first = firstKnot(from);
        double[] sum = new double[values[0].length];
        for (int i = first; i < first + 4; i++) {
            double weight = 1;
            for (int j = first; j < first + 4; j++) {
                weight *= i == j ? 1 : (loads[load] - loads[knots[j]]) / (loads[knots[i]] - loads[knots[j]]);
            }
            for (int k = 0; k < sum.length; k++) {
                sum[k] += weight * values[knots[i]][k];
            }
        }
        return sum;
    }

    /** A function that is finite at neither end of the interval is not worth refining. */
    private boolean differ(double[] a, double[] b, int gap, double factor) {
        return IntStream.range(0, a.length)
                .anyMatch(k -> Double.compare(a[k], b[k]) != 0
                        && !(Math.abs(a[k] - b[k]) <= factor * tolerances[k])
                        && (Double.isFinite(values[knots[gap]][k]) || Double.isFinite(values[knots[gap + 1]][k])));
    }

    private double[] largest() {
        double[] largest = new double[values[0].length];
        Arrays.setAll(
                largest,
                k -> Arrays.stream(knots)
                        .mapToDouble(i -> Math.abs(values[i][k]))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0));
        return largest;
    }
}
