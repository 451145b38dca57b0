package org.pleat.study.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.pleat.generator.verify.Finding;

/** The Taylor test: along a random direction d, |J(x + h d) − J(x) − h ∇J · d| must fall at order 2 as h is halved. */
final class GradientCheck {
    /** As a share of the design's size. */
    private static final double LONGEST_STEP = 0.02;

    private static final int MOST_HALVINGS = 16;
    private static final double LEAST_ORDER = 1.8;

    /** A remainder below this share of the first-order term confirms the slope to as many digits. */
    private static final double CONFIRMED = 1e-5;

    /** What the solver's tolerance leaves of a value's digits. */
    private static final double ROUNDING = 1e-10;

    private final ReducedProblem problem;
    private final Candidate start;
    private final double[] direction;
    private final List<Candidate> moved = new ArrayList<>();

    GradientCheck(DesignSpace space, ReducedProblem problem, Candidate start) {
        this.problem = problem;
        this.start = start;
        Random random = new Random(1);
        double[] sizes = space.sizes(start.x());
        direction = new double[sizes.length];
        // Its entries have one sign, so that the slope does not vanish as the mesh is refined.
        Arrays.setAll(direction, i -> {
            double step = LONGEST_STEP * sizes[i] * random.nextDouble(0.2, 1);
            double above = space.upper[i] - start.x()[i];
            double below = start.x()[i] - space.lower[i];
            return above >= Math.min(step, below) ? Math.min(step, above) : -Math.min(step, below);
        });
    }

    /** @param place that of the value in a candidate */
    Finding of(String name, int place) {
        double slope = Dense.dot(start.gradients()[place], direction);
        double floor = ROUNDING
                * (Math.abs(start.values()[place])
                        + Dense.dot(
                                        Arrays.stream(start.gradients()[place])
                                                .map(Math::abs)
                                                .toArray(),
                                        Arrays.stream(direction).map(Math::abs).toArray())
                                / LONGEST_STEP);
        List<Double> remainders = new ArrayList<>();
        StringBuilder table = new StringBuilder();
        double order = Double.POSITIVE_INFINITY;
        for (int k = 0; k <= MOST_HALVINGS; k++) {
            double step = Math.scalb(1.0, -k);
            double remainder = Math.abs(at(k).values()[place] - start.values()[place] - step * slope);
            if (remainder <= floor) {
                break;
            }
            order = k == 0 ? order : Math.log(remainders.get(k - 1) / remainder) / Math.log(2);
            remainders.add(remainder);
            table.append(String.format(Locale.ROOT, "\nstep %.1e   remainder %.3e", LONGEST_STEP * step, remainder))
                    .append(k == 0 ? "" : String.format(Locale.ROOT, "   order %.2f", order));
            if (k >= 3 && remainder <= CONFIRMED * step * Math.abs(slope)) {
                break;
            }
        }
        boolean passed = order >= LEAST_ORDER;
        String verdict = Double.isInfinite(order)
                ? "the remainder is at rounding level"
                : String.format(
                        Locale.ROOT, "the remainder falls at order %.2f%s", order, passed ? "" : " instead of 2");
        return new Finding(
                Finding.Subject.KERNEL,
                "the gradient of " + name,
                passed ? Finding.Verdict.PASSED : Finding.Verdict.FAILED,
                verdict + table);
    }

    private Candidate at(int halvings) {
        while (moved.size() <= halvings) {
            moved.add(problem.from(start, Dense.plus(start.x(), Math.scalb(1.0, -moved.size()), direction)));
        }
        return moved.get(halvings);
    }
}
