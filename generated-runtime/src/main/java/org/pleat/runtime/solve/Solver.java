package org.pleat.runtime.solve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Numbers;
import org.pleat.runtime.internal.fem.Assembler;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.NodalData;
import org.pleat.runtime.internal.fem.Space;
import org.pleat.runtime.internal.parallel.Workers;
import org.pleat.runtime.internal.sparse.SparseLu;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.Newton.Factors;
import org.pleat.runtime.solve.Newton.Retreat;

/**
 * Finds equilibria of one problem, for any parameters. It holds threads and native memory, so close it; its solutions
 * stay usable. One thread at a time may use it.
 */
public final class Solver implements AutoCloseable {
    /** The solver's own steps only have to lead to the next one. */
    private static final double STEPPING_TOLERANCE = 1e-4;

    private final Problem problem;
    private final SolverOptions options;
    private final Workers workers;
    private final Space space;
    private final BitSet held;
    private final Assembler assembler;
    private final Equations equations;
    private final FieldErrors errors;

    public Solver(Problem problem) {
        this(problem, SolverOptions.defaults());
    }

    public Solver(Problem problem, SolverOptions options) {
        SparseLu.preload();
        this.problem = problem;
        this.options = options;
        workers = new Workers(options.threads());
        space = new Space(problem.mesh(), problem.kernels().signature());
        held = NodalData.heldUnknowns(problem, space);
        assembler = new Assembler(problem, space, workers);
        equations = new Equations(space, assembler, held);
        errors = new FieldErrors(space, problem.kernels().signature());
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
                    return correct(guess, atHand, reported);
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
            double[] guess = start == null ? assembler.start(parameters) : start;
            try {
                return solution(
                        new Newton(equations, errors, options, Retreat.SHORTEN_STEP, guess).solve(Factors.USELESS),
                        parameters);
            } catch (Failure failure) {
                if (failure.kind() == Failure.Kind.SINGULAR) {
                    throw failure;
                }
                return solution(removeDefectGradually(guess), parameters);
            }
        } catch (Fault | Failure e) {
            throw new ConvergenceException("no convergence" + where + ": " + e.getMessage(), null);
        }
    }

    /** Where the line search fails, the guess's whole imbalance is treated as a load that is taken off in steps. */
    private Newton.Result removeDefectGradually(double[] guess) throws Fault, Failure {
        double[] defect = equations.defect(equations.evaluate(guess));
        Continuation continuation = new Continuation(
                (share, predicted, atHand, last) -> {
                    equations.leave(1 - share, defect);
                    return correct(predicted, Factors.USELESS, last);
                },
                equations::norm,
                0,
                guess,
                0);
        try {
            Newton.Result result;
            do {
                result = continuation.advance(1, 1);
            } while (continuation.load() < 1);
            return result;
        } catch (Failure e) {
            throw new Failure(
                    e.kind(),
                    e.getMessage() + ", " + (int) (100 * continuation.load()) + "% of the way from the starting guess");
        }
    }

    private Newton.Result correct(double[] guess, Factors atHand, boolean reported) throws Fault, Failure {
        SolverOptions accuracy =
                reported ? options : options.withTolerance(Math.max(STEPPING_TOLERANCE, options.tolerance()));
        return new Newton(equations, errors, accuracy, Retreat.GIVE_UP, guess).solve(atHand);
    }

    private Solution solution(Newton.Result result, Parameters parameters) {
        return new Solution(problem, space, held, parameters, result);
    }

    private static String label(LoadPath path, double load) {
        return path.name() + " = " + Numbers.brief(load);
    }
}
