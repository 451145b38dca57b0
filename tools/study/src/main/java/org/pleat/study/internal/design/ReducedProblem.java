package org.pleat.study.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.pleat.runtime.solve.ConvergenceException;
import org.pleat.runtime.solve.LoadPath;
import org.pleat.runtime.solve.Solution;
import org.pleat.runtime.solve.Solver;
import org.pleat.runtime.solve.Step;
import org.pleat.runtime.text.Numbers;
import org.pleat.study.internal.cases.Objectives;
import org.pleat.study.internal.cases.Simulation;

/** The objective and the constraints as functions of the design alone. Its methods throw {@link ConvergenceException} where there is no state or no derivative. */
final class ReducedProblem {
    private final Simulation simulation;
    private final Solver solver;
    private final DesignSpace space;
    private final Objectives objectives;
    private final List<Double> loads;
    private final int expressions;
    private long solving;
    private long differentiating;
    private int solved;
    private boolean stable = true;

    ReducedProblem(Simulation simulation, Solver solver, DesignSpace space, Objectives objectives) {
        this.simulation = simulation;
        this.solver = solver;
        this.space = space;
        this.objectives = objectives;
        loads = simulation.path().map(LoadPath::values).orElse(List.of(0.0));
        expressions = simulation.design().section().expressions().size();
    }

    List<Double> loads() {
        return loads;
    }

    /** Whether there is a path, and it has been stable wherever it was followed from rest. */
    boolean hasStablePath() {
        return stable && simulation.path().isPresent();
    }

    /** Follows the case's path. */
    Candidate fromRest(double[] x) {
        LoadPath path = simulation.path().orElse(null);
        List<Solution> states = new ArrayList<>();
        if (path == null) {
            states.add(solver.solve(space.parameters(x, 0)));
        } else {
            solver.follow(
                    new LoadPath(path.name(), load -> space.parameters(x, load), path.start(), loads)
                            .withStability(path.stability()),
                    step -> {
                        stable &= !step.isUnstable();
                        if (isAtValue(step)) {
                            states.add(step.solution());
                        }
                    });
        }
        return evaluate(x, states::get);
    }

    /** Carries each state of another design along its branch. */
    Candidate from(Candidate last, double[] x) {
        double[] change = Dense.plus(x, -1, last.x());
        return evaluate(
                x,
                step -> solver.carry(
                        last.states().get(step),
                        share -> space.parameters(
                                share == 1 ? x : Dense.plus(last.x(), share, change), loads.get(step))));
    }

    /** From the states that {@link Step#toBytes} saved. */
    Candidate restore(double[] x, List<byte[]> states) {
        return evaluate(
                x,
                step -> solver.restore(
                                new LoadPath("", unused -> space.parameters(x, loads.get(step)), 0, List.of(0.0)),
                                states.get(step))
                        .solution());
    }

    /** The mean time of a design's states, and of its measures and gradients. */
    String cost() {
        return "a design takes " + Numbers.withDigits(1e-9 * solving / solved, 2) + " s to solve, and "
                + Numbers.withDigits(1e-9 * differentiating / solved, 2) + " s for its measures and gradients";
    }

    static boolean isAtValue(Step step) {
        return step.reported() && step.kind() == Step.Kind.REGULAR;
    }

    /** Each state is differentiated while its factors are at hand. */
    private Candidate evaluate(double[] x, IntFunction<Solution> solve) {
        List<Solution> states = new ArrayList<>();
        double[] values = new double[1 + loads.size() * (expressions - 1)];
        double[][] gradients = new double[values.length][x.length];
        for (int step = 0; step < loads.size(); step++) {
            long start = System.nanoTime();
            Solution state = solve.apply(step);
            long middle = System.nanoTime();
            states.add(state);
            Objectives.Taken taken = objectives.at(state);
            for (int k = 0; k < expressions; k++) {
                int place = k == 0 ? 0 : 1 + (k - 1) * loads.size() + step;
                values[place] += taken.values()[k];
                if (Double.isFinite(values[place])) {
                    Dense.add(
                            1,
                            space.gradient(objectives.differentiate(taken, k), state.parameters()),
                            gradients[place]);
                }
                if (!Double.isFinite(
                        values[place] + Arrays.stream(gradients[place]).sum())) {
                    throw new ConvergenceException((k == 0
                                    ? "the objective"
                                    : "the constraint "
                                            + simulation
                                                    .design()
                                                    .section()
                                                    .constraints()
                                                    .get(k - 1))
                            + (Double.isFinite(values[place])
                                    ? " has no derivative, as a root or a norm at zero"
                                    : " is " + values[place]));
                }
            }
            solving += middle - start;
            differentiating += System.nanoTime() - middle;
        }
        solved++;
        return new Candidate(x, List.copyOf(states), values, gradients);
    }
}
