package org.pleat.runtime.solve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Numbers;
import org.pleat.runtime.internal.fem.Assembler;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.NodalData;
import org.pleat.runtime.internal.fem.Space;
import org.pleat.runtime.internal.parallel.Workers;
import org.pleat.runtime.internal.sparse.SparseLu;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;

/**
 * Finds equilibria of one problem, for any parameters. It holds threads and native memory, so close it; its solutions
 * stay usable. One thread at a time may use it.
 */
public final class Solver implements AutoCloseable {
    private final Problem problem;

    private final Workers workers;
    private final Space space;
    private final BitSet held;
    private final Assembler assembler;
    private final Equations equations;
    private final Search search;

    public Solver(Problem problem) {
        this(problem, SolverOptions.defaults());
    }

    public Solver(Problem problem, SolverOptions options) {
        SparseLu.preload();
        this.problem = problem;

        workers = new Workers(options.threads());
        space = new Space(problem.mesh(), problem.kernels().signature());
        held = NodalData.heldUnknowns(problem, space);
        assembler = new Assembler(problem, space, workers);
        equations = new Equations(space, assembler, held, assembler.heldValues());
        search = new Search(equations, new FieldErrors(space, problem.kernels().signature()), options);
    }

    /** The number of unknowns, held ones included. */
    public int unknowns() {
        return space.size();
    }

    /** How many tangents this solver has factorised so far. */
    public int factorisations() {
        return equations.factorisations();
    }

    /**
     * Solves from the problem's starting guess.
     *
     * @throws ConvergenceException if no equilibrium is found
     */
    public Solution solve(Parameters parameters) {
        return solveFrom(null, parameters, "");
    }

    /** Solves from another solution of the same model on the same mesh. */
    public Solution solve(Parameters parameters, Solution start) {
        if (!start.mesh().equals(problem.mesh())
                || !start.signature()
                        .fields()
                        .equals(problem.kernels().signature().fields())) {
            throw new IllegalArgumentException("the starting solution has another mesh or other fields");
        }
        return solveFrom(start.values(), parameters, "");
    }

    /** Follows a path, and returns the solution at each of its values. */
    public List<Solution> follow(LoadPath path) {
        List<Solution> solutions = new ArrayList<>();
        follow(path, step -> {
            if (step.reported()) {
                solutions.add(step.solution());
            }
        });
        return solutions;
    }

    /**
     * Follows a path, and hands over each step as soon as it has converged.
     *
     * @throws ConvergenceException if the path cannot be followed to its end
     */
    public void follow(LoadPath path, Consumer<Step> listener) {
        Solution first = solveFrom(null, path.parameters().apply(path.start()), " at " + label(path, path.start()));
        Step last = new Step(path.start(), false, first);
        if (path.values().get(0) != path.start()) {
            listener.accept(last);
        }
        Continuation continuation = new Continuation(
                (load, guess, atHand, reported) -> {
                    equations.setParameters(path.parameters().apply(load));
                    return search.fromNearby(guess, atHand, reported);
                },
                equations::norm,
                path.start(),
                first.values(),
                first.determinantSign());
        for (double target : path.values()) {
            double span = Math.abs(target - last.load());
            do {
                last = span == 0
                        ? new Step(target, true, last.solution())
                        : advance(continuation, path, target, span, last);
                listener.accept(last);
            } while (!last.reported());
        }
    }

    @Override
    public void close() {
        equations.close();
        workers.close();
    }

    private Step advance(Continuation continuation, LoadPath path, double target, double span, Step last) {
        try {
            Newton.Result result = continuation.advance(target, span);
            double load = continuation.load();
            return new Step(
                    load, load == target, solution(result, path.parameters().apply(load)));
        } catch (Failure e) {
            String advice = e.kind() == Failure.Kind.DIVERGED ? "; the path may turn back here" : "";
            throw new ConvergenceException(
                    "no convergence beyond " + label(path, last.load()) + ", on the way to " + Numbers.brief(target)
                            + ": " + e.getMessage() + advice,
                    last);
        }
    }

    private Solution solveFrom(double @Nullable [] start, Parameters parameters, String where) {
        try {
            equations.setParameters(parameters);
            return solution(search.fromAfar(start == null ? guess(parameters) : start), parameters);
        } catch (Fault | Failure e) {
            throw new ConvergenceException("no convergence" + where + ": " + e.getMessage(), null);
        }
    }

    private double[] guess(Parameters parameters) throws Fault {
        double[] guess = assembler.start(parameters);
        if (problem.startsInTwoStages()) {
            new TwoStageGuess(problem, space, assembler, search.errors(), search.options())
                    .improve(guess, parameters, held);
        }
        return guess;
    }

    private Solution solution(Newton.Result result, Parameters parameters) {
        return new Solution(problem, space, held, parameters, result);
    }

    private static String label(LoadPath path, double load) {
        return path.name() + " = " + Numbers.brief(load);
    }
}
