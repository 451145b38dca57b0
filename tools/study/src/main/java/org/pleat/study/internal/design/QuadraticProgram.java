package org.pleat.study.internal.design;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The step of sequential quadratic programming: the least of g · d + ½ d · B d, within bounds and the linearised constraints
 * c + A d ≤ 0. Bounds are met by Bertsekas's projected Newton method, and the few constraints by Newton's method on the dual.
 * A multiplier has a ceiling, so constraints that cannot be met are broken as little as possible.
 */
final class QuadraticProgram {
    /** The ceiling of a multiplier, over its natural size. */
    private static final double CEILING = 1e6;

    private static final int MOST_STEPS = 60;
    private static final int MOST_HALVINGS = 40;

    /**
     * The least of the Lagrangian within the bounds, at some multipliers.
     *
     * @param held the entries that rest on a bound
     * @param excess c + A d
     */
    record Minimum(double[] step, double[] multipliers, double value, BitSet held, double[] excess) {}

    private final LimitedMemory hessian;
    private final Candidate at;
    private final double[] lower;
    private final double[] upper;
    private final double[] norms;
    private final double[] ceilings;

    /** The bounds are those of the design, not of the step. */
    QuadraticProgram(LimitedMemory hessian, Candidate at, double[] lower, double[] upper) {
        this.hessian = hessian;
        this.at = at;
        this.lower = Dense.plus(lower, -1, at.x());
        this.upper = Dense.plus(upper, -1, at.x());
        norms = IntStream.range(0, at.constraints())
                .mapToDouble(j -> hessian.dualNorm(at.gradients()[1 + j]))
                .toArray();
        double slope = norms.length == 0 ? 0 : hessian.dualNorm(at.gradients()[0]);
        ceilings = IntStream.range(0, norms.length)
                .mapToDouble(j -> norms[j] == 0
                        ? 0
                        : CEILING * (Math.sqrt(slope / norms[j]) + Math.max(0, at.constraint(j)) / norms[j]))
                .toArray();
    }

    /** @param tolerances the excess of each constraint that counts as none */
    Minimum solve(double[] multipliers, double[] tolerances) {
        Minimum best =
                withinBounds(Dense.clamped(multipliers, new double[norms.length], ceilings), new double[lower.length]);
        for (int steps = 0; steps < MOST_STEPS && !isOptimal(best, tolerances); steps++) {
            double[] direction = dualStep(best);
            double rise = Dense.dot(direction, best.excess);
            Minimum next = null;
            for (int halvings = 0; next == null && rise > 0 && halvings < MOST_HALVINGS; halvings++) {
                Minimum trial =
                        withinBounds(Dense.plus(best.multipliers, Math.scalb(1.0, -halvings), direction), best.step);
                // The dual is concave, so its slope judges a step even where rounding hides its rise.
                next = Dense.dot(direction, trial.excess) >= -0.1 * rise
                                || trial.value >= best.value + 0.1 * Math.scalb(rise, -halvings)
                        ? trial
                        : null;
            }
            if (next == null) {
                break;
            }
            best = next;
        }
        return best;
    }

    /** Whether a constraint's linearisation cannot be met. */
    boolean isOutOfReach(Minimum minimum, int constraint) {
        return minimum.multipliers[constraint] >= 0.999 * ceilings[constraint];
    }

    private boolean isOptimal(Minimum minimum, double[] tolerances) {
        return IntStream.range(0, norms.length)
                .allMatch(j -> minimum.excess[j] > tolerances[j]
                        ? isOutOfReach(minimum, j)
                        : minimum.excess[j] >= -tolerances[j] || minimum.multipliers[j] == 0);
    }

    /** The dual's Hessian is −A B⁻¹Aᵀ on the entries that are not held. Its small bounded problem is solved by coordinate ascent. */
    private double[] dualStep(Minimum from) {
        int[] working = IntStream.range(0, norms.length)
                .filter(j -> norms[j] > 0 && (from.multipliers[j] > 0 || from.excess[j] > 0))
                .toArray();
        double[][] curvature = new double[working.length][working.length];
        for (int k = 0; k < working.length; k++) {
            double[] image = hessian.solve(at.gradients()[1 + working[k]], from.held);
            Arrays.setAll(curvature[k], i -> Dense.dot(at.gradients()[1 + working[i]], image));
            curvature[k][k] += 1e-8 * norms[working[k]];
        }
        double[] change = new double[norms.length];
        for (int sweep = 0; sweep < 1000; sweep++) {
            for (int k = 0; k < working.length; k++) {
                int j = working[k];
                double slope = from.excess[j];
                for (int i = 0; i < working.length; i++) {
                    slope -= curvature[k][i] * change[working[i]];
                }
                change[j] = Math.max(
                        -from.multipliers[j],
                        Math.min(ceilings[j] - from.multipliers[j], change[j] + slope / curvature[k][k]));
            }
        }
        return change;
    }

    private Minimum withinBounds(double[] multipliers, double[] start) {
        double[] gradient = at.gradient(multipliers);
        double[] step = start;
        double[] slope = Dense.add(1, gradient, hessian.times(step));
        BitSet held = held(step, slope);
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            double[] direction = Dense.scaled(-1, hessian.solve(slope, held));
            for (int i = held.nextSetBit(0); i >= 0; i = held.nextSetBit(i + 1)) {
                direction[i] = -slope[i] / hessian.diagonal(i);
            }
            double[] whole = Dense.plus(step, 1, direction);
            double[] next = search(step, slope, direction);
            if (next == null) {
                break;
            }
            BitSet before = held;
            boolean exact = IntStream.range(0, next.length).boxed().allMatch(isNewtonStep(step, whole, next, held));
            step = next;
            slope = Dense.add(1, gradient, hessian.times(step));
            held = held(step, slope);
            if (exact && held.equals(before)) {
                break;
            }
        }
        double[] found = step;
        double[] excess = IntStream.range(0, norms.length)
                .mapToDouble(j -> at.constraint(j) + Dense.dot(at.gradients()[1 + j], found))
                .toArray();
        double value = (Dense.dot(gradient, step) + Dense.dot(slope, step)) / 2
                + IntStream.range(0, norms.length)
                        .mapToDouble(j -> multipliers[j] * at.constraint(j))
                        .sum();
        return new Minimum(step, multipliers, value, held, excess);
    }

    /** A held entry has stayed, and any other has taken the whole step. */
    private static Predicate<Integer> isNewtonStep(double[] from, double[] whole, double[] taken, BitSet held) {
        return i -> taken[i] == (held.get(i) ? from[i] : whole[i]);
    }

    /** Armijo's rule along the projection of a direction; null if nothing descends. */
    private double @Nullable [] search(double[] step, double[] slope, double[] direction) {
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
            double[] next = Dense.clamped(Dense.plus(step, Math.scalb(1.0, -halvings), direction), lower, upper);
            double[] move = Dense.plus(next, -1, step);
            double descent = Dense.dot(slope, move);
            if (descent < 0 && descent + Dense.dot(move, hessian.times(move)) / 2 <= 1e-4 * descent) {
                return next;
            }
        }
        return null;
    }

    /** The entries that a step by their own diagonal would take to a bound. */
    private BitSet held(double[] step, double[] slope) {
        BitSet held = new BitSet();
        for (int i = 0; i < step.length; i++) {
            double end = step[i] - slope[i] / hessian.diagonal(i);
            held.set(i, end <= lower[i] || end >= upper[i]);
        }
        return held;
    }
}
