package org.pleat.study.internal.design;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.solve.ConvergenceException;

/** Sequential quadratic programming with limited-memory BFGS, and a backtracking search on the ℓ¹ merit function. */
final class Sqp {
    /** How an iteration ended. */
    enum Outcome {
        /** With a better design. */
        ACCEPTED,
        /** The constraints hold, and the decrease that is predicted has been small three times in a row, or is rounding. */
        CONVERGED,
        /** A constraint is broken, and no step within the bounds mends it. */
        INFEASIBLE,
        /** The objective keeps falling as something without a bound keeps growing. */
        UNBOUNDED,
        /** No step along the direction was better. */
        STALLED
    }

    /** The first step, as a share of a design's scale. */
    private static final double FIRST_STEP = 0.2;

    /** A constraint holds if a change of the design by this share of its size would make it. */
    private static final double FEASIBLE = 1e-8;

    /** What the solver's tolerance leaves of an objective's digits. */
    private static final double ROUNDING = 1e-9;

    /** A design has run away if it has grown in so many steps in a row, and then converges or passes {@link #HUGE}. */
    private static final int GROWING_STEPS = 12;

    private static final double HUGE = 1e30;
    private static final int SMALL_STEPS = 3;
    private static final int MOST_TRIALS = 12;

    private final DesignSpace space;
    private final BiFunction<Candidate, double[], Candidate> solve;
    private final double tolerance;
    private final double firstObjective;
    private Candidate here;
    private LimitedMemory hessian;
    private double[] multipliers;
    private double[] penalties;
    private int smallSteps;
    private int trials;
    private int growingSteps;
    private String growing = "";
    private String obstacle = "";

    /** @param solve gives the candidate of a design from the last accepted one, or throws {@link ConvergenceException} */
    Sqp(DesignSpace space, BiFunction<Candidate, double[], Candidate> solve, Candidate start, double tolerance) {
        this.space = space;
        this.solve = solve;
        this.tolerance = tolerance;
        here = start;
        firstObjective = start.objective();
        hessian = new LimitedMemory(space, firstCurvature(space.scales()));
        multipliers = new double[start.constraints()];
        penalties = multipliers.clone();
    }

    Candidate here() {
        return here;
    }

    /** How many designs have been tried. */
    int trials() {
        return trials;
    }

    /** Why the last design that could not be solved could not, if one of this iteration's was such. */
    String obstacle() {
        return obstacle;
    }

    /** What grew in the last step. */
    String growing() {
        return growing;
    }

    /** The first constraint that is broken. */
    OptionalInt broken() {
        double[] tolerances = tolerances();
        return IntStream.range(0, tolerances.length)
                .filter(j -> here.constraint(j) > tolerances[j])
                .findFirst();
    }

    Outcome iterate() {
        obstacle = "";
        Outcome outcome = attempt();
        if (outcome == Outcome.STALLED && !hessian.isEmpty()) {
            hessian.clear();
            outcome = attempt();
        }
        if (outcome == Outcome.STALLED || outcome == Outcome.INFEASIBLE) {
            outcome = afresh(outcome);
        }
        if (outcome == Outcome.CONVERGED && reweigh()) {
            outcome = attempt() == Outcome.ACCEPTED ? Outcome.ACCEPTED : Outcome.STALLED;
        }
        boolean ends = outcome != Outcome.ACCEPTED || Arrays.stream(here.x()).anyMatch(entry -> Math.abs(entry) > HUGE);
        return ends && growingSteps >= GROWING_STEPS && broken().isEmpty() ? Outcome.UNBOUNDED : outcome;
    }

    /** Tries once more without all that was learnt, which may stem from designs of quite another size. */
    private Outcome afresh(Outcome otherwise) {
        hessian = new LimitedMemory(space, firstCurvature(space.sizes(here.x())));
        multipliers = new double[multipliers.length];
        Outcome outcome = attempt();
        return outcome == Outcome.STALLED ? otherwise : outcome;
    }

    /** Gives each block in which the design is not stationary the weight that its curvature asks for. False if there is none. */
    private boolean reweigh() {
        double fall = 100 * Math.max(tolerance * size(), ROUNDING * Math.abs(here.objective()));
        List<Stationarity.Descent> descents = new Stationarity(space, solve).descents(here, multipliers, fall);
        if (!descents.isEmpty()) {
            hessian.clear();
            descents.forEach(descent -> space.weights[descent.block()] *= descent.curvature() / hessian.sigma());
            smallSteps = 0;
        }
        return !descents.isEmpty();
    }

    /** What the tolerance is relative to: the objective, or its gain if that is less. */
    private double size() {
        double gained = Math.abs(firstObjective - here.objective());
        return Math.max(Math.min(Math.abs(here.objective()), gained), 1e-6 * gained);
    }

    /** All that it has learnt, for {@link #resume}. */
    List<double[]> toArrays() {
        return Stream.concat(
                        Stream.of(
                                new double[] {smallSteps, trials, growingSteps}, multipliers, penalties, space.weights),
                        hessian.toArrays().stream())
                .toList();
    }

    void resume(Candidate last, List<double[]> arrays) {
        here = last;
        smallSteps = (int) arrays.get(0)[0];
        trials = (int) arrays.get(0)[1];
        multipliers = arrays.get(1);
        penalties = arrays.get(2);
        growingSteps = (int) arrays.get(0)[2];
        System.arraycopy(arrays.get(3), 0, space.weights, 0, space.weights.length);
        hessian = LimitedMemory.of(space, arrays.subList(4, arrays.size()));
    }

    private Outcome attempt() {
        QuadraticProgram program = new QuadraticProgram(hessian, here, space.lower, space.upper);
        QuadraticProgram.Minimum minimum = program.solve(multipliers, Dense.scaled(0.1, tolerances()));
        multipliers = minimum.multipliers();
        Arrays.setAll(penalties, j -> Math.max(2 * multipliers[j], (penalties[j] + 2 * multipliers[j]) / 2));
        double predicted = -Dense.dot(here.gradients()[0], minimum.step());
        for (int j = 0; j < penalties.length; j++) {
            predicted += penalties[j] * (Math.max(0, here.constraint(j)) - Math.max(0, minimum.excess()[j]));
        }
        OptionalInt broken = broken();
        boolean hopeless = broken.isPresent() && program.isOutOfReach(minimum, broken.getAsInt());
        double size = hopeless ? merit(here) - here.objective() : size();
        smallSteps = predicted <= tolerance * size && (broken.isEmpty() || hopeless) ? smallSteps + 1 : 0;
        Outcome end = broken.isEmpty() ? Outcome.CONVERGED : hopeless ? Outcome.INFEASIBLE : Outcome.STALLED;
        if (smallSteps >= SMALL_STEPS
                || !(predicted > 1e-3 * ROUNDING * Math.abs(here.objective())
                        || (predicted > 0 && broken.isPresent()))) {
            return end;
        }
        Candidate next = search(minimum.step(), predicted, smallSteps > 0 ? 2 : MOST_TRIALS);
        if (next == null) {
            return smallSteps > 0 || hopeless || predicted <= ROUNDING * Math.abs(here.objective())
                    ? end
                    : Outcome.STALLED;
        }
        hessian.update(
                Dense.plus(next.x(), -1, here.x()),
                Dense.plus(next.gradient(multipliers), -1, here.gradient(multipliers)));
        growing = space.growing(here.x(), next.x()).orElse("");
        growingSteps = growing.isEmpty() ? 0 : growingSteps + 1;
        here = next;
        return Outcome.ACCEPTED;
    }

    /** Armijo's rule, with the least of a parabola as the next length. A design that cannot be solved shortens the step too. */
    private @Nullable Candidate search(double[] step, double predicted, int mostTrials) {
        double length = 1;
        for (int k = 0; k < mostTrials; k++) {
            trials++;
            double[] x = new double[step.length];
            for (int i = 0; i < x.length; i++) {
                double move = length * step[i];
                x[i] = move <= space.lower[i] - here.x()[i]
                        ? space.lower[i]
                        : move >= space.upper[i] - here.x()[i] ? space.upper[i] : here.x()[i] + move;
            }
            try {
                Candidate trial = solve.apply(here, Dense.clamped(x, space.lower, space.upper));
                double change = merit(trial) - merit(here);
                if (strays(trial)) {
                    length /= 2;
                    continue;
                }
                if (change < -1e-4 * length * predicted) {
                    return trial;
                }
                length *= Math.max(0.1, Math.min(0.5, length * predicted / (2 * (change + length * predicted))));
            } catch (ConvergenceException e) {
                obstacle = String.valueOf(e.getMessage());
                length /= 4;
            }
        }
        return null;
    }

    /** Whether a constraint is broken by more than its own size. The merit function may have no penalty for it yet. */
    private boolean strays(Candidate trial) {
        double[] tolerances = tolerances();
        return IntStream.range(0, tolerances.length)
                .anyMatch(j -> trial.constraint(j) > Math.abs(here.constraint(j)) + tolerances[j] / FEASIBLE / 2);
    }

    private double merit(Candidate candidate) {
        return candidate.objective()
                + IntStream.range(0, penalties.length)
                        .mapToDouble(j -> penalties[j] * Math.max(0, candidate.constraint(j)))
                        .sum();
    }

    private double[] tolerances() {
        double[] sizes = space.sizes(here.x());
        return IntStream.range(0, here.constraints())
                .mapToDouble(j -> FEASIBLE
                        * Dense.dot(
                                Arrays.stream(here.gradients()[1 + j])
                                        .map(Math::abs)
                                        .toArray(),
                                sizes))
                .toArray();
    }

    /** The first step is a share of the design's scale, or less if a shorter one would bring a linear objective to zero. */
    private double firstCurvature(double[] scales) {
        double[] direction = space.solve(here.gradients()[0], new BitSet());

        double byScale = IntStream.range(0, scales.length)
                .filter(i -> scales[i] > 0)
                .mapToDouble(i -> Math.abs(direction[i]) / scales[i] / FIRST_STEP)
                .reduce(0, Math::max);
        double byObjective =
                here.objective() == 0 ? 0 : Dense.dot(direction, here.gradients()[0]) / Math.abs(here.objective());
        double curvature = Math.max(byScale, byObjective);
        return curvature > 0
                ? curvature
                : Math.max(1e-30, Arrays.stream(direction).map(Math::abs).reduce(0, Math::max)) / FIRST_STEP;
    }
}
