package org.pleat.study.internal.design;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.pleat.runtime.solve.ConvergenceException;

/**
 * A test of a supposed optimum that no choice of units can deceive. In each block it takes the step of steepest descent for which the
 * Lagrangian's linear part falls by a set amount. At an optimum the curvature undoes that fall.
 */
record Stationarity(DesignSpace space, BiFunction<Candidate, double[], Candidate> solve) {
    /** The next step may be so many times as long as the one that was tried. */
    private static final double MOST_GROWTH = 1e4;

    /**
     * A block in which the Lagrangian still falls.
     *
     * @param curvature the Lagrangian's along the step, over the step's squared norm
     */
    record Descent(int block, double curvature) {}

    List<Descent> descents(Candidate at, double[] multipliers, double fall) {
        double[] gradient = at.gradient(multipliers);
        BitSet held = new BitSet();
        IntStream.range(0, gradient.length)
                .filter(i -> at.x()[i] == (gradient[i] > 0 ? space.lower[i] : space.upper[i]))
                .forEach(held::set);
        double[] steepest = space.solve(gradient, held);
        double[] unconstrained = space.solve(at.gradients()[0], held);
        held.stream().forEach(i -> {
            steepest[i] = 0;
            unconstrained[i] = 0;
        });
        List<Descent> descents = new ArrayList<>();
        for (int block = 0; block < space.weights.length; block++) {
            double[] direction = space.only(block, steepest);
            double slope = Dense.dot(direction, gradient);
            // Where the constraints' forces cancel the objective's to a hundredth, the rest is the multipliers' error.
            if (slope > 1e-4 * Dense.dot(space.only(block, unconstrained), at.gradients()[0])
                    && Double.isFinite(fall / slope)) {
                double[] x = Dense.clamped(Dense.plus(at.x(), -fall / slope, direction), space.lower, space.upper);
                double curvature = curvature(at, x, multipliers, fall);
                if (curvature > 0) {
                    descents.add(new Descent(block, curvature));
                }
            }
        }
        return descents;
    }

    /** Zero, unless the Lagrangian falls about as its linear part does. */
    private double curvature(Candidate at, double[] x, double[] multipliers, double fall) {
        double[] step = Dense.plus(x, -1, at.x());
        if (!(-Dense.dot(step, at.gradient(multipliers)) > fall / 2)) {
            return 0;
        }
        try {
            Candidate trial = solve.apply(at, x);
            double found = at.objective()
                    - trial.objective()
                    + IntStream.range(0, multipliers.length)
                            .mapToDouble(j -> multipliers[j] * (at.constraint(j) - trial.constraint(j)))
                            .sum();
            double secant = Dense.dot(step, Dense.plus(trial.gradient(multipliers), -1, at.gradient(multipliers)));
            return Math.abs(found - fall) < fall / 2
                    ? Math.max(secant, fall / MOST_GROWTH) / Dense.dot(step, space.times(step))
                    : 0;
        } catch (ConvergenceException e) {
            return 0;
        }
    }
}
